import type { Plane, Point } from '../../../data/plane';

/** The image moments of the samples above a level, to second order. `x` and `y` are the centroid. */
export interface Light extends Point {
  readonly area: number;
  readonly flux: number;
  /** About the centroid along each axis, in pixels². */
  readonly variance: Point;
}

/** Each sample counts by its height above `sky`. */
export function lightAbove({ width, data }: Plane, level: number, sky = 0): Light {
  let [area, flux, sumX, sumY, squaresX, squaresY] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < data.length; at++) {
    if (data[at] <= level) continue;
    const [x, y, light] = [at % width, Math.floor(at / width), data[at] - sky];
    area++;
    flux += light;
    sumX += light * x;
    sumY += light * y;
    squaresX += light * x * x;
    squaresY += light * y * y;
  }
  const [x, y] = [sumX / flux, sumY / flux];
  const variance = { x: squaresX / flux - x * x, y: squaresY / flux - y * y };
  return { x, y, area, flux, variance };
}
