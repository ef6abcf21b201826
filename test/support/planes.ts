import { drawPlane } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import { distance, norm } from '../../main/core/numeric/statistics';

/** Uniform values in [0, 1). */
export function randomPlane(width, height, seed = 1) {
  const random = new Random(seed);
  return drawPlane({ width, height }, () => random.uniform());
}

export function withNoise(plane, deviation, seed = 1) {
  const random = new Random(seed);
  return { ...plane, data: plane.data.map((value) => value + deviation * random.normal()) };
}

export function relativeError(values, expected) {
  if (values.length !== expected.length) {
    throw new Error(`${values.length} values, expected ${expected.length}`);
  }
  return distance(values, expected) / norm(expected);
}
