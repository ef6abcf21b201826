import type { Metadata } from '../data/dataset';
import { formatNumber } from './numbers';

/** Removes the binary residue of a product such as 3 × 0.1. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** The greatest of 1, 2 or 5 times a power of ten that is no more than `limit`. */
export function roundNumberBelow(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  const multiple = [5, 2].find((candidate) => tidy(candidate * power) <= limit) ?? 1;
  return tidy(multiple * power);
}

/** About `count` round values within the range, rising. */
export function linearTicks(from: number, to: number, count = 5): number[] {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  if (!(high > low)) return [low];
  const step = roundNumberBelow((1.5 * (high - low)) / count);
  const first = Math.ceil(tidy(low / step));
  const last = Math.floor(tidy(high / step));
  return Array.from({ length: last - first + 1 }, (_, index) => tidy((first + index) * step) + 0);
}

/** Powers of ten within a positive range, or round values where it holds fewer than two. */
export function logTicks(low: number, high: number, count = 6): number[] {
  const first = Math.ceil(Math.log10(low));
  const last = Math.floor(Math.log10(high));
  if (last <= first) return linearTicks(low, high, count - 2);
  const step = Math.ceil((last - first + 1) / count);
  const length = Math.floor((last - first) / step) + 1;
  return Array.from({ length }, (_, index) => Number(`1e${first + index * step}`));
}

export interface ScaleBar {
  /** In pixels of the image. */
  readonly pixels: number;
  readonly label: string;
}

/** The longest bar of a round length within `mostPixels`, in the file's unit where it has one. */
export function scaleBar(mostPixels: number, pixelSize?: Metadata['pixelSize']): ScaleBar {
  const { value, unit } = pixelSize ?? { value: 1, unit: 'px' };
  const length = roundNumberBelow(Math.max(mostPixels, 1) * value);
  return { pixels: length / value, label: `${formatNumber(length)} ${unit}` };
}
