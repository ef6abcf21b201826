import type { Plane } from '../data/plane';
import { dot, median } from '../numeric/statistics';

/** A fourth difference. It passes little but the highest frequencies, where blur leaves only noise. */
export const DIFFERENCE = [1, -4, 6, -4, 1];
/** What it multiplies the variance of white noise by. */
export const DIFFERENCE_POWER = dot(DIFFERENCE, DIFFERENCE);
/** More would steady the median further, at a cost in time. */
const WINDOWS_WANTED = 20_000;
/** The median of |x| for a standard normal x. */
export const NORMAL_MEDIAN = 0.6745;
/** With fewer windows than this that vary at all, the data is a noise-free drawing. */
const MIN_VARYING_SHARE = 0.2;
/** The deviation of an error spread evenly over one count. */
const ROUNDING_NOISE = Math.sqrt(1 / 12);
/** Whole numbers that span less than this are more likely a drawing than a converter's counts. */
const MIN_COUNT_SPAN = 16;

/** The windows of an even lattice that vary at all. Flat ones, such as clipped ones, say nothing. */
export interface NoiseSamples {
  /** The size of the difference, scaled to pass white noise unchanged. */
  readonly responses: Float64Array;
  /** The data's mean, weighted as the response weighs each sample's variance. */
  readonly levels: Float64Array;
  /** The number of windows, flat ones included. */
  readonly windows: number;
}

/** The stencil's weights, and the offset of each from the window's first sample. */
function stencilFor({ width, height }: Plane): { weights: Float64Array; offsets: Int32Array } {
  const along = (length: number): number[] => (length >= DIFFERENCE.length ? DIFFERENCE : [1]);
  const [across, down] = [along(width), along(height)];
  const gain = Math.sqrt(dot(across, across) * dot(down, down));
  return {
    weights: new Float64Array(down.flatMap((y) => across.map((x) => (x * y) / gain))),
    offsets: new Int32Array(down.flatMap((_, y) => across.map((_, x) => y * width + x))),
  };
}

/** @param mask 0 at samples to leave out. */
export function sampleNoise(plane: Plane, mask?: Plane): NoiseSamples {
  const { width, data } = plane;
  const { weights, offsets } = stencilFor(plane);
  const last = offsets[offsets.length - 1];
  // An odd stride visits every phase of a JPEG block or a colour mosaic.
  const stride = Math.floor(Math.sqrt(data.length / WINDOWS_WANTED)) | 1;
  const [responses, levels]: number[][] = [[], []];
  let windows = 0;
  for (let row = 0; last > 0 && row + last < data.length; row += stride * width) {
    for (let start = row; start + (last % width) < row + width; start += stride) {
      let response = 0;
      let level = 0;
      for (let k = 0; k < offsets.length; k++) {
        const index = start + offsets[k];
        const change = mask?.data[index] === 0 ? NaN : data[index] - data[start];
        response += weights[k] * change;
        level += weights[k] * weights[k] * change;
      }
      if (!Number.isFinite(response)) continue;
      windows++;
      if (Math.abs(response) <= 1e-12 * Math.abs(level)) continue;
      responses.push(Math.abs(response));
      levels.push(data[start] + level);
    }
  }
  return { responses: new Float64Array(responses), levels: new Float64Array(levels), windows };
}

/** The span of data that is all whole numbers, and 0 for any other. */
export function countSpanOf({ data }: Plane): number {
  const stride = Math.ceil(data.length / WINDOWS_WANTED);
  let span = 0;
  for (let i = 0; i < data.length; i += stride) {
    if (data[i] % 1) return 0;
    span = Math.max(span, Math.abs(data[i] - data[0]) || 0);
  }
  return span;
}

/**
 * The standard deviation of white noise, from the median of a high-order difference (after Donoho
 * and Johnstone, 1994). Data in whole counts has at least its rounding noise.
 * @param mask 0 at samples to leave out.
 */
export function estimateNoise(
  plane: Plane,
  mask?: Plane,
  samples = sampleNoise(plane, mask),
): number {
  const isNoisy = samples.responses.length > MIN_VARYING_SHARE * samples.windows;
  const noise = isNoisy ? median(samples.responses) / NORMAL_MEDIAN : 0;
  return Math.max(noise, countSpanOf(plane) >= MIN_COUNT_SPAN ? ROUNDING_NOISE : 0);
}
