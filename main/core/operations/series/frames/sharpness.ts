import { createPlane, type Plane } from '../../../data/plane';

/** Means of whole blocks of `step` × `step` pixels. */
export function binPlane({ width, height, data }: Plane, step: number): Plane {
  const binned = createPlane({
    width: Math.floor(width / step),
    height: Math.floor(height / step),
  });
  const share = 1 / (step * step);
  for (let y = 0; y < binned.height * step; y++) {
    const row = Math.floor(y / step) * binned.width;
    for (let x = 0, at = y * width; x < binned.width; x++) {
      let total = 0;
      for (let k = 0; k < step; k++) total += data[at++];
      binned.data[row + x] += share * total;
    }
  }
  return binned;
}

/**
 * The mean of the cellular edge operator, (a[m,n] − a[m+1,n])² + (a[m,n+1] − a[m+1,n+1])², over both
 * orientations. Cells of 2 × 2 pixels keep pixel noise from deciding the score.
 */
export function sharpnessOf(plane: Plane): number {
  const { width, height, data } = binPlane(plane, 2);
  let total = 0;
  for (let y = 0; y + 1 < height; y++) {
    for (let at = y * width; at < (y + 1) * width - 1; at++) {
      const below = at + width;
      total += (data[at] - data[below]) ** 2 + (data[at + 1] - data[below + 1]) ** 2;
      total += (data[at] - data[at + 1]) ** 2 + (data[below] - data[below + 1]) ** 2;
    }
  }
  return total / ((width - 1) * (height - 1));
}
