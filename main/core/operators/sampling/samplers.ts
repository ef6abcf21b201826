// The tables that `kernels/assembly/sampling.ts` and `scattered.ts` read, and the calls to them.

import type { Shift } from '../../data/dataset';
import type { Size } from '../../data/plane';
import type { Arena } from '../../kernels/arena';
import { engine, type KernelArguments, type Work } from '../../kernels/engine';
import { INTERPOLATION_REACH, movedFootprint, type Factors, type Footprint } from './footprint';

export interface SceneLayout {
  readonly domain: Size;
  readonly range: Size;
  readonly frame: Size;
  /** Where an unshifted frame starts in the scene. */
  readonly origin: { readonly left: number; readonly top: number };
  readonly factors: Factors;
  readonly across: Footprint;
  readonly down: Footprint;
}

/** Both overwrite their output, and take arrays in an arena. */
export interface Sampler {
  sample(scene: Float32Array, frames: Float32Array): void;
  spread(frames: Float32Array, scene: Float32Array): void;
}

/** A scattered pixel's place is rounded to this many parts of a cell. */
export const PHASES = 32;
/** Every scattered pixel pays for each tap, and real footage cannot tell a longer window from this. */
const SCATTERED_REACH = 2;
const HEAD_FLOATS = 4;
const BAND_ROWS = 32;
const FLOAT_BYTES = 4;

const wholeVectors = (count: number): number => 4 * Math.ceil(count / 4);

function wordsIn(arena: Arena, count: number): Uint32Array {
  const { buffer, byteOffset } = arena.floats(count);
  return new Uint32Array(buffer, byteOffset, count);
}

function workOf({ domain, range }: SceneLayout, items: number): Work {
  return { items, samples: domain.width * range.height, scratchBytes: FLOAT_BYTES * domain.width };
}

const bandsOf = (layout: SceneLayout): Work =>
  workOf(layout, Math.ceil(layout.domain.height / BAND_ROWS));

/** One shift for each frame, which makes the sums separable. */
export class RigidSampler implements Sampler {
  private readonly description: Uint32Array;
  private readonly footprints: Float32Array;
  private readonly tapRoom: number;

  constructor(
    private readonly layout: SceneLayout,
    arena: Arena,
  ) {
    const { domain, frame, range, factors, across } = layout;
    const count = range.height / frame.height;
    this.tapRoom = wholeVectors(across.weights.length + 2 * INTERPOLATION_REACH);
    this.footprints = arena.floats(count * (HEAD_FLOATS + 2 * this.tapRoom));
    const sizes = [domain.width, domain.height, frame.width, frame.height];
    const words = [...sizes, count, factors.across, factors.down, this.tapRoom];
    this.description = wordsIn(arena, words.length);
    this.description.set(words);
  }

  place(shifts: readonly Shift[], nudge: Shift): this {
    const { footprints, tapRoom, layout } = this;
    const { factors, origin } = layout;
    footprints.fill(0);
    shifts.forEach(({ dx, dy }, index) => {
      const top = factors.down === 1 ? 0 : origin.top + (dy + nudge.dy) * factors.down;
      const across = movedFootprint(layout.across, origin.left + (dx + nudge.dx) * factors.across);
      const down = movedFootprint(layout.down, top);
      const start = index * (HEAD_FLOATS + 2 * tapRoom);
      const counts = [wholeVectors(across.weights.length), down.weights.length];
      footprints.set([across.first, down.first, ...counts], start);
      footprints.set(across.weights, start + HEAD_FLOATS);
      footprints.set(down.weights, start + HEAD_FLOATS + tapRoom);
    });
    return this;
  }

  sample(scene: Float32Array, frames: Float32Array): void {
    const rows = workOf(this.layout, this.layout.range.height);
    engine().run('sampleFrames', rows, {
      layout: this.description,
      footprints: this.footprints,
      scene,
      frames,
    });
  }

  spread(frames: Float32Array, scene: Float32Array): void {
    engine().run('spreadFrames', bandsOf(this.layout), {
      layout: this.description,
      footprints: this.footprints,
      frames,
      scene,
    });
  }
}

/** One shift for each pixel, with the same footprint along both axes. */
export class ScatteredSampler implements Sampler {
  private readonly places: Uint32Array;
  /** The arguments that both kernels take. */
  private readonly tables: Omit<KernelArguments['sampleScattered'], 'scene' | 'frames'>;
  /** From a pixel's first cell to its first tap. */
  private readonly lead: number;

  constructor(
    private readonly layout: SceneLayout,
    arena: Arena,
  ) {
    const { domain, range, across } = layout;
    const tapCount = across.weights.length + 2 * SCATTERED_REACH - 1;
    const room = wholeVectors(tapCount);
    const taps = arena.floats(PHASES * room);
    this.lead = across.first - SCATTERED_REACH + 1;
    for (let phase = 0; phase < PHASES; phase++) {
      const { first, weights } = movedFootprint(across, phase / PHASES, SCATTERED_REACH);
      taps.set(weights, phase * room + first - this.lead);
    }
    this.places = wordsIn(arena, 2 * range.width * range.height);
    this.tables = {
      width: domain.width,
      places: this.places,
      taps,
      tapCount,
      roomBytes: FLOAT_BYTES * room,
    };
  }

  place(fractions: Float32Array, nudge: Shift): this {
    const { places, lead } = this;
    const { range, frame, origin, factors } = this.layout;
    const perPixel = PHASES * factors.across;
    const left = PHASES * (origin.left + lead) + Math.round(perPixel * nudge.dx);
    const top = PHASES * (origin.top + lead) + Math.round(perPixel * nudge.dy);
    for (let row = 0, i = 0; row < range.height; row++) {
      const y = row % frame.height;
      for (let x = 0; x < range.width; x++, i += 2) {
        places[i] = left + Math.round(perPixel * (x + fractions[i]));
        places[i + 1] = top + Math.round(perPixel * (y + fractions[i + 1]));
      }
    }
    return this;
  }

  sample(scene: Float32Array, frames: Float32Array): void {
    engine().run('sampleScattered', workOf(this.layout, frames.length), {
      ...this.tables,
      scene,
      frames,
    });
  }

  spread(frames: Float32Array, scene: Float32Array): void {
    const bands = {
      height: this.layout.domain.height,
      bandRows: BAND_ROWS,
      pixelCount: frames.length,
    };
    engine().run('spreadScattered', bandsOf(this.layout), {
      ...this.tables,
      ...bands,
      frames,
      scene,
    });
  }
}
