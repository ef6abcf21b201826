import type { Dataset } from '../data/dataset';
import type { Plane } from '../data/plane';
import { InputError } from '../input-error';
import { distance, dot, jointRange, mean, sum } from '../numeric/statistics';
import { alignedWith, channelsOf } from './align';
import { structuralSimilarity } from './ssim';

export type Metrics = {
  /** In decibels. */
  readonly psnr: number;
  readonly ssim: number;
  /** ‖result − truth‖ / ‖truth‖. Absent where the truth is zero everywhere. */
  readonly relativeError: number | undefined;
};

/** The step of single precision: an exact match scores 144.5 dB, and not infinity. */
const MIN_RELATIVE_ERROR = 2 ** -24;

/** The range of the truth, which stands for the peak signal in PSNR and SSIM. */
function peakOf(truth: readonly Plane[]): number {
  const { min, max } = jointRange(truth.map(({ data }) => data));
  return max - min || Math.abs(max) || 1;
}

/** Scores channels against true ones of the same size, with no fitting of gain or shift. */
export function scorePlanes(
  result: readonly Plane[],
  truth: readonly Plane[],
  peak = peakOf(truth),
): Metrics {
  const squares = sum(truth.map(({ data }, index) => distance(result[index].data, data) ** 2));
  const energy = sum(truth.map(({ data }) => dot(data, data)));
  const error = Math.sqrt(squares / (truth.length * truth[0].data.length));
  return {
    psnr: -20 * Math.log10(Math.max(error / peak, MIN_RELATIVE_ERROR)),
    ssim: mean(truth.map((plane, index) => structuralSimilarity(result[index], plane, peak))),
    relativeError: energy > 0 ? Math.sqrt(squares / energy) : undefined,
  };
}

export function requireWholeTruth({ data }: Plane): void {
  if (Number.isFinite(sum(data))) return;
  throw new InputError('The truth holds NaN or infinite values; give a complete one.', 'truth');
}

/** The truth, sample for sample beside an image or spectrum. One that cannot match is refused. */
export function truthFor(truth: Dataset, like: Dataset): Plane[] {
  const planes = alignedWith(truth, like, 'truth');
  planes.forEach(requireWholeTruth);
  return planes;
}

/** PSNR, SSIM and relative error of an image or spectrum. The peak is 255 for an 8-bit truth. */
export function metricsAgainst(result: Dataset, truth: Dataset): Metrics {
  const isBytes = truth.kind === 'image' && truth.raster.channels[0] instanceof Uint8Array;
  const planes = truthFor(truth, result);
  return scorePlanes(channelsOf(result), planes, isBytes ? 255 : undefined);
}
