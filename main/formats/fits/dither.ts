import type { Samples } from '../../core/data/raster';

const SEQUENCE_LENGTH = 10000;
/** Under the second dithering method, this integer stands for exactly zero. */
const EXACT_ZERO = -2147483646;

let sequence: Float32Array | undefined;

/** The numbers that the standard prescribes: Park and Miller's generator, from the seed 1. */
function ditherSequence(): Float32Array {
  let seed = 1;
  return (sequence ??= Float32Array.from({ length: SEQUENCE_LENGTH }, () => {
    seed = (16807 * seed) % 2147483647;
    return seed / 2147483647;
  }));
}

export interface Quantisation {
  readonly method: string;
  readonly zero: number;
  readonly step: number;
  readonly blank: number;
  /** The tile's index from 0, plus `ZDITHER0`. */
  readonly seed: number;
}

/** The floating-point values of a tile that was stored as integers. */
export function dequantise(
  stored: Samples,
  { method, zero, step, blank, seed }: Quantisation,
): Float64Array {
  const values = new Float64Array(stored.length);
  const random = ditherSequence();
  const dithered = method.startsWith('SUBTRACTIVE_DITHER');
  const keepsZero = method === 'SUBTRACTIVE_DITHER_2';
  let origin = (seed - 1 + SEQUENCE_LENGTH) % SEQUENCE_LENGTH;
  let next = Math.floor(500 * random[origin]);
  for (let i = 0; i < stored.length; i++) {
    if (stored[i] === blank) values[i] = NaN;
    else if (keepsZero && stored[i] === EXACT_ZERO) values[i] = 0;
    else values[i] = (dithered ? stored[i] - random[next] + 0.5 : stored[i]) * step + zero;
    if (++next < SEQUENCE_LENGTH) continue;
    origin = (origin + 1) % SEQUENCE_LENGTH;
    next = Math.floor(500 * random[origin]);
  }
  return values;
}
