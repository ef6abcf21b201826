import type { Plane } from '../../data/plane';
import type { Layout } from '../layout';

/** The arguments of a kernel in `kernels/assembly/lucy.ts`, after those of its convolution. */
export type Operands = readonly (number | Float32Array)[];

/** One way to do the two convolutions of a step, with its own order of samples in memory. */
export interface LucyPasses {
  readonly layout: Layout;
  /** How many sums of squares `measure` writes. */
  readonly lines: number;
  createArray(): Float32Array;
  pack(plane: Plane, array: Float32Array): void;
  unpack(array: Float32Array, plane: Plane): void;
  /** Correlates a plane with the PSF, into an array. It uses up the plane, and clears the misfit. */
  backProject(plane: Plane, array: Float32Array): void;
  /** Back-projects the last misfit, and corrects the scene by it. */
  update(operands: Operands): void;
  /** Blurs the scene as `update` left it, and keeps its misfit. */
  measure(scene: Float32Array, operands: Operands): void;
}
