// Three checks of any method's result, which need no truth.

import { cropPlane, type Plane } from '../../data/plane';
import { withSensorNoise } from '../../deconvolution/model/noise-colour';
import { rangeOf, remembering } from '../../data/remembered';
import { varianceAt, varianceLineOf, type VarianceLine } from '../../deconvolution/model/variance';
import type { Deconvolution, Restoration } from '../../deconvolution/problem';
import { interiorOf } from '../../deconvolution/residual';
import { busiestPart } from '../../deconvolution/sample';
import { formatNumber } from '../../display/numbers';
import type { Warn } from '../../framework/context';
import { greatestBy } from '../../numeric/extremes';
import { finiteRange, quantile, sparseSample, type Range } from '../../numeric/statistics';
import { convolve } from '../../operators/blur';

/** The checks look at the busiest part of a frame, of this side. Ringing is looked for everywhere. */
const SIDE = 192;
/** Enough to find the median and the background. */
const LEVEL_SAMPLES = SIDE ** 1.5;
/** A dip shows far sooner on a dark ground than among the details of a photograph. */
const LIMITS = { flux: 0.05, residual: 2, ringing: { onGround: 0.03, elsewhere: 0.25 } };
/** Noise alone stays within this many of its deviations. */
const CHANCE = 5;
/** No PSF is right to better than these shares: of the data's range, and of the light at a sample. */
const MODEL_ERROR = { range: 0.005, light: 0.05 };
/** The solver counts all that the PSF fails to explain as noise. The check allows this factor of it. */
const MAX_NOISE_ALLOWANCE = 1.5;
/** The background is the level that this share of the samples lies below. */
const BACKGROUND_SHARE = 0.05;
/** A median in this lowest share of the range marks bright things on a dark ground. */
const DARK_GROUND = 0.2;

export type Checks = {
  /** The result's light above the background, over the data's. */
  readonly flux: number;
  /** The data less the blurred result, over the noise and a small allowance for the PSF. */
  readonly residual: number;
  /** The deepest dip that the data cannot hold, over the height of the signal. */
  readonly ringing: number;
};

/** The checks of one channel or tile. Whether a dip counts as ringing depends on its ground. */
export type PartChecks = Checks & { readonly rings: boolean };
export type CheckedResult = Checks & { readonly passed: boolean };

/** The data beside the result blurred again. */
export interface Fit {
  readonly data: Float32Array;
  readonly blurred: Float32Array;
  /** 0 where a sample is to be left out. */
  readonly seen?: Float32Array;
  readonly range: Range;
  readonly background: number;
  readonly variance: VarianceLine;
}

export function checkFit(fit: Fit): Omit<Checks, 'ringing'> {
  const { data, blurred, seen, range, background } = fit;
  const allowance = (MODEL_ERROR.range * (range.max - range.min)) ** 2;
  let [excess, light, variance, squares, count] = [0, 0, 0, 0, 0];
  for (let i = 0; i < data.length; i++) {
    if (seen?.[i] === 0) continue;
    const noise = varianceAt(fit.variance, blurred[i]);
    const doubt = noise + allowance + (MODEL_ERROR.light * (data[i] - background)) ** 2;
    excess += blurred[i] - data[i];
    light += Math.abs(data[i] - background);
    variance += noise;
    squares += (blurred[i] - data[i]) ** 2 / doubt;
    count++;
  }
  const signal = Math.max(light, (CHANCE / LIMITS.flux) * Math.sqrt(variance));
  return { flux: 1 + (excess / signal || 0), residual: Math.sqrt(squares / count) || 0 };
}

function fitOf(problem: Deconvolution, estimate: Plane, background: number): Fit {
  const { observed, mask, psf, boundary } = problem;
  const noise = Math.min(problem.noise, MAX_NOISE_ALLOWANCE * withSensorNoise(problem).noise);
  const interior = interiorOf(problem);
  const inside = (plane: Plane): Float32Array => cropPlane(plane, interior).data;
  return {
    data: inside(observed),
    blurred: inside(convolve(estimate, psf, boundary)),
    seen: mask && inside(mask),
    range: rangeOf(observed),
    background,
    variance: varianceLineOf({ ...problem, noise }),
  };
}

/** How far a result dips below a floor, past what noise would give, over the height of its signal. */
export function checkDip(
  lowest: number,
  { floor, noise, height }: Readonly<Record<'floor' | 'noise' | 'height', number>>,
  ground: keyof typeof LIMITS.ringing,
): Pick<PartChecks, 'ringing' | 'rings'> {
  const ringing = height > 0 ? Math.max((floor - CHANCE * noise - lowest) / height, 0) : 0;
  return { ringing, rings: ringing > LIMITS.ringing[ground] };
}

/** A scene may dip to zero. On a dark ground it may dip only a few times as far as the data does. */
function ringingOf(
  { observed, noise }: Deconvolution,
  estimate: Plane,
  ground: number,
): Pick<PartChecks, 'ringing' | 'rings'> {
  const { min, max } = rangeOf(observed);
  const isOnGround = ground - min < DARK_GROUND * (max - min);
  const deepest = ground - 3 * (ground - min);
  const floor = isOnGround || min < -CHANCE * noise ? deepest : 0;
  const levels = { floor, noise, height: max - min };
  return checkDip(finiteRange(estimate.data).min, levels, isOnGround ? 'onGround' : 'elsewhere');
}

const levelOf = remembering(({ data }, share: number) =>
  quantile(sparseSample(data, LEVEL_SAMPLES), share),
);

function checkChannel(whole: Deconvolution, { estimate }: Restoration): PartChecks {
  const part = busiestPart({ ...whole, estimate }, SIDE);
  const ringing = ringingOf(whole, estimate, levelOf(whole.observed, 0.5));
  const fit = fitOf(part, part.estimate, levelOf(whole.observed, BACKGROUND_SHARE));
  return { ...checkFit(fit), ...ringing };
}

const percent = (share: number): string => `${formatNumber(100 * Math.abs(share), 2)}%`;

function warningsFor({ flux, residual, ringing }: Checks, rings: boolean): (string | false)[] {
  return [
    Math.abs(flux - 1) > LIMITS.flux &&
      `The result has ${percent(flux - 1)} ${flux > 1 ? 'more' : 'less'} light than the data; do not measure brightness on it.`,
    residual > LIMITS.residual &&
      `Blurred again, the result misses the data by ${formatNumber(residual, 2)} times the noise; the PSF may be wrong, or the smoothing too strong.`,
    rings &&
      `The result rings: it has false dips as deep as ${percent(ringing)} of the signal, and may have false peaks too.`,
  ];
}

/** The worst figure for each check. */
export function worstOf(parts: readonly PartChecks[]): PartChecks {
  const { flux } = greatestBy(parts, (part) => Math.abs(part.flux - 1));
  const worst = (name: keyof Checks): number => Math.max(...parts.map((part) => part[name]));
  const rings = parts.some((part) => part.rings);
  return { flux, residual: worst('residual'), ringing: worst('ringing'), rings };
}

/** Warns of each check that fails. */
export function judge({ rings, ...checks }: PartChecks, warn: Warn): CheckedResult {
  const failures = warningsFor(checks, rings).filter((message) => message !== false);
  for (const message of failures) warn(message);
  return { ...checks, passed: failures.length === 0 };
}

/** Gives the worst channel's figure for each check, and warns of each that fails. */
export function checkResult(
  problems: readonly Deconvolution[],
  restorations: readonly Restoration[],
  warn: Warn,
): CheckedResult {
  const all = problems.map((problem, index) => checkChannel(problem, restorations[index]));
  return judge(worstOf(all), warn);
}
