import type { Shift } from '../data/dataset';
import type { Plane, Size } from '../data/plane';
import { fastLength } from '../fourier/fast-size';
import { withArena, type Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import type { LinearOperator } from '../numeric/linear-operator';
import {
  INTERPOLATION_REACH,
  movedFootprint,
  pixelFootprint,
  type Factors,
  type Footprint,
  type Optics,
} from './footprint';

/** The largest shift that the scene has room for, in sensor pixels. */
export const LARGEST_FRACTION = 0.56;
/** These follow `kernels/assembly/sampling.ts`. */
const HEAD_FLOATS = 4;
const BAND_ROWS = 32;

const wholeVectors = (count: number): number => 4 * Math.ceil(count / 4);

export interface Sensor {
  readonly factors: Factors;
  readonly optics: Optics;
}

/**
 * From a fine scene to shifted frames, stacked one under another in a single plane. The scene
 * reaches beyond the frames, since light came from there too. Shifts are within `LARGEST_FRACTION`.
 */
export class SamplingOperator implements LinearOperator {
  readonly domain: Size;
  readonly range: Size;
  /** Where an unshifted frame starts in the scene. */
  readonly origin: { readonly left: number; readonly top: number };
  readonly across: Footprint;
  readonly down: Footprint;
  private readonly layout: Float32Array;
  private readonly footprints: Float32Array;
  private readonly tapRoom: number;

  constructor(
    readonly frame: Size,
    shifts: readonly Shift[],
    readonly sensor: Sensor,
    arena: Arena,
  ) {
    const { factors, optics } = sensor;
    this.across = pixelFootprint(optics, factors.across);
    this.down = pixelFootprint(optics, factors.down);
    const margin =
      Math.ceil(LARGEST_FRACTION * factors.across) - this.across.first + INTERPOLATION_REACH;
    const [width, height] = [frame.width * factors.across, frame.height * factors.down];
    this.domain = {
      width: fastLength(width + 2 * margin + 3, 16),
      height: factors.down === 1 ? height : fastLength(height + 2 * margin, 8),
    };
    this.origin = { left: margin, top: factors.down === 1 ? 0 : margin };
    this.range = { width: frame.width, height: frame.height * shifts.length };
    this.tapRoom = wholeVectors(this.across.weights.length + 2 * INTERPOLATION_REACH);
    this.footprints = arena.floats(shifts.length * (HEAD_FLOATS + 2 * this.tapRoom));
    const sizes = [this.domain.width, this.domain.height, frame.width, frame.height];
    const words = [...sizes, shifts.length, factors.across, factors.down, this.tapRoom];
    this.layout = arena.floats(words.length);
    new Uint32Array(this.layout.buffer, this.layout.byteOffset, words.length).set(words);
    this.moveTo(shifts);
  }

  moveTo(shifts: readonly Shift[]): void {
    const { footprints, tapRoom, origin } = this;
    const { factors } = this.sensor;
    footprints.fill(0);
    shifts.forEach(({ dx, dy }, index) => {
      if (!(Math.max(Math.abs(dx), Math.abs(dy)) <= LARGEST_FRACTION)) {
        throw new Error(`The scene has no room for the shift ${dx}, ${dy}.`);
      }
      const across = movedFootprint(this.across, origin.left + dx * factors.across);
      const down = movedFootprint(
        this.down,
        factors.down === 1 ? 0 : origin.top + dy * factors.down,
      );
      const start = index * (HEAD_FLOATS + 2 * tapRoom);
      const counts = [wholeVectors(across.weights.length), down.weights.length];
      footprints.set([across.first, down.first, ...counts], start);
      footprints.set(across.weights, start + HEAD_FLOATS);
      footprints.set(down.weights, start + HEAD_FLOATS + tapRoom);
    });
  }

  forward(scene: Plane, frames: Plane): void {
    this.run('sampleFrames', this.range.height, scene, frames);
  }

  adjoint(frames: Plane, scene: Plane): void {
    this.run('spreadFrames', Math.ceil(this.domain.height / BAND_ROWS), frames, scene);
  }

  /** Planes outside the kernels' memory are copied in and out. */
  private run(kernel: string, items: number, input: Plane, output: Plane): void {
    const { width } = this.domain;
    const work = { items, samples: width * this.range.height, scratchBytes: 4 * width };
    withArena((arena) => {
      const { heap } = engine();
      const source = heap.holds(input.data) ? input : arena.copy(input);
      const target = heap.holds(output.data) ? output : arena.plane(output);
      engine().run(kernel, work, this.layout, this.footprints, source.data, target.data);
      if (target !== output) output.data.set(target.data);
    });
  }
}
