// Dense optical flow by the method of Lucas and Kanade (1981), from coarse to fine on a pyramid.

import type { Shift } from '../../data/dataset';
import type { Plane, Size } from '../../data/plane';
import type { Arena } from '../../kernels/arena';
import { fill, rescale } from '../../kernels/pointwise';
import { clamp, mean, rootMeanSquare } from '../../numeric/statistics';
import { slopesOf } from '../../signal/differences';
import { gaussianTaps, resizeInto, smoothInto } from '../../signal/smoothing';
import { FlowLevel, flowIn, resizeFlow } from './flow-level';
import { ShiftFinder } from './shift';
import type { Flow } from './warp';

/** The coarsest level is an eighth of the frame, which follows local motion up to about 15 pixels. */
const MAX_LEVELS = 4;
/** A coarser level would follow larger shifts, but holds too little to match. */
const MIN_LEVEL_SIDE = 12;
const ANTIALIAS_DEVIATION = 1;
/** The levels at which the flow of the frame before competes with a fresh one. Fine print shows only on level 1. */
const CONTEST_LEVELS = [1, 2];
/** By level, from the finest. Coarse steps are cheap, and do most of the work. */
const STEPS = [2, 4, 6, 6];
/** Tikhonov damping, as a share of the mean squared gradient. It holds the flow still in flat parts. */
const DAMPING = 0.03;
const MIN_DAMPING = 1e-8;

function levelSizes({ width, height }: Size): Size[] {
  const sizes = Array.from({ length: MAX_LEVELS }, (_, level) => ({
    width: Math.ceil(width / 2 ** level),
    height: Math.ceil(height / 2 ** level),
  }));
  return sizes.filter(
    (size, level) => !level || Math.min(size.width, size.height) >= MIN_LEVEL_SIDE,
  );
}

const meanSquaredGradient = (plane: Plane): number =>
  (rootMeanSquare(slopesOf(plane).data) / 2) ** 2;

/**
 * Dense motion from a reference to each of a run of frames, found from coarse to fine. Every frame
 * gets two tries: from its overall shift, and from the flow of the frame before. The second keeps
 * repeating patterns, such as text, from locking onto the wrong period.
 */
export class FlowTracker {
  private readonly levels: FlowLevel[];
  private readonly antialias: Float32Array;
  private readonly shifts: ShiftFinder;
  /** Its reference is the frame before. */
  private readonly steps: ShiftFinder;
  /** Room for the flow of the frame before, on each level that has a contest. */
  private readonly rivals: (Flow | undefined)[];
  /** The latest flow at half the resolution, in that level's pixels. */
  readonly coarse: Flow;
  /** The overall shift is found at half the resolution. */
  private readonly half: FlowLevel;
  /** The finest level that the latest frame reached. */
  private refined?: FlowLevel;

  /** @param contrast The data's scale, which keeps the products within single precision. */
  constructor(
    reference: Plane,
    private readonly contrast: number,
    arena: Arena,
  ) {
    this.levels = levelSizes(reference).map(
      (size, level) => new FlowLevel(size, level ? 1 : 2, arena),
    );
    this.antialias = gaussianTaps(ANTIALIAS_DEVIATION, arena);
    this.rivals = this.levels.map(({ frame }, level) =>
      CONTEST_LEVELS.includes(level) ? flowIn(arena, frame) : undefined,
    );
    this.half = this.levels[1] ?? this.levels[0];
    this.coarse = flowIn(arena, this.half.frame);
    this.buildPyramid(reference, 'reference');
    this.shifts = new ShiftFinder(this.half.reference, 1);
    this.steps = new ShiftFinder(this.half.reference, 1);
    // A coarse level on which the pattern has blurred away is damped by the finer levels' gradient.
    let strongest = 0;
    for (const level of this.levels) {
      strongest = Math.max(strongest, meanSquaredGradient(level.reference));
      level.damping = Math.max(DAMPING * strongest, MIN_DAMPING);
    }
  }

  /**
   * Finds the flow for which frame(x + flow(x)) ≈ reference(x).
   * @param finest The last level to refine; each level above 0 halves the resolution.
   */
  follow(frame: Plane, finest: number): void {
    const { levels, coarse: previous } = this;
    this.buildPyramid(frame, 'frame');
    this.startFrom(this.shifts.find(this.half.frame));
    this.carryOver();
    const last = Math.min(finest, levels.length - 1);
    for (let index = levels.length - 1; index >= last; index--) {
      const level = levels[index];
      if (index + 1 < levels.length) resizeFlow(levels[index + 1].flow, level.flow);
      level.refine(STEPS[index]);
      const rival = this.rivals[index];
      if (!rival || !this.refined) continue;
      resizeFlow(previous, rival);
      level.refine(STEPS[index], rival);
      level.adoptBetter(rival);
    }
    resizeFlow(levels[last].flow, previous);
    this.refined = levels[last];
  }

  /** The latest flow at every pixel. It is valid until the next frame. */
  fullFlow(): Flow {
    const [full] = this.levels;
    if (this.refined && this.refined !== full) resizeFlow(this.refined.flow, full.flow);
    return full.flow;
  }

  /** The latest displacement near one pixel. */
  displacementAt(x: number, y: number): Shift {
    const { dx, dy } = this.coarse;
    const { width, height } = this.levels[0].frame;
    const column = clamp(Math.floor((x * dx.width) / width), 0, dx.width - 1);
    const at = clamp(Math.floor((y * dx.height) / height), 0, dx.height - 1) * dx.width + column;
    return { dx: (dx.data[at] * width) / dx.width, dy: (dy.data[at] * height) / dx.height };
  }

  /** Adds the overall motion since the frame before to its flow, which would lag where there is no texture. */
  private carryOver(): void {
    const { dx, dy } = this.steps.find(this.half.frame);
    rescale(this.coarse.dx.data, 1, dx);
    rescale(this.coarse.dy.data, 1, dy);
    this.steps.referTo(this.half.frame);
  }

  private startFrom({ dx, dy }: Shift): void {
    const { flow, frame } = this.levels[this.levels.length - 1];
    const from = this.half.frame;
    fill(flow.dx.data, (dx * frame.width) / from.width);
    fill(flow.dy.data, (dy * frame.height) / from.height);
  }

  /** The mean level is taken off, so that a change of brightness is not read as motion. */
  private buildPyramid(image: Plane, role: 'reference' | 'frame'): void {
    const { levels, contrast } = this;
    levels[0][role].data.set(image.data);
    rescale(levels[0][role].data, 1 / contrast, -mean(image.data) / contrast);
    for (let index = 1; index < levels.length; index++) {
      const finer = levels[index - 1];
      smoothInto(finer[role], this.antialias, finer.spare);
      resizeInto(finer.spare, levels[index][role]);
    }
  }
}
