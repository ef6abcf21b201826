import type { Plane } from '../../data/plane';
import type { Arena } from '../../kernels/arena';
import { engine, type KernelArguments } from '../../kernels/engine';
import { Grid } from '../../kernels/grid';
import { fill } from '../../kernels/pointwise';
import { Stencil } from '../../kernels/stencil';
import { CircularBlur } from '../circular-blur';
import type { Placement } from '../placement';

type Update = Omit<KernelArguments['lucyUpdate'], 'grid' | 'spectrum'>;
type Measure = Omit<KernelArguments['lucyMisfit'], 'grid' | 'spectrum'>;

/** One way to do the two convolutions of a step, with its own order of samples in memory. */
export interface LucyPasses {
  readonly placement: Placement;
  /** How many sums of squares `measure` writes. */
  readonly lines: number;
  createArray(): Float32Array;
  pack(plane: Plane, array: Float32Array): void;
  unpack(array: Float32Array, plane: Plane): void;
  /** Correlates a plane with the PSF, into an array. It uses up the plane, and clears the misfit. */
  backProject(plane: Plane, array: Float32Array): void;
  /** Back-projects the last misfit, and corrects the scene by it. */
  update(operands: Update): void;
  /** Blurs the scene as `update` left it, and keeps its misfit. */
  measure(operands: Measure, estimate: Float32Array): void;
}

/** Convolves by direct sums, which beat transforms where the PSF is small or thin. */
export class DirectPasses implements LucyPasses {
  readonly lines: number;
  private readonly stencil: Stencil;
  private readonly misfits: Float32Array;

  constructor(
    psf: Plane,
    readonly placement: Placement,
    private readonly arena: Arena,
  ) {
    this.stencil = new Stencil(psf, placement.size, arena);
    this.lines = this.stencil.rows.items;
    this.misfits = this.createArray();
  }

  createArray(): Float32Array {
    return this.stencil.createQuarters(this.arena);
  }

  pack(plane: Plane, array: Float32Array): void {
    this.stencil.toQuarters(plane, array);
  }

  unpack(array: Float32Array, plane: Plane): void {
    this.stencil.fromQuarters(array, plane);
  }

  backProject(plane: Plane, array: Float32Array): void {
    this.pack(plane, this.misfits);
    this.stencil.filter(this.misfits, array, true);
    fill(this.misfits, 0);
  }

  update(operands: Update): void {
    const { rows, adjoint: stencil } = this.stencil;
    engine().run('lucyUpdateDirect', rows, { ...operands, stencil, misfits: this.misfits });
  }

  measure(operands: Measure, estimate: Float32Array): void {
    const { rows, forward: stencil } = this.stencil;
    const { misfits } = this;
    engine().run('lucyMisfitDirect', rows, { ...operands, stencil, estimate, misfits });
  }
}

/** Convolves by transforms. Between passes, the misfit or the scene waits as its rows' spectra. */
export class TransformPasses implements LucyPasses {
  readonly lines: number;
  private readonly grid: Grid;
  private readonly blur: CircularBlur;

  constructor(
    psf: Plane,
    readonly placement: Placement,
    private readonly arena: Arena,
  ) {
    this.grid = Grid.of(placement.size);
    this.lines = this.grid.strips.items;
    this.blur = CircularBlur.of(psf, this.grid, arena);
  }

  createArray(): Float32Array {
    return this.grid.createStrips(this.arena);
  }

  pack(plane: Plane, array: Float32Array): void {
    this.grid.toStrips(plane, array);
  }

  unpack(array: Float32Array, plane: Plane): void {
    this.grid.fromStrips(array, plane);
  }

  backProject(plane: Plane, array: Float32Array): void {
    this.blur.adjoint(plane, plane);
    this.pack(plane, array);
    fill(this.blur.work, 0);
  }

  update(operands: Update): void {
    const { domain: grid, work: spectrum, transfer } = this.blur;
    grid.filterColumns(spectrum, transfer, true);
    engine().run('lucyUpdate', grid.strips, { ...operands, grid: grid.address, spectrum });
  }

  measure(operands: Measure): void {
    const { domain: grid, work: spectrum, transfer } = this.blur;
    grid.filterColumns(spectrum, transfer, false);
    engine().run('lucyMisfit', grid.strips, { ...operands, grid: grid.address, spectrum });
  }
}
