import { cropPlane, sameSize, type Plane, type Region, type Size } from '../data/plane';
import { remembering } from '../data/remembered';
import { greatestBy } from '../numeric/extremes';
import { spreadRegions } from '../signal/tiling';
import type { Deconvolution } from './problem';

/** Detail is judged on a lattice of about this many points a side in each candidate. */
const LATTICE = 48;
/** A part this large is enough to choose a step count on. */
export const SAMPLE_SIDE = 384;

function isPlane(value: unknown): value is Plane {
  return value instanceof Object && 'data' in value && value.data instanceof Float32Array;
}

/** The same problem on a part of the frame. Every plane that lies over the frame is cut alike. */
export function cropProblem<P extends Deconvolution>(
  problem: P,
  region: Region,
  cropObserved: (plane: Plane, region: Region) => Plane = cropPlane,
): P {
  if (sameSize(region, problem.observed)) return problem;
  const cropped = Object.entries(problem)
    .filter(
      ([name, value]) => name !== 'psf' && isPlane(value) && sameSize(value, problem.observed),
    )
    .map(([name, plane]) => [
      name,
      (name === 'observed' ? cropObserved : cropPlane)(plane, region),
    ]);
  return { ...problem, ...Object.fromEntries(cropped), boundary: 'unknown' };
}

/** About `count` samples of a region, on a square lattice from its corner. */
export function latticeOf({ data, width }: Plane, region: Region, count: number): Float32Array {
  const stride = Math.ceil(Math.sqrt((region.width * region.height) / count));
  const [across, down] = [region.width, region.height].map((side) => Math.ceil(side / stride));
  const samples = new Float32Array(across * down);
  for (let row = 0; row < down; row++) {
    const start = (region.top + row * stride) * width + region.left;
    for (let x = 0; x < across; x++) samples[row * across + x] = data[start + x * stride];
  }
  return samples;
}

function detailIn({ data, width }: Plane, region: Region): number {
  const step = Math.ceil(Math.max(region.width, region.height) / LATTICE);
  let detail = 0;
  for (let y = region.top; y < region.top + region.height; y += step) {
    for (let x = region.left + step; x < region.left + region.width; x += step) {
      const at = y * width + x;
      const above = y > region.top ? at - step * width : at;
      detail += Math.abs(data[at] - data[at - step]) + Math.abs(data[at] - data[above]);
    }
  }
  return detail;
}

/** Of the regions of a size that overlap by half, the one with the most detail. */
export function busiestRegion(plane: Plane, size: Size): Region {
  const candidates = spreadRegions(plane, size, (room, side) =>
    Math.ceil(room / Math.ceil(side / 2)),
  );
  return greatestBy(candidates, (region) => detailIn(plane, region));
}

const rememberedRegion = remembering(busiestRegion);
const rememberedPart = remembering((plane, region: Region) => cropPlane(plane, region));

/** The same part of each channel, where the middle one has the most detail. */
export function busiestParts<P extends Deconvolution>(
  problems: readonly P[],
  side: number,
): readonly P[] {
  const { observed, psf } = problems[problems.length >> 1];
  if (observed.data.length <= side * side) return problems;
  const size: Size = {
    width: Math.min(observed.width, Math.max(side, 4 * psf.width)),
    height: Math.min(observed.height, Math.max(side, 4 * psf.height)),
  };
  const busiest = rememberedRegion(observed, size);
  return problems.map((problem) => cropProblem(problem, busiest, rememberedPart));
}

/** The part of a large problem with the most detail. Settings chosen on it serve for the whole. */
export function busiestPart<P extends Deconvolution>(problem: P, side: number): P {
  return busiestParts([problem], side)[0];
}
