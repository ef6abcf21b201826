import { reflectIndex } from '../../signal/boundary';
import { createPlane, type Plane, type Region } from '../../data/plane';
import type { Factors } from '../../operators/sampling/footprint';

/** Keys's cubic, which passes through the samples. */
function cubic(offset: number): number {
  const t = Math.abs(offset);
  return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((2.5 - 0.5 * t) * t - 4) * t + 2;
}

/** Enlarges each row and writes it as a column, so that two calls enlarge both axes. */
function rowsIntoColumns(plane: Plane, factor: number, first: number, length: number): Plane {
  const { width, height, data } = plane;
  const output = createPlane({ width: height, height: length });
  for (let cell = 0; cell < length; cell++) {
    const place = (first + cell + 0.5) / factor - 0.5;
    for (let tap = Math.floor(place) - 1; tap <= Math.floor(place) + 2; tap++) {
      const weight = cubic(tap - place);
      const x = reflectIndex(tap, width);
      for (let y = 0; y < height; y++)
        output.data[cell * height + y] += weight * data[y * width + x];
    }
  }
  return output;
}

/** Bicubic enlargement. `field` is in fine cells, and is filled by mirroring outside the frame. */
export function enlarge(frame: Plane, { across, down }: Factors, field?: Region): Plane {
  const whole = { left: 0, top: 0, width: frame.width * across, height: frame.height * down };
  const { left, top, width, height } = field ?? whole;
  return rowsIntoColumns(rowsIntoColumns(frame, across, left, width), down, top, height);
}
