import type { Plane } from '../../data/plane';
import { dot, finiteRange, median, norm } from '../../numeric/statistics';
import { partOf, type Context } from '../../framework/context';
import type { Deconvolution, Restoration } from '../problem';
import { chooseCount } from '../lucy/choose-count';
import { runLucy, runSteps } from '../lucy/run-lucy';
import { busiestPart, SAMPLE_SIDE } from '../sample';
import type { PriorSettings } from './patches';

const SAMPLES_WANTED = 10_000;
/** A field of points is at least this share background. */
const MIN_EMPTY_SHARE = 0.6;
/** Background lies within this many deviations of its level, plus this share of the brightest point. */
const NOISE_REACH = 3;
const HALO = 0.01;
const ROUNDING = 1e-5;
/** A spectrum may dip this share of its tallest line below its baseline. */
const DEEPEST_DIP = 0.1;
/** Restoring points multiplies their sum of squares by at least this; an extended shape gains less. */
const MIN_CONCENTRATION = 2;
const TRIAL_STEPS = 20;
const DETECTION_DEVIATIONS = 1.5;

function sampleOf({ data }: Plane): Float32Array {
  const stride = Math.floor(data.length / SAMPLES_WANTED) | 1;
  return Float32Array.from({ length: Math.ceil(data.length / stride) }, (_, i) => data[i * stride]);
}

function shifted(plane: Plane, offset: number): Plane {
  return offset === 0 ? plane : { ...plane, data: plane.data.map((value) => value + offset) };
}

/** A spectrum arrives with its baseline taken off, and a zero boundary implies no background. */
function backgroundOf({ observed, boundary }: Deconvolution): number {
  return observed.height === 1 || boundary === 'zero' ? 0 : median(sampleOf(observed));
}

function overBackground(problem: Deconvolution, background: number, margin = 0): Deconvolution {
  const truth = problem.truth && shifted(problem.truth, -background);
  return { ...problem, observed: shifted(problem.observed, -background - margin), truth };
}

/**
 * Positivity turns noise on an empty sky into faint points. Taking a little more than the background
 * off is a penalty on total light, which drops the points that a matched filter would not detect.
 */
function detectionLevel({ observed, psf, noise }: Deconvolution): number {
  return observed.height === 1 ? 0 : DETECTION_DEVIATIONS * noise * norm(psf.data);
}

/** Whether the scene is spectral lines, or stars or beads on an even background. */
export function showsPoints(whole: Deconvolution, context: Context): boolean {
  const part = busiestPart(whole, SAMPLE_SIDE);
  const { min, max } = finiteRange(part.observed.data);
  const noiseReach = NOISE_REACH * whole.noise;
  if (whole.observed.height === 1) return -min <= 2 * noiseReach + DEEPEST_DIP * max;
  const background = backgroundOf(whole);
  const reach = noiseReach + HALO * (max - background);
  const isEmpty = (value: number): boolean => Math.abs(value - background) <= reach;
  const sample = sampleOf(part.observed);
  const isSparse = sample.filter(isEmpty).length >= MIN_EMPTY_SHARE * sample.length;
  // Whatever lies below the background would be flattened, so only noise may lie there.
  const isEven = background - min <= 2 * noiseReach + ROUNDING * (max - background);
  if (!isSparse || !isEven || max - background <= 3 * reach) return false;
  const problem = overBackground({ ...part, truth: undefined }, background);
  const { data } = runLucy(problem, TRIAL_STEPS, true, partOf(context, 0, 0)).estimate;
  const bright = problem.observed.data.filter((value) => value > noiseReach);
  return dot(data, data) >= MIN_CONCENTRATION * dot(bright, bright);
}

/** Richardson–Lucy over the background, whose positivity then gathers each point's light. */
export function restorePoints(
  whole: Deconvolution,
  { iterations, strength }: PriorSettings,
  context: Context,
): Restoration {
  const background = backgroundOf(whole);
  const problem = overBackground(whole, background, detectionLevel(whole));
  const finish = (restoration: Restoration): Restoration => ({
    ...restoration,
    estimate: shifted(restoration.estimate, background),
  });
  if (iterations !== 'auto') return finish(runLucy(problem, iterations, true, context));
  const count = chooseCount(problem, true, partOf(context, 0, 0.5));
  // With momentum, the detail restored grows as the square of the count.
  const scaled = { ...count, iterations: Math.ceil(count.iterations / Math.sqrt(strength)) };
  return finish(runSteps(problem, scaled, true, partOf(context, 0.5, 1)));
}
