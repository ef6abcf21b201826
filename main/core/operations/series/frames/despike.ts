import { copyPlane, type Plane } from '../../../data/plane';

/** An impulse lies beyond its neighbours by this many times their own spread. A speckle does not. */
const MIN_LEAP = 2;

/**
 * A copy in which lone outliers take their neighbours' level. The highest and the lowest neighbour
 * are ignored, so that two impulses side by side do not shield each other.
 */
export function despike(plane: Plane): Plane {
  const { width, height, data } = plane;
  const cleaned = copyPlane(plane);
  const beside = (index: number, step: number, length: number): number =>
    index + step < 0 || index + step >= length ? index - 2 * step : index + step;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let highest = -Infinity;
      let high = -Infinity;
      let lowest = Infinity;
      let low = Infinity;
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx += dy === 0 ? 2 : 1) {
          const value = data[beside(y, dy, height) * width + beside(x, dx, width)];
          high = Math.max(high, Math.min(highest, value));
          highest = Math.max(highest, value);
          low = Math.min(low, Math.max(lowest, value));
          lowest = Math.min(lowest, value);
        }
      }
      const at = y * width + x;
      const leap = MIN_LEAP * (high - low);
      if (data[at] > high + leap || data[at] < low - leap) cleaned.data[at] = (high + low) / 2;
    }
  }
  return cleaned;
}
