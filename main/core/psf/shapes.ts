import { createPlane, drawPlane, type Plane } from '../data/plane';
import { clamp } from '../numeric/statistics';
import { airyProfile } from './airy';
import { drawKernel, normalised, refusePsf, trimmed } from './kernel';

// Every length here is in samples. A shape with `isLine` set is one row, for a spectrum.

const MAX_REACH = { image: 2048, line: 1 << 20 };
/** In deviations, where a Gaussian is 0.03% of its peak. More would only widen the padding. */
const GAUSSIAN_REACH = 4;
/** e⁻¹⁰ of the peak. */
const EXPONENTIAL_REACH = 10;
/** Slow wings are cut where they fall to this share of the peak, or at `MOFFAT_REACH` widths. */
const WING_FLOOR = 1e-5;
const MOFFAT_REACH = 12;
/** In units of λN; the ten rings inside hold 98% of the light. */
const AIRY_REACH = 10.25;
const SMEAR_POINTS_PER_SAMPLE = 64;
const RADIANS = Math.PI / 180;

function reachOf(extent: number, isLine = false): number {
  const most = isLine ? MAX_REACH.line : MAX_REACH.image;
  if (extent <= most) return Math.ceil(extent);
  const reach = `${Math.ceil(extent)} samples from its centre, and the limit is ${most}`;
  return refusePsf(`The PSF would reach ${reach}; check its size and unit.`);
}

/** A round shape, averaged over each sample on a grid of `points` a side. */
function radialKernel(
  extent: number,
  isLine: boolean,
  points: number,
  profile: (radius: number) => number,
): Plane {
  const reach = reachOf(extent, isLine);
  const offsets = Array.from({ length: points }, (_, index) => (index + 0.5) / points - 0.5);
  const rows = isLine ? [0] : offsets;
  return drawKernel(reach, isLine ? 0 : reach, (x, y) => {
    let total = 0;
    for (const down of rows) {
      for (const across of offsets)
        total += profile(Math.sqrt((x + across) ** 2 + (y + down) ** 2));
    }
    return total;
  });
}

/** An odd number of points a side that resolves a feature of this size. */
const pointsFor = (size: number): number => 2 * clamp(Math.floor(8 / size), 0, 7) + 1;

/** Sampled at the centres of the samples. `sigma` lies along `angle`, and `across` across it. */
export function gaussianKernel(sigma: number, isLine = false, across = sigma, angle = 0): Plane {
  const [cosine, sine] = [Math.cos(angle * RADIANS), Math.sin(angle * RADIANS)];
  const reach = reachOf(GAUSSIAN_REACH * Math.max(sigma, across), isLine);
  return drawKernel(reach, isLine ? 0 : reach, (x, y) => {
    const along = (x * cosine - y * sine) / sigma;
    const aside = (x * sine + y * cosine) / across;
    return Math.exp(-(along ** 2 + aside ** 2) / 2);
  });
}

/** The share of the sample at `offset` that lies within a centred interval. */
function coverage(offset: number, length: number): number {
  return Math.max(0, Math.min(offset + 0.5, length / 2) - Math.max(offset - 0.5, -length / 2));
}

/** A centred slit, whose end samples are partly covered. */
export function slitKernel(width: number): Plane {
  return drawKernel(reachOf((width - 1) / 2, true), 0, (x) => coverage(x, width));
}

/** A side of a whole number of samples is exactly that many, so an even one is off centre. */
export function boxKernel(width: number, height = width): Plane {
  const [columns, rows] = [width, height].map((side) => {
    reachOf(side / 2);
    return Number.isInteger(side) ? new Float32Array(side).fill(1) : slitKernel(side).data;
  });
  const size = { width: columns.length, height: rows.length };
  return normalised(drawPlane(size, (x, y) => columns[x] * rows[y]));
}

/** The share of a point that goes to the next sample: linear at softness 1, a step near 0. */
function shareOfNext(fraction: number, softness: number): number {
  return clamp(0.5 + (fraction - 0.5) / softness, 0, 1);
}

/**
 * A straight path, shared bilinearly between samples. Within 15° of an axis the sharing along
 * that axis fades out, so that a level or upright smear is the plain box of that length.
 */
export function motionKernel(length: number, angle: number): Plane {
  const [cosine, sine] = [Math.cos(angle * RADIANS), Math.sin(angle * RADIANS)];
  const [softX, softY] = [sine, cosine].map((other) => clamp(4 * Math.abs(other), 1e-6, 1));
  const reach = reachOf(length / 2) + 1;
  const side = 2 * reach + 1;
  const kernel = createPlane({ width: side, height: side });
  const count = 2 * Math.ceil((length * SMEAR_POINTS_PER_SAMPLE) / 2);
  for (let point = 0; point < count; point++) {
    const along = length * ((point + 0.5) / count - 0.5);
    // Single precision drops the rounding error of cos 90°, which would add a faint column.
    const [x, y] = [Math.fround(reach + along * cosine), Math.fround(reach - along * sine)];
    const [right, down] = [shareOfNext(x % 1, softX), shareOfNext(y % 1, softY)];
    const corner = Math.floor(y) * side + Math.floor(x);
    kernel.data[corner] += (1 - right) * (1 - down);
    kernel.data[corner + 1] += right * (1 - down);
    kernel.data[corner + side] += (1 - right) * down;
    kernel.data[corner + side + 1] += right * down;
  }
  return normalised(trimmed(kernel));
}

/** Each sample is weighted by its area inside the circle. */
export function diskKernel(radius: number): Plane {
  const strips = 16;
  const reach = reachOf(Math.max(0, radius - 0.5));
  if (reach === 0) return boxKernel(1);
  return drawKernel(reach, reach, (x, y) => {
    const [far, near] = [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))];
    let area = 0;
    for (let strip = 0; strip < strips; strip++) {
      const offset = near + (strip + 0.5) / strips - 0.5;
      area += coverage(far, 2 * Math.sqrt(Math.max(0, radius ** 2 - offset ** 2)));
    }
    return area;
  });
}

/** (1 + (r/α)²)^−β, given by its full width at half maximum. With β = 1 it is a Lorentzian. */
export function moffatKernel(fwhm: number, beta: number, isLine = false): Plane {
  const core = fwhm / (2 * Math.sqrt(2 ** (1 / beta) - 1));
  const extent = Math.min(core * Math.sqrt(WING_FLOOR ** (-1 / beta) - 1), MOFFAT_REACH * fwhm);
  return radialKernel(extent, isLine, 1, (radius) => (1 + (radius / core) ** 2) ** -beta);
}

/** exp(−r / scale). */
export function exponentialKernel(scale: number, isLine = false): Plane {
  return radialKernel(EXPONENTIAL_REACH * scale, isLine, 1, (radius) => Math.exp(-radius / scale));
}

/** The Airy pattern, averaged over each pixel. `scale` is λN in pixels. */
export function airyKernel(scale: number): Plane {
  const entriesPerScale = 256;
  const profile = airyProfile(AIRY_REACH, entriesPerScale);
  return radialKernel(AIRY_REACH * scale, false, pointsFor(scale), (radius) => {
    const entry = Math.round((radius / scale) * entriesPerScale);
    return entry < profile.length ? profile[entry] : 0;
  });
}
