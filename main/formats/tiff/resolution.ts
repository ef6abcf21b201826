// The resolution tags: pixels in one unit of length, as a ratio of 32-bit whole numbers.
import { pixelSizeOf, type PixelSize } from '../../core/data/metadata';
import type { Directory } from './directory';
import { LARGEST_LONG, RESOLUTION_UNIT } from './tags';

/** In micrometres, a little finer than 1200 to the inch. Coarser figures are settings for printing. */
const COARSEST_PIXEL = 20;
const MICROMETRES: Readonly<Record<number, number>> = {
  [RESOLUTION_UNIT.inch]: 25400,
  [RESOLUTION_UNIT.centimetre]: 10000,
};
/** ImageJ cuts every resolution off at the sixth decimal. */
const IMAGEJ_DENOMINATOR = 1e6;
const DOUBLE_DIGITS = 17;

/** The side of a pixel. Of the sides that ImageJ would store alike, it is the shortest decimal. */
function sideOf([pixels, length]: readonly number[]): number {
  const side = length / pixels;
  if (length !== IMAGEJ_DENOMINATOR) return side;
  for (let digits = 1; digits < DOUBLE_DIGITS; digits++) {
    const short = Number(side.toPrecision(digits));
    if (Math.abs(length / short - pixels) < 1) return short;
  }
  return side;
}

/** The width and height of a pixel, in the file's unit. NaN where one is not stated. */
export function pixelSides(directory: Directory): number[] {
  return [directory.ratio('xResolution'), directory.ratio('yResolution')].map(sideOf);
}

/** The pixel size of a TIFF that has nothing but the resolution tags. */
export function pixelSizeIn(directory: Directory): PixelSize | undefined {
  const unit = MICROMETRES[directory.number('resolutionUnit', RESOLUTION_UNIT.inch)];
  const [width, height] = pixelSides(directory).map((side) => side * unit);
  return width < COARSEST_PIXEL ? pixelSizeOf(width, 'µm', height) : undefined;
}

/** The resolution for a pixel's side: the last convergent of its continued fraction that fits. */
export function resolutionFor(side: number): number[] {
  let [earlier, best] = [
    [1, 0],
    [0, 1],
  ];
  for (let rest = side; best[1] / best[0] !== side; rest = 1 / (rest % 1)) {
    const next = best.map((part, index) => Math.floor(rest) * part + earlier[index]);
    if (!next.every((part) => part <= LARGEST_LONG)) break;
    [earlier, best] = [best, next];
  }
  if (best.includes(0)) return side < 1 ? [LARGEST_LONG, 1] : [1, LARGEST_LONG];
  return best;
}
