import type { Plane } from '../../data/plane';
import { engine } from '../../kernels/engine';
import type { Blocks, Grid } from '../../kernels/grid';
import { fill } from '../../kernels/pointwise';
import type { PaddedDomain } from '../padded-domain';
import type { LucyPasses, Operands } from './passes';

/** Convolves by transforms. Between passes, the misfit or the scene waits as its rows' spectra. */
export class TransformPasses implements LucyPasses {
  readonly lines: number;
  private readonly grid: Grid;
  private readonly transfer: Blocks;
  private readonly work: Blocks;

  constructor(readonly layout: PaddedDomain) {
    this.grid = layout.grid;
    this.lines = this.grid.strips.items;
    this.transfer = layout.createTransfer();
    this.work = this.grid.createBlocks(layout.arena);
  }

  createArray(): Float32Array {
    return this.grid.createStrips(this.layout.arena);
  }

  pack(plane: Plane, array: Float32Array): void {
    this.grid.toStrips(plane, array);
  }

  unpack(array: Float32Array, plane: Plane): void {
    this.grid.fromStrips(array, plane);
  }

  backProject(plane: Plane, array: Float32Array): void {
    this.grid.filter(plane, this.transfer, this.work, true);
    this.pack(plane, array);
    fill(this.work, 0);
  }

  update(operands: Operands): void {
    const { grid, work } = this;
    grid.filterColumns(work, this.transfer, true);
    engine().run('lucyUpdate', grid.strips, grid.address, work, ...operands);
  }

  measure(_scene: Float32Array, operands: Operands): void {
    const { grid, work } = this;
    grid.filterColumns(work, this.transfer, false);
    engine().run('lucyMisfit', grid.strips, grid.address, work, ...operands);
  }
}
