import type { Plane, Size } from '../data/plane';
import { wrapIndex } from '../numeric/indices';
import type { Arena } from './arena';
import { engine, type Work } from './engine';
import { costOf, LONGEST_RUN, mirrored, tapRunsOf, type TapRun } from './tap-runs';

const LANES = 4;
const VECTOR_BYTES = 16;
/** Convolution by transforms takes about as long as this many taps. */
const TAPS_PER_TRANSFORM_PAIR = 115;
const HEAD_WORDS = 5;
const RUN_WORDS = 4 + LONGEST_RUN;

/** Periodic convolution by direct sums, on arrays in the layout of `assembly/quarters.ts`. */
export class Stencil {
  readonly rows: Work;
  /** The descriptions that `assembly/stencil.ts` reads, for convolution and for correlation. */
  readonly forward: Float32Array;
  readonly adjoint: Float32Array;
  /** In vectors. */
  private readonly halo: number;
  private readonly pitch: number;

  /** Whether the layout can hold this size: a halo comes from the neighbouring quarter alone. */
  static fits(kernel: Size, { width }: Size): boolean {
    return width % LANES === 0 && width / LANES >= kernel.width >> 1;
  }

  static beatsTransforms(kernel: Plane): boolean {
    return costOf(tapRunsOf(kernel)) <= TAPS_PER_TRANSFORM_PAIR;
  }

  /** The least size that holds the given one and divides into quarters. */
  static sizeFor({ width, height }: Size): Size {
    return { width: LANES * Math.ceil(width / LANES), height };
  }

  constructor(
    kernel: Plane,
    private readonly size: Size,
    arena: Arena,
  ) {
    const { width, height } = size;
    if (!Stencil.fits(kernel, size)) throw new Error(`A stencil cannot span a width of ${width}.`);
    this.halo = kernel.width >> 1;
    this.pitch = width / LANES + 2 * this.halo;
    const scratchBytes = (width / LANES + LONGEST_RUN) * VECTOR_BYTES;
    this.rows = { items: height, samples: width * height, scratchBytes };
    const runs = tapRunsOf(kernel);
    this.forward = this.describe(runs, arena);
    this.adjoint = this.describe(runs.map(mirrored), arena);
  }

  /** Room for a plane, and for the last run to read past its end. */
  createQuarters(arena: Arena): Float32Array {
    return arena.floats(LANES * (this.pitch * this.size.height + LONGEST_RUN));
  }

  toQuarters(plane: Plane, quarters: Float32Array): void {
    engine().run('planeToQuarters', this.rows, {
      layout: this.forward,
      plane: plane.data,
      quarters,
    });
  }

  fromQuarters(quarters: Float32Array, plane: Plane): void {
    engine().run('quartersToPlane', this.rows, {
      layout: this.forward,
      quarters,
      plane: plane.data,
    });
  }

  /** Convolution, or correlation where `adjoint` is set. `target` may not be `source`. */
  filter(source: Float32Array, target: Float32Array, adjoint = false): void {
    engine().run('convolveRows', this.rows, {
      stencil: adjoint ? this.adjoint : this.forward,
      source,
      target,
    });
  }

  private describe(runs: readonly TapRun[], arena: Arena): Float32Array {
    const { width, height } = this.size;
    const floats = arena.floats(HEAD_WORDS + RUN_WORDS * runs.length);
    const words = new Int32Array(floats.buffer, floats.byteOffset, floats.length);
    const lengths = [width / LANES, this.halo, this.pitch].map((count) => count * VECTOR_BYTES);
    words.set([height, ...lengths, runs.length]);
    runs.forEach(({ across, down, weights, isPaired }, index) => {
      const start = HEAD_WORDS + RUN_WORDS * index;
      const offsets = [wrapIndex(-down, height), -across * VECTOR_BYTES];
      words.set([weights.length, ...offsets, isPaired ? 1 : 0], start);
      floats.set(weights, start + RUN_WORDS - LONGEST_RUN);
    });
    return floats;
  }
}
