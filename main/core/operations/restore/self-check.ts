// Three checks of any method's result, which need no truth.

import { cropPlane, type Plane } from '../../data/plane';
import { rangeOf } from '../../deconvolution/model/range';
import { varianceOf } from '../../deconvolution/model/variance';
import type { Deconvolution, Restoration } from '../../deconvolution/problem';
import { interiorOf } from '../../deconvolution/residual';
import { busiestPart } from '../../deconvolution/sample';
import { formatNumber } from '../../display/numbers';
import { finiteRange, quantile } from '../../numeric/statistics';
import { convolve } from '../../operators/blur';

/** The checks look at the busiest part of a frame, of this side. Ringing is looked for everywhere. */
const SIDE = 192;
/** A dip shows far sooner on a dark ground than among the details of a photograph. */
const LIMITS = { flux: 0.05, residual: 2, ringing: { onGround: 0.05, elsewhere: 0.25 } };
/** Noise alone stays within this many of its deviations. */
const CHANCE = 5;
/** No PSF is right to better than these shares: of the data's range, and of the light at a sample. */
const MODEL_ERROR = { range: 0.005, light: 0.05 };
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

function checkFit(
  problem: Deconvolution,
  estimate: Plane,
  background: number,
): Omit<Checks, 'ringing'> {
  const { observed, mask, psf, boundary } = problem;
  const interior = interiorOf(problem);
  const blurred = cropPlane(convolve(estimate, psf, boundary), interior).data;
  const [data, seen] = [observed, mask].map((plane) => plane && cropPlane(plane, interior).data);
  const varianceAt = varianceOf(problem);
  const { min, max } = rangeOf(observed);
  const allowance = (MODEL_ERROR.range * (max - min)) ** 2;
  let [excess, light, variance, squares, count] = [0, 0, 0, 0, 0];
  for (let i = 0; data && i < data.length; i++) {
    if (seen?.[i] === 0) continue;
    const noise = varianceAt(blurred[i]);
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

/** A scene may dip to zero. On a dark ground it may dip only a few times as far as the data does. */
function ringingOf(
  { observed, noise }: Deconvolution,
  estimate: Plane,
  ground: number,
): { ringing: number; rings: boolean } {
  const { min, max } = rangeOf(observed);
  const isOnGround = ground - min < DARK_GROUND * (max - min);
  const deepest = ground - 3 * (ground - min);
  const floor = isOnGround || min < -CHANCE * noise ? deepest : 0;
  const depth = floor - CHANCE * noise - finiteRange(estimate.data).min;
  const ringing = max > min ? Math.max(depth / (max - min), 0) : 0;
  return { ringing, rings: ringing > LIMITS.ringing[isOnGround ? 'onGround' : 'elsewhere'] };
}

function checkChannel(
  whole: Deconvolution,
  { estimate }: Restoration,
): Checks & { rings: boolean } {
  const part = busiestPart({ ...whole, estimate }, SIDE);
  const { data } = whole.observed;
  const stride = Math.floor(data.length / SIDE ** 1.5) | 1;
  const sample = Float32Array.from(
    { length: Math.ceil(data.length / stride) },
    (_, i) => data[i * stride],
  );
  const ringing = ringingOf(whole, estimate, quantile(sample, 0.5));
  return { ...checkFit(part, part.estimate, quantile(sample, BACKGROUND_SHARE)), ...ringing };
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

/** Gives the worst channel's figure for each check, and warns of each that fails. */
export function checkResult(
  problems: readonly Deconvolution[],
  restorations: readonly Restoration[],
  warn: (message: string) => void,
): Checks & { readonly passed: boolean } {
  const all = problems.map((problem, index) => checkChannel(problem, restorations[index]));
  const [{ flux }] = all.sort((a, b) => Math.abs(b.flux - 1) - Math.abs(a.flux - 1));
  const worst = (name: keyof Checks): number => Math.max(...all.map((each) => each[name]));
  const checks = { flux, residual: worst('residual'), ringing: worst('ringing') };
  const rings = all.some((channel) => channel.rings);
  const failures = warningsFor(checks, rings).filter((message) => message !== false);
  for (const message of failures) warn(message);
  return { ...checks, passed: failures.length === 0 };
}
