import { padPlane, type Plane } from '../../../data/plane';
import { findLoners, screenValues } from '../../../kernels/defects';
import type { NoiseLine } from '../../../noise/noise-curve';
import { finiteRange } from '../../../numeric/statistics';
import { findSpikes } from './spikes';
import { inpaint } from '../../../signal/inpainting';

// A sample's softness is the spread of its neighbours as a share of its own height over them. It is
// near 0 for a hot or dead pixel, and no real source can be much less soft than the PSF.

/** Of the noise. Less finds fainter defects, and masks more photons. */
const MIN_DEVIATIONS = 8;
/** Of the greatest value. Computed data has errors of this size, and they are not normal. */
const ROUNDING = 1e-5;
/** A jump of fewer photons, or of fewer whole counts, may be chance on a dark field. */
const MIN_COUNTS = 8;
/** A defect is below this, and below this share of the PSF's. More finds defects on slopes, and risks stars. */
const MAX_SOFTNESS = 0.2;
const SHARE_OF_PSF_SOFTNESS = 0.4;
/** With a PSF that allows less than this, a star cannot be told from a hot pixel. */
const MIN_USABLE_SOFTNESS = 0.03;

/** Texture gives a few narrow passes by chance. They count only beside one of this many times the threshold. */
const MAX_CHANCE = 3;
const PLAIN = 2;

/** A sensor with this share of plain defects has more on edges, which are worth a slower search. */
const SHARE_FOR_SEARCH = 1e-4;
const MIN_FOR_SEARCH = 10;
const SEARCHES = 2;

const EVEN_NOISE: NoiseLine = { gain: 0, intercept: 0 };
const neighbours = new Float32Array(8);

/** Sorted. A spectrum's neighbours are two on each side, and an edge is mirrored. */
function neighboursOf({ width, height, data }: Plane, x: number, y: number): Float32Array {
  const mirrored = (at: number, offset: number, length: number): number =>
    at + offset >= 0 && at + offset < length ? at + offset : at - offset;
  const reach = height === 1 ? { x: 2, y: 0 } : { x: 1, y: 1 };
  let count = 0;
  for (let down = -reach.y; down <= reach.y; down++) {
    for (let across = -reach.x; across <= reach.x; across++) {
      if (across === 0 && down === 0) continue;
      neighbours[count++] = data[mirrored(y, down, height) * width + mirrored(x, across, width)];
    }
  }
  return neighbours.subarray(0, count).sort();
}

/** @param ignored How many neighbours to leave out at each extreme, as they may be defects too. */
function standOut(plane: Plane, x: number, y: number, ignored: number): [number, number] {
  const sorted = neighboursOf(plane, x, y);
  const [low, high] = [sorted[ignored], sorted[sorted.length - 1 - ignored]];
  const value = plane.data[y * plane.width + x];
  const jump = Math.max(value - high, low - value);
  return [jump, jump > 0 ? (high - low) / (jump + high - low) : 1];
}

/** The softness below which a sample cannot be the image of a point. */
function softnessLimit(psf: Plane, isLine: boolean, ignored: number): number {
  const padded = padPlane(psf, 2, isLine ? 0 : 2);
  const notable = 0.1 * finiteRange(psf.data).max;
  let least = 1;
  padded.data.forEach((weight, index) => {
    if (weight < notable) return;
    const [x, y] = [index % padded.width, Math.floor(index / padded.width)];
    least = Math.min(least, standOut(padded, x, y, ignored)[1]);
  });
  return Math.min(MAX_SOFTNESS, SHARE_OF_PSF_SOFTNESS * least);
}

/** The edge samples that stand clear of their neighbours along the edge; all of a spectrum is edge. */
function edgeCandidates({ width, height, data }: Plane, threshold: number): number[] {
  const candidates = new Set<number>();
  const walk = (first: number, step: number, count: number): void => {
    const last = first + (count - 1) * step;
    candidates.add(first).add(last);
    for (let i = first + step; i < last; i += step) {
      if ((data[i] - data[i - step]) * (data[i] - data[i + step]) > threshold ** 2)
        candidates.add(i);
    }
  };
  for (const row of [0, height - 1]) walk(row * width, 1, width);
  for (const column of [0, width - 1]) walk(column, width, height);
  return [...candidates];
}

function findStandouts(plane: Plane, psf: Plane, noise: number, line: NoiseLine): number[] {
  const { width, height } = plane;
  if (noise === 0 || width < 5 || height === 2) return [];
  const isLine = height === 1;
  const ignored = !isLine && softnessLimit(psf, isLine, 1) >= MAX_SOFTNESS / 2 ? 1 : 0;
  const limit = softnessLimit(psf, isLine, ignored);
  if (limit < MIN_USABLE_SOFTNESS) return [];
  const rounding = ROUNDING * Math.abs(screenValues(plane.data).max);
  const threshold = Math.max(MIN_DEVIATIONS * noise, rounding);
  const inner = isLine ? [] : findLoners(plane, threshold, 1 / limit - 1);
  const found = inner.concat(edgeCandidates(plane, threshold)).filter((index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const [jump, softness] = standOut(plane, x, y, ignored);
    const isFewCounts = jump < MIN_COUNTS * Math.max(line.gain, Number(Number.isInteger(jump)));
    // At an edge, the flank of a source just outside the frame is as steep as a defect.
    const isAtEdge = x === 0 || x === width - 1 || (!isLine && (y === 0 || y === height - 1));
    const photonVariance = line.gain * neighboursOf(plane, x, y)[isLine ? 2 : 4] + line.intercept;
    const isClear = jump > threshold && jump ** 2 > MIN_DEVIATIONS ** 2 * photonVariance;
    return isClear && softness < (isAtEdge ? limit / 4 : limit) && !isFewCounts;
  });
  const isPlain = (index: number): boolean =>
    standOut(plane, index % width, Math.floor(index / width), ignored)[0] > PLAIN * threshold;
  return found.length > MAX_CHANCE || found.some(isPlain) ? found : [];
}

/** The indices of lone samples, bright or dark, that neither the blur nor the noise can explain. */
export function findHotPixels(
  plane: Plane,
  psf: Plane,
  noise: number,
  line = EVEN_NOISE,
): number[] {
  let hot = findStandouts(plane, psf, noise, line);
  const isInfested = hot.length >= Math.max(MIN_FOR_SEARCH, SHARE_FOR_SEARCH * plane.data.length);
  for (let search = 0; search < SEARCHES && isInfested && plane.height > 1; search++) {
    const cleaned = inpaint(plane, hot);
    const more = findStandouts(cleaned, psf, noise, line).concat(findSpikes(cleaned, psf, noise));
    hot = [...new Set(hot.concat(more))];
  }
  return hot;
}
