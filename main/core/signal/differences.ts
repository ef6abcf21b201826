// Central differences. Each is 0 on the plane's edge.

import { createPlane, type Plane } from '../data/plane';

/** The length of the gradient, over two samples. */
export function slopesOf({ width, height, data }: Plane): Plane {
  const slopes = createPlane({ width, height });
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const across = data[at + 1] - data[at - 1];
      slopes.data[at] = Math.sqrt(across ** 2 + (data[at + width] - data[at - width]) ** 2);
    }
  }
  return slopes;
}

/** The second difference down of that across, which straight edges along the grid do not raise. */
export function mixedDifference({ width, height, data }: Plane): Float32Array {
  const response = new Float32Array(data.length);
  const bend = (at: number): number => data[at - 1] - 2 * data[at] + data[at + 1];
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      response[at] = bend(at - width) - 2 * bend(at) + bend(at + width);
    }
  }
  return response;
}
