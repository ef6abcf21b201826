import { addScaled, createPlane, type Plane, type Size } from '../../../data/plane';
import { withArena, type Arena } from '../../../kernels/arena';
import { copy, rescale } from '../../../kernels/pointwise';
import { median, standardDeviation } from '../../../numeric/statistics';
import type { Task } from '../../../framework/context';
import { greyFrame, MIN_WEIGHT, spreadIndices, type WeightedFrame } from '../frames/frames';
import { smooth } from '../../../signal/smoothing';
import { FlowTracker } from '../../../estimation/registration/flow';
import { flowIn, resizeFlow } from '../../../estimation/registration/flow-level';
import { warp, warpInto, type Flow } from '../../../estimation/registration/warp';
import { warpedWeights } from './weights';

/** A frame is judged against the reference over a neighbourhood of this deviation, in pixels. */
const MISFIT_WINDOW = 2;
/** A neighbourhood counts a quarter where its misfit is this many times the usual one. */
const MISFIT_TOLERANCE = 1;
/** A single pixel counts half where its squared difference is this many times the usual misfit. */
const PIXEL_TOLERANCE = 25;
const MISFIT_SAMPLE = 500;
const MIN_MISFIT = 1e-8;
/** Fixed-point steps that invert a flow. It is smooth, so they converge at once. */
const INVERSION_STEPS = 3;

/** Frames that follow each other, forwards or backwards in time, to align with a reference. */
export interface StackOrder {
  readonly reference: Plane;
  readonly contrast: number;
  readonly frames: readonly WeightedFrame[];
  /** How many of them to track backwards first, so that the first is not met cold. */
  readonly leadIn: number;
  /** Each frame's share in the mean geometry. */
  readonly shares: readonly number[];
  /** The last pyramid level to refine. */
  readonly finest: number;
  /** The typical misfit, over contrast². Without it all frames count alike. */
  readonly usualMisfit?: number;
}

/** Sums over frames, which add up across orders. */
export interface StackSums {
  readonly channels: readonly Plane[];
  readonly weights: Plane;
  /** The displacement at each of the camera's pixels, from the frames to the reference. */
  readonly geometry: Flow;
  /** For each frame: the median misfit, and the variance of the displacement. */
  readonly misfits: number[];
  readonly warps: number[];
}

export function emptySums(size: Size, channelCount: number): StackSums {
  return {
    channels: Array.from({ length: channelCount }, () => createPlane(size)),
    weights: createPlane(size),
    geometry: { dx: createPlane(size), dy: createPlane(size) },
    misfits: [],
    warps: [],
  };
}

/** Adds a share of the inverse flow v, the fixed point of v(x) = −flow(x + v(x)). */
function addInverse(total: Flow, flow: Flow, share: number, arena: Arena): void {
  let [inverse, next] = [flowIn(arena, flow.dx), flowIn(arena, flow.dx)];
  for (let step = 0; step <= INVERSION_STEPS; step++) {
    for (const axis of ['dx', 'dy'] as const) {
      if (step === 0) copy(flow[axis].data, next[axis].data);
      else warpInto(flow[axis], inverse, next[axis]);
      rescale(next[axis].data, -1);
    }
    [inverse, next] = [next, inverse];
  }
  addScaled(total.dx, inverse.dx, share);
  addScaled(total.dy, inverse.dy, share);
}

/** Squared differences over contrast², leaving aside a change of the overall level. */
function squaredDifferences(
  aligned: Plane,
  { reference, contrast }: StackOrder,
  sample: number[],
): Plane {
  const level = median(sample.map((at) => aligned.data[at] - reference.data[at]));
  const squares = createPlane(aligned);
  for (let i = 0; i < squares.data.length; i++) {
    squares.data[i] = ((aligned.data[i] - reference.data[i] - level) / contrast) ** 2;
  }
  return squares;
}

function addFrame(sums: StackSums, frame: WeightedFrame, flow: Flow, order: StackOrder): void {
  const aligned = warp(frame.planes, flow);
  const trust = warpedWeights(frame.weights, flow).data;
  const { width, height } = order.reference;
  const sample = spreadIndices(width * height, MISFIT_SAMPLE);
  const squares = squaredDifferences(greyFrame(aligned), order, sample);
  // A misfit counts against a pixel's own variance, so that a masked one does not condemn its neighbours.
  if (frame.weights) squares.data.forEach((square, at) => (squares.data[at] = square * trust[at]));
  const misfit = smooth(squares, MISFIT_WINDOW).data;
  const strictness = 1 / Math.max(order.usualMisfit ?? Infinity, MIN_MISFIT);
  for (let at = 0; at < trust.length; at++) {
    const around = 1 + (strictness * misfit[at]) / MISFIT_TOLERANCE;
    const alone = 1 + (strictness * squares.data[at]) / PIXEL_TOLERANCE;
    const weight = trust[at] / (around * around * alone) + MIN_WEIGHT;
    sums.weights.data[at] += weight;
    for (let channel = 0; channel < aligned.length; channel++) {
      sums.channels[channel].data[at] += weight * aligned[channel].data[at];
    }
  }
  sums.misfits.push(median(sample.map((at) => misfit[at])));
  sums.warps.push(standardDeviation(flow.dx.data) ** 2 + standardDeviation(flow.dy.data) ** 2);
}

export const stackTask: Task<StackOrder, StackSums> = {
  name: 'series-stack',
  run: (order) =>
    withArena((arena) => {
      const tracker = new FlowTracker(order.reference, order.contrast, arena);
      const sums = emptySums(order.reference, order.frames[0].planes.length);
      const geometry = flowIn(arena, tracker.coarse.dx);
      for (const { planes } of order.frames.slice(1, order.leadIn + 1).reverse()) {
        tracker.follow(greyFrame(planes), Math.max(order.finest, 1));
      }
      order.frames.forEach((frame, index) => {
        tracker.follow(greyFrame(frame.planes), order.finest);
        addFrame(sums, frame, tracker.fullFlow(), order);
        withArena((temporary) =>
          addInverse(geometry, tracker.coarse, order.shares[index], temporary),
        );
      });
      const full = flowIn(arena, order.reference);
      resizeFlow(geometry, full);
      addScaled(sums.geometry.dx, full.dx);
      addScaled(sums.geometry.dy, full.dy);
      return sums;
    }),
};
