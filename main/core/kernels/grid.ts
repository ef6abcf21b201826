import type { Plane, Size } from '../data/plane';
import type { Arena } from './arena';
import { engine, type Work } from './engine';
import { linePlan } from './line-plan';

/** A half spectrum in the kernels' block layout: four real parts, four imaginary parts, and so on. */
export type Blocks = Float32Array & { readonly layout: 'blocks' };

/** One line and the three work buffers of its transform. */
const SCRATCH_LINES = 4;

/** Real 2-D transforms of one size, on arrays in an arena. Nothing here allocates or copies. */
export class Grid implements Size {
  private static readonly known = new Map<string, Grid>();

  /** The description that `assembly/grid.ts` reads. */
  readonly address: number;
  readonly strips: Work;
  readonly blocks: Work;
  readonly rows: Work;
  /** The factor that makes the inverse transform undo the forward one. */
  readonly inverseScale: number;
  /** The length of a half spectrum. */
  readonly spectrumFloats: number;

  static of({ width, height }: Size): Grid {
    const key = `${width}x${height}`;
    const grid = Grid.known.get(key) ?? new Grid(width, height);
    Grid.known.set(key, grid);
    return grid;
  }

  private constructor(
    readonly width: number,
    readonly height: number,
  ) {
    if (!(width >= 1 && height >= 1)) throw new Error(`There is no ${width} × ${height} grid.`);
    const [rowPlan, columnPlan] = [linePlan(width), linePlan(height)];
    const samples = width * height;
    const scratchBytes = SCRATCH_LINES * Math.max(rowPlan.bufferBytes, columnPlan.bufferBytes);
    this.strips = { items: Math.ceil(height / 8), samples, scratchBytes };
    this.blocks = { items: (width >> 3) + 1, samples, scratchBytes };
    this.rows = { items: height, samples, scratchBytes };
    this.inverseScale = 1 / samples;
    // An odd number of cache lines, so that a strip's share of each block maps to different sets.
    const blockFloats = 8 * (8 * this.strips.items + 2);
    this.spectrumFloats = this.blocks.items * blockFloats;
    this.address = engine().heap.words([rowPlan.address, columnPlan.address, 4 * blockFloats]);
  }

  createBlocks(arena: Arena): Blocks {
    return arena.floats(this.spectrumFloats) as Blocks;
  }

  forward(plane: Plane, spectrum: Blocks): void {
    this.forwardRows(plane, spectrum);
    engine().run('forwardColumns', this.blocks, { grid: this.address, spectrum });
  }

  /** Uses up `spectrum`. */
  inverse(spectrum: Blocks, plane: Plane): void {
    engine().run('inverseColumns', this.blocks, {
      grid: this.address,
      spectrum,
      scale: this.inverseScale,
    });
    this.inverseRows(spectrum, plane);
  }

  /** Circular convolution in place, or correlation where `adjoint` is set. */
  filter(plane: Plane, transfer: Blocks, work: Blocks, adjoint = false): void {
    this.forwardRows(plane, work);
    this.filterColumns(work, transfer, adjoint);
    this.inverseRows(work, plane);
  }

  // The three passes of `filter`, for solvers that fuse steps of their own into one of them.

  forwardRows(plane: Plane, spectrum: Blocks): void {
    engine().run('forwardRows', this.strips, { grid: this.address, plane: plane.data, spectrum });
  }

  filterColumns(work: Blocks, transfer: Blocks, adjoint: boolean): void {
    const { address, blocks, inverseScale } = this;
    engine().run('filterColumns', blocks, {
      grid: address,
      spectrum: work,
      transfer,
      scale: inverseScale,
      sign: adjoint ? -1 : 1,
    });
  }

  inverseRows(spectrum: Blocks, plane: Plane): void {
    engine().run('inverseRows', this.strips, { grid: this.address, spectrum, plane: plane.data });
  }

  /** Room for a plane in the layout of the row passes: strips of eight rows, column by column. */
  createStrips(arena: Arena): Float32Array {
    return arena.floats(8 * this.strips.items * this.width);
  }

  toStrips(plane: Plane, strips: Float32Array): void {
    engine().run('planeToStrips', this.strips, { grid: this.address, plane: plane.data, strips });
  }

  fromStrips(strips: Float32Array, plane: Plane): void {
    engine().run('stripsToPlane', this.strips, { grid: this.address, strips, plane: plane.data });
  }

  toRows(spectrum: Blocks, real: Float32Array, imaginary: Float32Array): void {
    engine().run('blocksToRows', this.rows, { grid: this.address, spectrum, real, imaginary });
  }

  fromRows(real: Float32Array, imaginary: Float32Array, spectrum: Blocks): void {
    engine().run('rowsToBlocks', this.rows, { grid: this.address, real, imaginary, spectrum });
  }
}
