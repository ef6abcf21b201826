// The small stack that most tests of a restoration use.
import { Random } from '../../main/core/numeric/random';
import { distance } from '../../main/core/numeric/statistics';
import { extent, imaged, raised, SOFT_PSF, spots, stackOf } from './support';

export const SIZE = extent(32, 28, 14);
export const psf = stackOf(SOFT_PSF);

export function scatter(size, count, seed = 1) {
  const random = new Random(seed);
  const place = () => [
    ...Object.values(size).map((side) => random.between(0, side)),
    random.between(2000, 6000),
  ];
  return spots(size, Array.from({ length: count }, place));
}

export const scene = scatter(SIZE, 25);
export const observed = imaged(scene);
export const gainOf = (volume, before = observed, truth = raised(scene)) =>
  20 * Math.log10(distance(before.data, truth.data) / distance(volume.data, truth.data));
