import type { Plane } from '../../../data/plane';
import type { Arena } from '../../../kernels/arena';
import { engine, type Work } from '../../../kernels/engine';
import { Grid, type Blocks } from '../../../kernels/grid';
import { Lattice, type Field } from './lattice';

/** Frames are added this many at a time, so that the sums pass through the cache less often. */
const STAGED_FRAMES = 16;
/** For each offset: the real parts, the imaginary parts and the squared moduli of the triple products. */
export const SUM_ARRAYS = 3;

/** The first three moments of one tile's spectra, each summed over the frames. */
export interface Moments {
  readonly side: number;
  readonly reach: number;
  readonly count: number;
  readonly spectrum: Field;
  readonly power: Float32Array;
  /** By offset, then by `SUM_ARRAYS`, then by bin. Entries where u + v leaves the lattice are junk. */
  readonly triples: Float32Array;
}

/** Where one frame's spectra go: each tile's lies `stride` floats after that of the tile before. */
export interface Slots {
  readonly spectra: Float32Array;
  readonly stride: number;
}

/** The memory that each tile takes in an accumulator. */
export function tileBytes(side: number, reach: number): number {
  const lattice = Lattice.of(side);
  const arrays = SUM_ARRAYS * lattice.offsets(reach).length + 2 * STAGED_FRAMES + 4;
  return arrays * lattice.length * Float32Array.BYTES_PER_ELEMENT;
}

/** Sums the moments of several tiles over any number of frames. The side is a multiple of 8. */
export class Accumulator {
  /** Where the next tile is drawn. */
  readonly canvas: Plane;
  private readonly lattice: Lattice;
  private readonly blocks: Blocks;
  private readonly transformed: Field;
  /** By tile, then by frame: real parts, then imaginary parts. */
  private readonly staged: Float32Array;
  private readonly steps: Float32Array;
  private readonly triples: Float32Array;
  private readonly spectra: Float32Array;
  private readonly grid: Grid;
  private count = 0;
  private waiting = 0;

  constructor(
    side: number,
    private readonly reach: number,
    private readonly tileCount: number,
    arena: Arena,
  ) {
    this.lattice = Lattice.of(side);
    const { length, columns } = this.lattice;
    const offsets = this.lattice.offsets(reach);
    this.canvas = arena.plane({ width: side, height: side });
    this.transformed = { real: arena.floats(length), imaginary: arena.floats(length) };
    // The kernel reads u + v without a check, which may lie this far beyond either end.
    const margin = (reach + 1) * columns;
    this.staged = arena
      .floats(tileCount * STAGED_FRAMES * 2 * length + 2 * margin)
      .subarray(margin);
    this.steps = arena.floats(offsets.length);
    this.steps.set(offsets.map(({ step }) => step));
    this.triples = arena.floats(tileCount * offsets.length * SUM_ARRAYS * length);
    this.spectra = arena.floats(tileCount * SUM_ARRAYS * length);
    this.grid = Grid.of(this.canvas);
    this.blocks = this.grid.createBlocks(arena);
  }

  /** For writing all of this frame's spectra at once, in place of `addTile`. */
  get slots(): Slots {
    const floats = 2 * this.lattice.length;
    return { spectra: this.staged.subarray(this.waiting * floats), stride: STAGED_FRAMES * floats };
  }

  /** Takes the canvas as this frame's view of a tile. `adjust` may change its spectrum first. */
  addTile(tile: number, adjust?: (spectrum: Field) => void): void {
    const { lattice, transformed, grid } = this;
    const { length } = lattice;
    grid.forward(this.canvas, this.blocks);
    grid.toRows(this.blocks, transformed.real, transformed.imaginary);
    const start = (tile * STAGED_FRAMES + this.waiting) * 2 * length;
    const real = this.staged.subarray(start, start + length);
    const imaginary = this.staged.subarray(start + length, start + 2 * length);
    lattice.swapHalves(transformed.real, real);
    lattice.swapHalves(transformed.imaginary, imaginary);
    adjust?.({ real, imaginary });
  }

  endFrame(): void {
    this.count++;
    if (++this.waiting === STAGED_FRAMES) this.flush();
  }

  /** The triple products stay in the arena. */
  moments(): Moments[] {
    this.flush();
    const { lattice, reach, count } = this;
    const share = this.triples.length / this.tileCount;
    return Array.from({ length: this.tileCount }, (_, tile) => {
      const [real, imaginary, power] = [0, 1, 2].map((array) => {
        const start = (tile * SUM_ARRAYS + array) * lattice.length;
        return this.spectra.slice(start, start + lattice.length);
      });
      const triples = this.triples.subarray(tile * share, (tile + 1) * share);
      return { side: lattice.side, reach, count, spectrum: { real, imaginary }, power, triples };
    });
  }

  private flush(): void {
    const { staged, steps, triples, waiting } = this;
    const { length, origin } = this.lattice;
    const workOf = (items: number): Work => ({ items, samples: items * length * waiting });
    const layout = { spectra: staged, slots: STAGED_FRAMES, frames: waiting, stride: length };
    engine().run('addSpectra', workOf(this.tileCount), { ...layout, sums: this.spectra });
    const work = workOf(this.tileCount * steps.length);
    engine().run('addTriples', work, {
      ...layout,
      origin,
      steps,
      stepCount: steps.length,
      sums: triples,
    });
    this.waiting = 0;
  }
}
