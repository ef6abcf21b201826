// Fixed-pattern noise: cells whose gains or dark levels differ. In a scan within one pixel, each cell
// repeats its error in every frame, so neither the misfit nor the ring correlation can tell it from the
// scene. But a whole scan treats every fine cell alike, and a scene knows nothing of the sensor's grid,
// so grain that prefers one place in each pixel must come from the sensor.

import type { Shift } from '../../data/dataset';
import type { Plane } from '../../data/plane';
import { finiteRange, median } from '../../numeric/statistics';
import type { Factors } from '../../operators/sampling/footprint';
import { gridFactorOf } from '../../scan/shift-table';
import { mixedDifference } from '../../signal/differences';
import type { Calibration } from './calibrate';
import { isTrusted } from './frame-stack';
import { missingSteps } from './regular-scan';

/** The roughest place of a pixel over the smoothest. Sound simulated scans stay near 1.2, and below this with jitter. */
const MAX_UNEVENNESS = 2;
/** With fewer pixels, chance alone can reach that. */
const MIN_PIXELS = 150;
/** In sensor pixels. The fit is unsure this near the window's edge. */
const BORDER = 2;

/** The median size of the mixed second difference at one place of each pixel. */
function grainAt(place: number, { width, height, data }: Plane, { across, down }: Factors): number {
  const sizes: number[] = [];
  for (let y = BORDER * down + Math.floor(place / across); y < height - BORDER * down; y += down) {
    for (let x = BORDER * across + (place % across); x < width - BORDER * across; x += across) {
      sizes.push(Math.abs(data[y * width + x]));
    }
  }
  return sizes.length < MIN_PIXELS ? NaN : median(sizes);
}

/** It is false for all but whole regular scans, since uneven positions leave an uneven grain too. */
export function showsFixedPattern(
  shifts: readonly Shift[],
  { sample, views, noise }: Calibration,
  factors: Factors,
): boolean {
  const isWhole = missingSteps(shifts, factors) === 0 && views.every(isTrusted);
  if (!isWhole || gridFactorOf(shifts) !== factors.across) return false;
  const places = Array.from({ length: factors.across * factors.down }, (_, place) => place);
  const grain = { ...sample, data: mixedDifference(sample) };
  const { min, max } = finiteRange(places.map((place) => grainAt(place, grain, factors)));
  return max > Math.max(MAX_UNEVENNESS * min, noise);
}
