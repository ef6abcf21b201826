import { reflectIndex } from '../../../signal/boundary';
import type { Plane } from '../../../data/plane';
import { Arena } from '../../../kernels/arena';
import { tileBytes } from './accumulator';

/** The sums of all the tiles under way stay within this. */
export const MEMORY_BUDGET = 180e6;

/** Where a tile's first sample lies in a frame. */
export interface Corner {
  readonly left: number;
  readonly top: number;
}

/** Copies a tile out of a frame, which is mirrored beyond its edges. */
export function cutTile({ width, height, data }: Plane, { left, top }: Corner, tile: Plane): void {
  const { width: side, data: samples } = tile;
  const within = (index: number, length: number): number =>
    index >= 0 && index < length ? index : reflectIndex(index, length);
  const columns: number[] = [];
  for (let x = 0; x < side; x++) columns.push(within(left + x, width));
  for (let y = 0, at = 0; y < side; y++) {
    const row = within(top + y, height) * width;
    for (let x = 0; x < side; x++) samples[at++] = data[row + columns[x]];
  }
}

/** tile ← gain · window · (tile − level) */
export function applyWindow({ data }: Plane, window: Plane, level: number, gain: number): void {
  for (let i = 0; i < data.length; i++) data[i] = gain * window.data[i] * (data[i] - level);
}

/** Adds the part of a tile that lies inside the target. */
export function addTileTo(target: Plane, tile: Plane, { left, top }: Corner): void {
  const [endX, endY] = [
    Math.min(tile.width, target.width - left),
    Math.min(tile.height, target.height - top),
  ];
  for (let y = Math.max(0, -top); y < endY; y++) {
    for (let x = Math.max(0, -left); x < endX; x++) {
      target.data[(top + y) * target.width + left + x] += tile.data[y * tile.width + x];
    }
  }
}

/** The greatest reach, from 2 to `most`, at which the tiles fit the budget. */
export function affordableReach(side: number, tileCount: number, most: number): number {
  let reach = most;
  while (reach > 2 && tileCount * tileBytes(side, reach) > MEMORY_BUDGET) reach--;
  return reach;
}

/** As `withArena`, for work that waits for frames. */
export async function withLastingArena<T>(work: (arena: Arena) => Promise<T>): Promise<T> {
  const arena = new Arena();
  try {
    return await work(arena);
  } finally {
    arena.release();
  }
}
