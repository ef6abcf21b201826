import { mapPlane, type Plane } from '../../data/plane';
import { finiteRange, median, norm, sparseSample } from '../../numeric/statistics';
import { partOf, type Context } from '../../framework/context';
import type { Deconvolution, Restoration } from '../problem';
import { chooseCount } from '../lucy/choose-count';
import { runLucy, runSteps } from '../lucy/run-lucy';
import type { PriorSettings } from './patches';

const SAMPLES_WANTED = 10_000;
/** Noise alone stays within this many deviations of a baseline. */
const NOISE_REACH = 6;
/** A spectrum may dip this share of its tallest line below its baseline. */
const DEEPEST_DIP = 0.1;
/** More clears the sky of faint false points, and dims the true ones. */
const DETECTION_DEVIATIONS = 1.5;

function shifted(plane: Plane, offset: number): Plane {
  return offset === 0 ? plane : mapPlane(plane, (value) => value + offset);
}

/** A spectrum arrives with its baseline taken off, and a zero boundary implies no background. */
function backgroundOf({ observed, boundary }: Deconvolution): number {
  if (observed.height === 1 || boundary === 'zero') return 0;
  return median(sparseSample(observed.data, SAMPLES_WANTED));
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

/** Whether the data is a spectrum whose lines stand above its baseline. */
export function showsLines({ observed, noise }: Deconvolution): boolean {
  const { min, max } = finiteRange(observed.data);
  return observed.height === 1 && -min <= NOISE_REACH * noise + DEEPEST_DIP * max;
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
