import type { Size } from '../data/plane';
import { radicesOf } from '../kernels/line-plan';

/** The least multiple of `multiple`, not below `length`, with no prime factor above 5. */
export function fastLength(length: number, multiple = 1): number {
  let candidate = multiple * Math.ceil(length / multiple);
  while (!radicesOf(candidate)) candidate += multiple;
  return candidate;
}

/** The least size that holds the given one, transforms quickly and fills whole vectors. */
export function fastSize({ width, height }: Size): Size {
  return { width: fastLength(width, 4), height: height === 1 ? 1 : fastLength(height, 8) };
}
