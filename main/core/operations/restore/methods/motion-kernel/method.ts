import { BlurOperator } from '../../../../operators/blur';
import { createPlane, type Plane } from '../../../../data/plane';
import { InputError } from '../../../../input-error';
import { withArena } from '../../../../kernels/arena';
import { finiteRange, mean, median } from '../../../../numeric/statistics';
import type { Context } from '../../../../framework/context';
import { defineMethod } from '../../../../framework/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../../../../deconvolution/problem';
import { bestOrder, correctingKernel, highestOrder } from './kernel';
import { Shear, transposed } from './shear';
import { smearOf, type Smear } from './smear';

const STRIP_ROWS = 64;
/** Ends that vary by more than this, beyond the noise and as a share of the range, leave stripes. */
const FLAT_ENDS = { deviations: 2, shareOfRange: 0.01 };

/** Convolves each row in place. The kernel spans the whole row, so a few rows go at a time. */
function convolveRows(rows: Plane, kernel: Plane, context: Context): void {
  const strip = createPlane({ width: rows.width, height: Math.min(rows.height, STRIP_ROWS) });
  const result = createPlane(strip);
  withArena((arena) => {
    const convolution = new BlurOperator(kernel, strip, 'zero', arena);
    for (let start = 0; start < rows.data.length; start += strip.data.length) {
      context.progress(start / rows.data.length, 'Correcting');
      const part = rows.data.subarray(start, start + strip.data.length);
      strip.data.set(part);
      convolution.forward(strip, result);
      part.set(result.data.subarray(0, part.length));
    }
  });
}

/** The mean square of differences along the rows. Outside the frame a noisy row is exactly 0. */
function meanSquareDifference({ width, data }: Plane, lag: number, noise: number): number {
  let [squares, count] = [0, 0];
  for (let i = 0; i < data.length; i++) {
    if (i % width < lag) continue;
    squares += (data[i] - data[i - lag]) ** 2;
    if (data[i] !== 0 || noise === 0) count++;
  }
  return squares / count || 0;
}

/**
 * The variance of the object's steps, from the data's differences at the shortest lag m that stands
 * clear of the noise. Under a smear of length l their variance is steps · m²(1 − (m − 1/m)/3l)/l.
 */
function stepVariance(rows: Plane, half: number, noise: number): number {
  for (let lag = 1; ; lag *= 2) {
    const signal = meanSquareDifference(rows, lag, noise) - 2 * noise ** 2;
    if (signal < noise ** 2 && 2 * lag <= half) continue;
    return (Math.max(0, signal) * 2 * half) / (lag ** 2 * (1 - (lag - 1 / lag) / (6 * half)));
  }
}

function requireOrder(order: number | 'auto', half: number): void {
  const highest = highestOrder(half);
  if (highest < 0) {
    throw new InputError('The smear is too short for motion-kernel; use reblur or auto.', 'psf');
  }
  if (order !== 'auto' && order > highest) {
    throw new InputError(
      `This smear allows an order of at most ${highest}, not ${order}.`,
      'order',
    );
  }
}

/** For a smear within 45° of level. */
function correct(
  { observed, noise }: Pick<Deconvolution, 'observed' | 'noise'>,
  smear: Smear,
  wanted: number | 'auto',
  context: Context,
): Restoration {
  const radians = (smear.angle * Math.PI) / 180;
  const half = (smear.length * Math.abs(Math.cos(radians))) / 2;
  requireOrder(wanted, half);
  const shear = new Shear(observed, -Number(Math.tan(radians).toFixed(6)));
  const ends = shear.ends();
  const background = median(ends);
  const unevenness = Math.max(0, mean(ends.map((end) => (end - background) ** 2)) - noise ** 2);
  const { min, max } = finiteRange(observed.data);
  if (Math.sqrt(unevenness) > FLAT_ENDS.deviations * noise + FLAT_ENDS.shareOfRange * (max - min)) {
    context.warn(
      'The data is not flat where the smear meets the edges, so motion-kernel leaves stripes; ' +
        'use auto or reblur.',
    );
  }
  const rows = shear.rows(background);
  const steps = stepVariance(rows, half, noise);
  const line = { length: rows.width, steps, noise: noise ** 2, ends: unevenness };
  const order = wanted === 'auto' ? bestOrder(half, line) : wanted;
  convolveRows(rows, correctingKernel(half, order, rows.width - 1), context);
  const estimate = shear.frameOf(rows, smear.centre);
  const level = mean(observed.data) - mean(estimate.data);
  const data = estimate.data.map((value) => value + level);
  return { estimate: { ...estimate, data }, chosen: { order } };
}

export const motionKernelMethod: RestoreMethod = defineMethod({
  name: 'motion-kernel',
  label: 'Even motion kernel',
  description: 'One convolution that undoes a straight smear of an object on a plain background.',
  accepts: ['image', 'spectrum'],
  traits: { needsWholeFrame: true },
  parameters: {
    order: {
      kind: 'number',
      label: 'Order L',
      help: "How many of the smear's zeros to correct; more is sharper and noisier.",
      default: 'auto',
      keywords: ['auto'],
      integer: true,
      min: 0,
      slider: { min: 0, max: 20 },
    },
  },
  run({ observed, noise, psf }: Deconvolution, { order }, context) {
    const smear = smearOf(psf);
    if (!smear) {
      const remedy = 'give motion:LENGTH,ANGLE, or choose another method';
      throw new InputError(`motion-kernel needs a PSF that is a straight smear; ${remedy}.`, 'psf');
    }
    if (Math.abs(smear.angle) <= 45) return correct({ observed, noise }, smear, order, context);
    const centre = { x: smear.centre.y, y: smear.centre.x };
    const turned = { ...smear, angle: 90 - smear.angle, centre };
    const restoration = correct({ observed: transposed(observed), noise }, turned, order, context);
    return { ...restoration, estimate: transposed(restoration.estimate) };
  },
});
