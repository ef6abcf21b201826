import { varianceAt, varianceLineOf } from '../../../../deconvolution/model/variance';
import type { Deconvolution } from '../../../../deconvolution/problem';
import type { Source } from '../../../../estimation/points/source';
import { clamp, median } from '../../../../numeric/statistics';
import { forEachSide } from '../../../../signal/inpainting';

/** In deviations of the PSF: how far the glare of a source is followed, for a defect and for a star. */
const REACH = { sharp: 3, bright: 16 };
/** Glare ends where it stands less than this many deviations of the noise above its surroundings. */
const MIN_GLARE = 5;
const RIM_SAMPLES = 32;

/** The samples that a source lights, and their neighbours. */
function glareOf(problem: Deconvolution, { x, y }: Source, reach: number): Set<number> {
  const { observed } = problem;
  const { width, height, data } = observed;
  const indexAt = (column: number, row: number): number =>
    clamp(Math.round(row), 0, height - 1) * width + clamp(Math.round(column), 0, width - 1);
  const angles = Array.from({ length: RIM_SAMPLES }, (_, k) => (2 * Math.PI * k) / RIM_SAMPLES);
  const level = median(
    angles.map((angle) => data[indexAt(x + reach * Math.cos(angle), y + reach * Math.sin(angle))]),
  );
  const least = level + MIN_GLARE * Math.sqrt(varianceAt(varianceLineOf(problem), level));
  const glare = new Set([indexAt(x, y)]);
  for (const index of glare) {
    const isNear = Math.hypot((index % width) - x, Math.floor(index / width) - y) < reach;
    if (isNear && (data[index] > least || glare.size === 1))
      forEachSide(observed, index, (side) => glare.add(side));
  }
  return glare;
}

/** The samples lit by what the PSF cannot have made. */
export function glareOfAll(
  problem: Deconvolution,
  foreign: readonly Source[],
  sigma: number,
): Set<number> {
  const reachOf = ({ spread }: Source): number => sigma * REACH[spread < 0 ? 'sharp' : 'bright'];
  return new Set(foreign.flatMap((source) => [...glareOf(problem, source, reachOf(source))]));
}
