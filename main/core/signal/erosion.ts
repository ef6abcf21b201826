import { copyPlane, mapPlane, type Plane } from '../data/plane';

/** Grey erosion: the least value within `reach` samples along each axis. */
export function eroded(plane: Plane, reach: number): Plane {
  const { width } = plane;
  const result = copyPlane(plane);
  const { data } = result;
  // Each pass takes in one more neighbour on one side, in the order that leaves it yet unchanged.
  for (let pass = 0; pass < reach; pass++) {
    for (let row = 0; row < data.length; row += width) {
      for (let i = row; i < row + width - 1; i++) data[i] = Math.min(data[i], data[i + 1]);
      for (let i = row + width - 1; i > row; i--) data[i] = Math.min(data[i], data[i - 1]);
    }
    for (let i = 0; i < data.length - width; i++) data[i] = Math.min(data[i], data[i + width]);
    for (let i = data.length - 1; i >= width; i--) data[i] = Math.min(data[i], data[i - width]);
  }
  return result;
}

const negated = (plane: Plane): Plane => mapPlane(plane, (value) => -value);

/** Morphological closing: fills each dip that is narrower than the square, up to its rim. */
export function closed(plane: Plane, reach: number): Plane {
  return eroded(negated(eroded(negated(plane), reach)), reach);
}
