import { NO_SHIFT, type Shift } from '../../data/dataset';
import type { Plane, Size } from '../../data/plane';
import { fastLength } from '../../signal/fast-size';
import { withArena, type Arena } from '../../kernels/arena';
import { engine } from '../../kernels/engine';
import type { LinearOperator } from '../linear-operator';
import {
  INTERPOLATION_REACH,
  pixelFootprint,
  type Factors,
  type Footprint,
  type Optics,
} from './footprint';
import { RigidSampler, ScatteredSampler, type Sampler, type SceneLayout } from './samplers';

/** The largest shift that the scene has room for, in sensor pixels. */
const LARGEST_FRACTION = 0.56;
/** A kernel reads whole vectors, up to this many cells past a footprint. */
const VECTOR_SLACK = 3;

export interface Sensor {
  readonly factors: Factors;
  readonly optics: Optics;
}

/** Where the pixels of a stack of frames look. No shift is much over half a pixel. */
export interface Placement {
  readonly frame: Size;
  readonly shifts: readonly Shift[];
  /** dx and dy for each pixel, in place of `shifts`, where frames are turned or scaled. */
  readonly fractions?: Float32Array;
}

/**
 * From a fine scene to shifted frames, stacked one under another in a single plane. The scene
 * reaches beyond the frames, since light came from there too.
 */
export class SamplingOperator implements LinearOperator, SceneLayout {
  readonly domain: Size;
  readonly range: Size;
  readonly frame: Size;
  readonly origin: SceneLayout['origin'];
  readonly factors: Factors;
  readonly across: Footprint;
  readonly down: Footprint;
  private sampler: Sampler;
  private readonly rigid: RigidSampler;
  private scattered?: ScatteredSampler;

  constructor(
    placement: Placement,
    { factors, optics }: Sensor,
    private readonly arena: Arena,
  ) {
    const { frame, shifts } = placement;
    this.frame = frame;
    this.factors = factors;
    this.across = pixelFootprint(optics, factors.across);
    this.down = pixelFootprint(optics, factors.down);
    const margin =
      Math.ceil(LARGEST_FRACTION * factors.across) - this.across.first + INTERPOLATION_REACH;
    const [width, height] = [frame.width * factors.across, frame.height * factors.down];
    this.domain = {
      width: fastLength(width + 2 * margin + VECTOR_SLACK, 16),
      height: factors.down === 1 ? height : fastLength(height + 2 * margin, 8),
    };
    this.origin = { left: margin, top: factors.down === 1 ? 0 : margin };
    this.range = { width: frame.width, height: frame.height * shifts.length };
    this.sampler = this.rigid = new RigidSampler(this, arena);
    this.place(placement);
  }

  /** Takes another placement of the same shape, with `nudge` added to every shift. */
  place(placement: Placement, nudge: Shift = NO_SHIFT): void {
    const { shifts, fractions } = placement;
    const isWithin = ({ dx, dy }: Shift): boolean =>
      Math.max(Math.abs(dx + nudge.dx), Math.abs(dy + nudge.dy)) <= LARGEST_FRACTION;
    if (!shifts.every(isWithin)) throw new Error('The scene has no room for a shift.');
    if (fractions) {
      this.scattered ??= new ScatteredSampler(this, this.arena);
      this.sampler = this.scattered.place(fractions, nudge);
    } else {
      this.sampler = this.rigid.place(shifts, nudge);
    }
  }

  forward(scene: Plane, frames: Plane): void {
    this.run('sample', scene, frames);
  }

  adjoint(frames: Plane, scene: Plane): void {
    this.run('spread', frames, scene);
  }

  /** Planes outside the kernels' memory are copied in and out. */
  private run(direction: keyof Sampler, input: Plane, output: Plane): void {
    withArena((arena) => {
      const { heap } = engine();
      const source = heap.holds(input.data) ? input : arena.copy(input);
      const target = heap.holds(output.data) ? output : arena.plane(output);
      this.sampler[direction](source.data, target.data);
      if (target !== output) output.data.set(target.data);
    });
  }
}
