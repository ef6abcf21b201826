// Quick looks for bad samples. Their items are vectors of four samples.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/** Updates two vectors at `state`: the greatest values, and a sum that is 0 while all are finite. */
// prettier-ignore
export function screenValues(
  from: usize, to: usize, _scratch: usize, values: usize, state: usize,
): void {
  let greatest = v128.load(state);
  let taint = v128.load(state, 16);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const value = v128.load(values + at);
    greatest = f32x4.pmax(greatest, value);
    taint = plus(taint, minus(value, value));
  }
  v128.store(state, greatest);
  v128.store(state, taint, 16);
}

/**
 * Writes a byte for each vector, with a bit for each sample that lies more than `threshold`, and
 * more than `ratio` times their spread, outside the middle six of its eight neighbours.
 * `values` has a row and a sample of margin before and after the items.
 */
// prettier-ignore
export function flagLoners(
  from: usize, to: usize, _scratch: usize,
  values: usize, width: usize, threshold: f32, ratio: f32, flags: usize,
): void {
  const row = width * FLOAT;
  for (let item = from; item < to; item++) {
    const at = values + item * VECTOR;
    const left = v128.load(at - FLOAT);
    const right = v128.load(at + FLOAT);
    let highest = f32x4.pmax(left, right);
    let high = f32x4.pmin(left, right);
    let lowest = high;
    let low = highest;
    for (let line = at - row; line <= at + row; line += 2 * row) {
      for (let place = line - FLOAT; place <= line + FLOAT; place += FLOAT) {
        const neighbour = v128.load(place);
        high = f32x4.pmax(high, f32x4.pmin(highest, neighbour));
        highest = f32x4.pmax(highest, neighbour);
        low = f32x4.pmin(low, f32x4.pmax(lowest, neighbour));
        lowest = f32x4.pmin(lowest, neighbour);
      }
    }
    const value = v128.load(at);
    const jump = f32x4.pmax(minus(value, high), minus(low, value));
    const least = f32x4.pmax(f32x4.splat(threshold), times(f32x4.splat(ratio), minus(high, low)));
    store<u8>(flags + item, <u8>i32x4.bitmask(f32x4.gt(jump, least)));
  }
}
