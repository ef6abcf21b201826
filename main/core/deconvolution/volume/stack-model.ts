import { cropPlane, difference, filledPlane, padPlane, type Plane } from '../../data/plane';
import { wholeRegion } from '../../data/region';
import { slicesOf, type Volume } from '../../data/volume';
import { noiseLineOf, type Noise } from '../../noise/noise-curve';
import { clamp, dot, finiteRange, sum } from '../../numeric/statistics';
import { smooth } from '../../signal/smoothing';
import { splitRegion } from '../../signal/tiling';
import { varianceAt, type VarianceLine } from '../model/variance';

/** What the solvers need to know of a stack's camera and of its specimen. */
export interface StackModel {
  /** The level with no light from the specimen: the camera's offset, and any even background. */
  readonly offset: number;
  /** The noise's typical deviation. */
  readonly noise: number;
  /** Its least is the dark's, at the offset. */
  readonly variance: VarianceLine;
  /** The level above the offset at which most of the light lies. */
  readonly brightness: number;
  /** A fit that leaves more than this, as a root mean square, has a PSF that does not suit the data. */
  readonly maxResidual: number;
  /** The power of the specimen's fine detail before the blur, over that of the noise. */
  readonly contrast: number;
  /** The pixel's width over the spacing of the slices. */
  readonly axial: number;
}

export interface StackFacts extends Noise {
  readonly offset: number;
  readonly axial: number;
}

/** Detail is the difference of these two Gaussians within a slice: a band that any usable PSF passes. */
const BAND = { fine: 1, coarse: 2 };
/** Holds the band's whole response. */
const BAND_SIDE = 15;
/** Detail is measured in columns of this side, so that empty parts of the field do not dilute it. */
const COLUMN = { width: 48, height: 48 };
/** Neighbours in the band share their noise, about this many of them. */
const SAMPLES_TO_FREEDOM = 12;
/** Detail counts past this many deviations of the noise's power, and this error of its estimate. */
const SIGNIFICANCE = { deviations: 3, share: 0.05 };
/** At the least, a blank stack comes out level. Past the most, a real PSF's error outweighs the noise. */
const CONTRAST = { least: 0.05, most: 5e4 };
/** A residual is too large past both this many deviations of the noise and this share of the signal. */
const MISFIT = { deviations: 3, share: 0.05 };
/** Single precision leaves about this share of the largest value as noise. */
const MIN_NOISE = 1e-6;
/** The noise curve is a line through the brighter levels, and can fall to zero before the offset. */
const MIN_DARK_SHARE = 0.01;

type NoiseLevels = Pick<StackModel, 'offset' | 'noise' | 'variance'>;

function noiseLevelsOf(observed: Volume, facts: StackFacts): NoiseLevels {
  const { offset, noiseCurve } = facts;
  const { min, max } = finiteRange(observed.data);
  const noise = Math.max(facts.noise, MIN_NOISE * (Math.max(max, -min) || 1));
  const { gain, intercept } = noiseLineOf({ noise, noiseCurve });
  const least = Math.max(intercept + gain * offset, MIN_DARK_SHARE * noise ** 2);
  return { offset, noise, variance: { gain, intercept: least - gain * offset, least } };
}

const detailOf = (slice: Plane): Plane =>
  difference(smooth(slice, BAND.fine), smooth(slice, BAND.coarse));

/** The share of a white scene's power that passes a kernel and then the band. */
function passedBy(slices: readonly Plane[]): number {
  const powers = slices.map((slice) => {
    // A small PSF ends before the band's response does.
    const [across, down] = [slice.width, slice.height].map((side) =>
      side < BAND_SIDE ? BAND_SIDE >> 1 : 0,
    );
    const detail = detailOf(padPlane(slice, across, down)).data;
    return dot(detail, detail);
  });
  return sum(powers);
}

function measureContrast(observed: Volume, psf: Volume, levels: NoiseLevels): number {
  const bandShare = passedBy([filledPlane({ width: 1, height: 1 }, 1)]);
  const slices = slicesOf(observed);
  const details = slices.map(detailOf);
  const columns = splitRegion(wholeRegion(observed), COLUMN).map((column) => {
    const count = column.width * column.height * observed.depth;
    const parts = details.map((detail) => cropPlane(detail, column).data);
    const power = sum(parts.map((part) => dot(part, part))) / count;
    const level = sum(slices.map((slice) => sum(cropPlane(slice, column).data))) / count;
    const noisePower = bandShare * varianceAt(levels.variance, level);
    const scatter = Math.sqrt((2 * SAMPLES_TO_FREEDOM) / count);
    const margin = SIGNIFICANCE.share + SIGNIFICANCE.deviations * scatter;
    const excess = Math.max(power - (1 + margin) * noisePower, 0);
    return { excess, ratio: excess / noisePower };
  });
  const weighted = sum(columns.map(({ excess, ratio }) => excess * ratio));
  if (weighted === 0) return 0;
  const ratio = weighted / sum(columns.map(({ excess }) => excess));
  return (ratio * bandShare) / passedBy(slicesOf(psf));
}

function measureLight(
  { data }: Volume,
  levels: NoiseLevels,
): Pick<StackModel, 'brightness' | 'maxResidual'> {
  let [light, squares] = [0, 0];
  for (let i = 0; i < data.length; i++) {
    const level = Math.max(data[i] - levels.offset, 0);
    light += level;
    squares += level * level;
  }
  const noise = Math.sqrt(varianceAt(levels.variance, levels.offset + light / data.length));
  const signal = Math.sqrt(squares / data.length);
  return {
    brightness: light > 0 ? squares / light : 0,
    maxResidual: Math.max(MISFIT.deviations * noise, MISFIT.share * signal),
  };
}

export function fitStackModel(observed: Volume, psf: Volume, facts: StackFacts): StackModel {
  const levels = noiseLevelsOf(observed, facts);
  return {
    ...levels,
    axial: facts.axial,
    ...measureLight(observed, levels),
    contrast: clamp(measureContrast(observed, psf, levels), CONTRAST.least, CONTRAST.most),
  };
}
