import type { Point, Size } from '../../../data/plane';
import { median } from '../../../numeric/statistics';

/** On each side of the frame, which tells the centre from the edges and the corners. */
const ZONES = 3;
/** The median of fewer could be that of a double star. */
const MIN_STARS = 3;

/** The stars' median width in each ninth of the frame, by rows; NaN where it has too few. */
export function widthsByZone(
  stars: readonly (Point & { readonly fwhm: number })[],
  { width, height }: Size,
): number[][] {
  const zoneOf = (place: number, length: number): number => Math.floor((ZONES * place) / length);
  return Array.from({ length: ZONES }, (_, row) =>
    Array.from({ length: ZONES }, (_, column) => {
      const inside = stars.filter(
        ({ x, y }) => zoneOf(x, width) === column && zoneOf(y, height) === row,
      );
      return inside.length < MIN_STARS ? NaN : median(inside.map(({ fwhm }) => fwhm));
    }),
  );
}
