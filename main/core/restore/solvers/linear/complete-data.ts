import type { Plane } from '../../../data/plane';
import { engine } from '../../../kernels/engine';
import type { Blocks } from '../../../kernels/grid';
import { dot } from '../../../numeric/statistics';
import type { Context } from '../../../operation/context';
import { constraintsOf, projecting } from '../splitting/constraints';
import { Splitting } from '../splitting/splitting';
import type { Stage } from '../stage';

const MOST_CONJUGATE_STEPS = 60;
/** The search ends when a step lowers the cost by less than this share of the noise's own cost. */
const LEAST_GAIN = 2e-3;
const SPLITTING_STEPS = 80;

/** The Wiener filter, and what it leaves as residual, on a stage's grid. */
export interface WienerGains {
  readonly smoothing: number;
  readonly transfer: Blocks;
  readonly restoring: Blocks;
  readonly rejecting: Blocks;
}

export function wienerGains(stage: Stage, smoothing: number): WienerGains {
  const { grid, arena } = stage;
  const transfer = stage.createTransfer();
  const { across, down } = stage.createGradientPower();
  const gains = [grid.createBlocks(arena), grid.createBlocks(arena)];
  engine().run(
    'wienerGains',
    grid.blocks,
    grid.address,
    transfer,
    across,
    down,
    smoothing,
    ...gains,
  );
  return { smoothing, transfer, restoring: gains[0], rejecting: gains[1] };
}

function unobservedIndices(stage: Stage): Int32Array {
  const { grid, frame, problem } = stage;
  const indices: number[] = [];
  for (let y = 0; y < grid.height; y++) {
    const row = y - frame.top;
    const crossesFrame = row >= 0 && row < frame.height;
    for (let x = 0; x < grid.width; x++) {
      const column = x - frame.left;
      const isInFrame = crossesFrame && column >= 0 && column < frame.width;
      if (!isInFrame || problem.mask?.data[row * frame.width + column] === 0) {
        indices.push(y * grid.width + x);
      } else if (!problem.mask) x += frame.width - 1;
    }
  }
  return Int32Array.from(indices);
}

/** The Wiener cost of data d is dᵀRd, for R = `rejecting`. Minimises it over the unobserved samples. */
function fillByConjugateGradients(
  stage: Stage,
  gains: WienerGains,
  noise: number,
  context: Context,
): Plane {
  const { grid, arena } = stage;
  const data = stage.createData();
  const indices = unobservedIndices(stage);
  if (indices.length === 0) return data;
  const [canvas, work] = [arena.copy(data), grid.createBlocks(arena)];
  const rejectCanvas = (output: Float64Array): Float64Array => {
    grid.filter(canvas, gains.rejecting, work);
    for (let i = 0; i < indices.length; i++) output[i] = canvas.data[indices[i]];
    canvas.data.fill(0);
    return output;
  };
  const slope = rejectCanvas(new Float64Array(indices.length));
  const direction = slope.slice();
  const response = slope.slice();
  let size = dot(slope, slope);
  for (let step = 0; step < MOST_CONJUGATE_STEPS && size > 0; step++) {
    context.progress(step / MOST_CONJUGATE_STEPS);
    for (let i = 0; i < indices.length; i++) canvas.data[indices[i]] = direction[i];
    const length = size / dot(direction, rejectCanvas(response));
    if (!(length > 0 && length < Infinity)) break;
    for (let i = 0; i < indices.length; i++) {
      data.data[indices[i]] -= length * direction[i];
      slope[i] -= length * response[i];
    }
    if (length * size < LEAST_GAIN * noise ** 2 * indices.length) break;
    const growth = dot(slope, slope) / size;
    size *= growth;
    for (let i = 0; i < indices.length; i++) direction[i] = slope[i] + growth * direction[i];
  }
  return data;
}

/** Where a rule ties the surround to the frame, the surround's data comes from a tied solution. */
function fillBySplitting(
  stage: Stage,
  { smoothing, transfer }: WienerGains,
  context: Context,
): Plane {
  const data = stage.createData();
  const splitting = new Splitting(stage, { data, weights: stage.createMask(), transfer });
  const nearest = projecting(constraintsOf(stage, false));
  const stiffness = Math.min(1, Math.sqrt(smoothing));
  const schedule = { data: stiffness, scene: stiffness / 4, relaxation: 1.8, smoothing, nearest };
  for (let step = 0; step < SPLITTING_STEPS; step++) {
    context.progress(step / SPLITTING_STEPS);
    splitting.step(schedule);
  }
  const { grid, arena } = stage;
  grid.filter(splitting.scene, transfer, grid.createBlocks(arena));
  for (const index of unobservedIndices(stage)) data.data[index] = splitting.scene.data[index];
  return data;
}

/**
 * The data on the whole grid, with the surround and the masked samples set to what the Wiener
 * estimate predicts there. A filter applied to it does not ring from the frame's edges.
 * @param noise In the stage's units.
 */
export function completeData(
  stage: Stage,
  gains: WienerGains,
  noise: number,
  context: Context,
): Plane {
  const { boundary } = stage.problem;
  if (boundary === 'zero' || boundary === 'reflect') return fillBySplitting(stage, gains, context);
  return fillByConjugateGradients(stage, gains, noise, context);
}
