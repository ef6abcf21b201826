import type { Plane } from '../../../data/plane';
import { tileBytes } from './accumulator';

/** The sums of all the tiles under way stay within this. */
export const MEMORY_BUDGET = 180e6;

/** tile ← gain · window · (tile − level) */
export function applyWindow({ data }: Plane, window: Plane, level: number, gain: number): void {
  for (let i = 0; i < data.length; i++) data[i] = gain * window.data[i] * (data[i] - level);
}

/** The greatest reach, from 2 to `most`, at which the tiles fit the budget. */
export function affordableReach(side: number, tileCount: number, most: number): number {
  let reach = most;
  while (reach > 2 && tileCount * tileBytes(side, reach) > MEMORY_BUDGET) reach--;
  return reach;
}
