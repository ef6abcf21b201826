import { InputError } from '../input-error';
import type { Size } from './plane';

/** Reads `WIDTHxHEIGHT`, or one side of a square. */
export function parseSize(text: string): Size {
  const [, first, second = first] = /^\s*(\d+)\s*(?:[x×]\s*(\d+))?\s*$/i.exec(text) ?? [];
  const size = { width: Number(first), height: Number(second) };
  if (size.width >= 1 && size.height >= 1) return size;
  throw new InputError(`size must be WIDTHxHEIGHT, such as 64x64, not "${text}".`, 'size');
}
