import type { Plane } from '../../data/plane';
import { engine } from '../../kernels/engine';
import { fill } from '../../kernels/pointwise';
import { Stencil } from '../../kernels/stencil';
import type { Layout } from '../layout';
import type { LucyPasses, Operands } from './passes';

/** Convolves by direct sums, which beat transforms where the PSF is small or thin. */
export class DirectPasses implements LucyPasses {
  readonly lines: number;
  private readonly stencil: Stencil;
  private readonly misfit: Float32Array;

  constructor(readonly layout: Layout) {
    this.stencil = new Stencil(layout.problem.psf, layout.size, layout.arena);
    this.lines = this.stencil.rows.items;
    this.misfit = this.createArray();
  }

  createArray(): Float32Array {
    return this.stencil.createQuarters(this.layout.arena);
  }

  pack(plane: Plane, array: Float32Array): void {
    this.stencil.toQuarters(plane, array);
  }

  unpack(array: Float32Array, plane: Plane): void {
    this.stencil.fromQuarters(array, plane);
  }

  backProject(plane: Plane, array: Float32Array): void {
    this.pack(plane, this.misfit);
    this.stencil.filter(this.misfit, array, true);
    fill(this.misfit, 0);
  }

  update(operands: Operands): void {
    const { rows, adjoint } = this.stencil;
    engine().run('lucyUpdateDirect', rows, adjoint, this.misfit, ...operands);
  }

  measure(scene: Float32Array, operands: Operands): void {
    const { rows, forward } = this.stencil;
    engine().run('lucyMisfitDirect', rows, forward, scene, this.misfit, ...operands);
  }
}
