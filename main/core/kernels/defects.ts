// Passes over arrays outside the kernels' memory, copied in a cache-sized piece at a time.
import type { Plane } from '../data/plane';
import { withArena } from './arena';
import { engine, type Work } from './engine';

const PIECE = 1 << 15;

/** A piece is too small to be worth sharing between threads. */
const workOn = (count: number): Work => ({ items: Math.ceil(count / 4), samples: 0 });

/** The greatest value that is not NaN, and whether every value is finite. */
export function screenValues(values: Float32Array): { max: number; isFinite: boolean } {
  return withArena((arena) => {
    const piece = arena.floats(Math.min(PIECE, values.length + 3));
    const state = arena.floats(8).fill(-Infinity, 0, 4);
    for (let start = 0; start < values.length; start += PIECE) {
      const part = values.subarray(start, start + PIECE);
      piece.fill(part[0], part.length).set(part);
      engine().run('screenValues', workOn(part.length), { values: piece, state });
    }
    const isFinite = state.subarray(4).every((taint) => taint === 0);
    return { max: Math.max(...state.subarray(0, 4)), isFinite };
  });
}

/**
 * The indices of the samples, off the plane's edges, that lie more than `threshold`, and more than
 * `ratio` times their spread, outside the middle six of their eight neighbours.
 */
export function findLoners({ width, data }: Plane, threshold: number, ratio: number): number[] {
  const margin = width + 1;
  const loners: number[] = [];
  withArena((arena) => {
    const piece = arena.floats(PIECE + 2 * margin + 4);
    const words = arena.floats(PIECE / 16);
    const flags = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    for (let start = margin; start < data.length - margin; start += PIECE) {
      const count = Math.min(PIECE, data.length - margin - start);
      piece.set(data.subarray(start - margin, start + count + margin));
      engine().run('flagLoners', workOn(count), {
        values: piece.subarray(margin),
        width,
        threshold,
        ratio,
        flags,
      });
      for (let at = 0; at < count; at += 4) {
        for (let bits = flags[at >> 2], lane = at; bits > 0 && lane < count; bits >>= 1, lane++) {
          if (bits & 1) loners.push(start + lane);
        }
      }
    }
  });
  return loners.filter((index) => index % width > 0 && index % width < width - 1);
}
