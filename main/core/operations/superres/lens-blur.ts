// The lens's blur, from the sharpest edges of a fitted scene. Smoothing flattens a sharp edge far more
// than a blurred one, so the ratio of its slopes at two scales gives its width (Zhuo and Sim, 2011).
// Lines, texture and noise all read sharper than they are, so the estimate errs towards too little.

import type { Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { dot, quantile } from '../../numeric/statistics';
import { pixelFootprint, powerTransfer } from '../../operators/sampling/footprint';
import type { Sensor } from '../../operators/sampling/sampling-operator';
import { slopesOf } from '../../signal/differences';
import { differencePower } from '../../signal/laplacian';
import { gaussianTaps, smooth } from '../../signal/smoothing';

/** The two smoothings, in sensor pixels: about what a scan resolves, and what one frame does. */
const SCALES = [0.3, 0.8];
/** In sensor pixels. The fit is unsure this near the window's edge. */
const BORDER = 3;
/**
 * Of the strongest fifth of the edges, the sharpest fifth is put down to the lens. Set on simulated
 * scans of photographs: any more, and a sharp lens is blamed for the scene's own softness.
 */
const TOP_SHARE = 0.2;
/** Fewer give no steady quantile. */
const MIN_CRESTS = 100;
/** In sensor pixels. The least is left to the scene's own edges, and more leaves nothing to resolve. */
const BLUR_RANGE = { min: 0.15, max: 1.5 };
const BLUR_STEP = 0.01;
const FREQUENCIES = 64;

/** The fine slope over the coarse one at the sharpest strong edges; undefined if there are too few. */
function sharpestRatio(scene: Plane, factor: number): number | undefined {
  const [fine, coarse] = SCALES.map((scale) => slopesOf(smooth(scene, scale * factor)).data);
  const { width, height } = scene;
  const border = BORDER * factor;
  const crests: number[] = [];
  for (let y = border; y < height - border; y++) {
    for (let x = border, at = y * width + x; x < width - border; x++, at++) {
      const isCrest = (step: number): boolean =>
        coarse[at] > Math.max(coarse[at - step], coarse[at + step]);
      if (isCrest(1) || isCrest(width)) crests.push(at);
    }
  }
  if (crests.length < MIN_CRESTS) return undefined;
  const topOf = (values: number[]): number => quantile(values, 1 - TOP_SHARE);
  const strong = topOf(crests.map((at) => coarse[at]));
  return topOf(crests.filter((at) => coarse[at] >= strong).map((at) => fine[at] / coarse[at]));
}

/** The blur at which a step, through the sensor and the fit, shows this ratio. */
function blurFor(ratio: number, { optics, factors }: Sensor, smoothing: number): number {
  const factor = factors.across;
  const footprint = pixelFootprint(optics, factor);
  const frequencies = Array.from({ length: FREQUENCIES }, (_, i) => (i + 0.5) / (2 * FREQUENCIES));
  const [fine, coarse] = SCALES.map((scale) => {
    const weights = withArena((arena) => Float64Array.from(gaussianTaps(scale * factor, arena)));
    return frequencies.map((frequency) => {
      const seen = powerTransfer(footprint, frequency);
      const fitted = seen / (seen + smoothing * differencePower(frequency));
      const difference = Math.sin(2 * Math.PI * frequency) / frequency;
      return fitted * difference * Math.sqrt(powerTransfer({ first: 0, weights }, frequency));
    });
  });
  for (let step = 0; step * BLUR_STEP < BLUR_RANGE.max; step++) {
    const blur = step * BLUR_STEP;
    const lens = frequencies.map((f) => Math.exp(-2 * (Math.PI * f * blur * factor) ** 2));
    if (dot(lens, fine) / dot(lens, coarse) <= ratio) return blur;
  }
  return BLUR_RANGE.max;
}

/**
 * The deviation of the lens's spot in sensor pixels, or 0 where it does not show.
 * @param scene Fitted as if the lens were perfect.
 * @param smoothing That fit's weight, over the weight of its data on a fine cell.
 */
export function estimateLensBlur(scene: Plane, sensor: Sensor, smoothing: number): number {
  const ratio = scene.height > 1 ? sharpestRatio(scene, sensor.factors.across) : undefined;
  const blur = ratio === undefined ? 0 : blurFor(ratio, sensor, smoothing);
  const ofLens = Math.sqrt(Math.max(blur ** 2 - BLUR_RANGE.min ** 2, 0));
  return ofLens < BLUR_RANGE.min ? 0 : Number(ofLens.toFixed(2));
}
