import { copyPlane, cropPlane, filledPlane, type Plane, type Region } from '../../../data/plane';
import type { Warn } from '../../../framework/context';
import { channelsOf } from '../../../metrics/align';
import { measureNoise, noiseLineOf, type Noise } from '../../../noise/noise-curve';
import { mean } from '../../../numeric/statistics';
import type { Inputs } from '../../../framework/operation';
import type { RestoreSettings } from '../parameters';
import { withStatedNoise } from '../stated-noise';
import type { BoundedDeconvolution } from '../workpiece';
import { calibrate } from '../../../calibration/masters';
import { findBadLines } from './bad-lines';
import { findHotPixels } from './hot-pixels';
import { findAtOrAbove, findClipped, findGlare, fullScaleOf } from './saturation';
import { findGaps, inpaint } from '../../../signal/inpainting';
import { InputError } from '../../../input-error';

const PHOTOGRAPH_WHITE = 255;

/** In one frame, lone photons far above the read noise look like hot pixels. Few sensors have this many. */
const PHOTON_SHARE = 0.01;
const MAYBE_PHOTONS = ' If they are single photons, their light is lost; then state the gain.';

/** What is known of a whole channel before the PSF is. */
export interface Channel extends Noise {
  /** As it was read. */
  readonly raw: Plane;
  /** After dark and flat correction, with its gaps inpainted. */
  readonly corrected: Plane;
  readonly mask?: Plane;
  readonly fullScale?: number;
}

function maskWithout(holes: readonly number[], plane: Plane, earlier?: Plane): Plane | undefined {
  if (holes.length === 0) return earlier;
  const mask = earlier ? copyPlane(earlier) : filledPlane(plane, 1);
  for (const index of holes) mask.data[index] = 0;
  return mask;
}

function counted(count: number, { height }: Plane, adjective: string): string {
  const noun = height === 1 ? 'point' : 'pixel';
  return count === 1 ? `1 ${adjective} ${noun} was` : `${count} ${adjective} ${noun}s were`;
}

/** Corrects the data by its dark and flat, fills its gaps and measures its noise. */
export function surveyChannels(inputs: Inputs, warn: Warn): Channel[] {
  const raws = channelsOf(inputs.data);
  let mostGaps = 0;
  const channels = calibrate(raws, inputs, warn).map((calibrated, index) => {
    const gaps = findGaps(calibrated);
    if (gaps.length === calibrated.data.length) {
      throw new InputError('The data holds no finite value; check the file.', 'data');
    }
    mostGaps = Math.max(mostGaps, gaps.length);
    const corrected = inpaint(calibrated, gaps);
    const mask = maskWithout(gaps, corrected);
    const fullScale = inputs.data.metadata.saturation ?? fullScaleOf(raws[index]);
    return { raw: raws[index], corrected, mask, ...measureNoise(corrected, mask), fullScale };
  });
  if (mostGaps > 0) {
    const kinds = inputs.flat ? 'NaN, infinite or unlit' : 'NaN or infinite';
    warn(`${counted(mostGaps, raws[0], kinds)} masked and filled in from the surroundings.`);
  }
  return channels;
}

export function cropChannel(channel: Channel, region: Region): Channel {
  const { raw, corrected, mask } = channel;
  const cropped = cropPlane(corrected, region);
  return {
    ...channel,
    raw: raw === corrected ? cropped : cropPlane(raw, region),
    corrected: cropped,
    mask: mask && cropPlane(mask, region),
  };
}

function findSaturated(
  channel: Channel,
  psf: Plane,
  level: RestoreSettings['saturation'],
  isEstimate: boolean,
): number[] {
  const { raw, fullScale, noise } = channel;
  if (level === 'off') return [];
  if (level === 'auto' && isEstimate && fullScale === PHOTOGRAPH_WHITE)
    return findGlare(raw, fullScale);
  if (level === 'auto') return fullScale ? findClipped(raw, fullScale, psf, noise) : [];
  const saturated = findAtOrAbove(raw, level);
  if (saturated.length < raw.data.length) return saturated;
  throw new InputError(
    `All of the data is at or above saturation ${level}; raise it.`,
    'saturation',
  );
}

/** @param most The count of each kind, in the channel that has the most. */
function warnOfDefects(
  most: Record<'hot' | 'lines' | 'saturated', number>,
  raw: Plane,
  warn: Warn,
): void {
  if (most.hot > 0) {
    const doubt = most.hot > PHOTON_SHARE * raw.data.length ? MAYBE_PHOTONS : '';
    warn(
      `${counted(most.hot, raw, 'hot or dead')} masked; set hotPixels=false to keep such values.${doubt}`,
    );
  }
  if (most.lines > 0) {
    const lines =
      most.lines === 1 ? '1 bad row or column was' : `${most.lines} bad rows or columns were`;
    warn(`${lines} masked; set hotPixels=false to keep such values.`);
  }
  if (most.saturated > 0) {
    warn(
      `${counted(most.saturated, raw, 'saturated')} masked; set saturation=off to keep such values.`,
    );
  }
}

/**
 * Masks hot and saturated samples. A saturated one keeps its value, as the best guess.
 * @param doubt A defect must stand out this many times further, where the PSF is only an estimate.
 */
export function maskDefects(
  channels: readonly Channel[],
  psf: Plane,
  settings: RestoreSettings,
  warn: Warn,
  doubt = 1,
): BoundedDeconvolution[] {
  const most = { hot: 0, lines: 0, saturated: 0 };
  const problems = channels.map((channel) => {
    const { corrected } = channel;
    const { noise, noiseCurve } = withStatedNoise(
      channel,
      settings,
      () => mean(corrected.data),
      warn,
    );
    const greaterNoise = doubt * Math.max(noise, channel.noise);
    const isGainStated = settings.gain !== 'auto';
    const hot = settings.hotPixels
      ? findHotPixels(
          corrected,
          psf,
          greaterNoise,
          noiseLineOf(isGainStated ? { noise, noiseCurve } : channel),
        )
      : [];
    const lines = settings.hotPixels ? findBadLines(corrected, psf, greaterNoise) : [];
    const bad = hot.concat(...lines);
    most.lines = Math.max(most.lines, lines.length);
    const saturated = findSaturated(channel, psf, settings.saturation, doubt > 1);
    most.hot = Math.max(most.hot, hot.length);
    most.saturated = Math.max(most.saturated, saturated.length);
    const mask = maskWithout(bad.concat(saturated), corrected, channel.mask);
    return {
      observed: inpaint(corrected, bad),
      mask,
      saturated,
      psf,
      boundary: settings.boundary,
      noise,
      noiseCurve,
    };
  });
  warnOfDefects(most, channels[0].raw, warn);
  return problems;
}
