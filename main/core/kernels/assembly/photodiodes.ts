// The steps of the simulated sensor that touch every cell or reading. An item is one vector.
import { FLOAT, plus, times, VECTOR } from './lanes';

/** Takes the top sixteen bits of a word as an index among floats. */
const TABLE_SHIFT = 16;

/** @inline */
function addLanes(lanes: v128, total: usize): void {
  const halves = plus(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  store<f32>(
    total,
    load<f32>(total) + f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1),
  );
}

/** light · response + dark, held between 0 and the full well. Adds its sum and the full cells to `totals`. */
// prettier-ignore
export function chargeCells(
  from: i32, to: i32, _scratch: usize,
  cells: usize, response: usize, dark: usize, fullWell: f32, totals: usize,
): void {
  const zero = f32x4.splat(0);
  const well = f32x4.splat(fullWell);
  let sum = zero;
  let full = i32x4.splat(0);
  for (let at = VECTOR * from, end = VECTOR * to; at < end; at += VECTOR) {
    const free = plus(times(v128.load(cells + at), v128.load(response + at)), v128.load(dark + at));
    const charge = f32x4.pmin(f32x4.pmax(free, zero), well);
    v128.store(cells + at, charge);
    sum = plus(sum, charge);
    full = i32x4.sub(full, f32x4.ge(free, well));
  }
  addLanes(sum, totals);
  addLanes(f32x4.convert_i32x4_s(full), totals + FLOAT);
}

/** @inline */
function lookUp(table: usize, words: v128): v128 {
  const offsets = i32x4.shl(i32x4.shr_u(words, TABLE_SHIFT), 2);
  let samples = v128.load32_zero(table + i32x4.extract_lane(offsets, 0));
  samples = v128.load32_lane(table + i32x4.extract_lane(offsets, 1), samples, 1);
  samples = v128.load32_lane(table + i32x4.extract_lane(offsets, 2), samples, 2);
  return v128.load32_lane(table + i32x4.extract_lane(offsets, 3), samples, 3);
}

/**
 * Adds samples drawn from a table of 2¹⁶, scaled to `variance`, plus a reading's own value where that
 * reaches `shotFrom`. Each lane runs the generator of `Random`, from three vectors at `seeds`.
 */
// prettier-ignore
export function addTabulatedNoise(
  from: i32, to: i32, _scratch: usize,
  readings: usize, table: usize, seeds: usize, variance: f32, shotFrom: f32,
): void {
  const floor = f32x4.splat(variance);
  const threshold = f32x4.splat(shotFrom);
  let a = v128.load(seeds);
  let b = v128.load(seeds, 16);
  let c = v128.load(seeds, 32);
  for (let item = from; item < to; item++) {
    const words = i32x4.add(i32x4.add(a, b), i32x4.splat(item));
    a = v128.xor(b, i32x4.shr_u(b, 9));
    b = i32x4.add(c, i32x4.shl(c, 3));
    c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), words);
    const reading = v128.load(readings + VECTOR * item);
    const shot = v128.and(reading, f32x4.ge(reading, threshold));
    const noise = times(f32x4.sqrt(plus(floor, shot)), lookUp(table, words));
    v128.store(readings + VECTOR * item, plus(reading, noise));
  }
}

/** Rounds reading · scale to a count of at most `largest` either way. Adds the clipped to `totals`. */
// prettier-ignore
export function digitise(
  from: i32, to: i32, _scratch: usize,
  readings: usize, counts: usize, scale: f32, largest: i32, totals: usize,
): void {
  const factor = f32x4.splat(scale);
  const limit = f32x4.splat(f32(largest));
  const highest = i32x4.splat(largest);
  const lowest = i32x4.splat(-largest);
  let clipped = i32x4.splat(0);
  for (let at = VECTOR * from, end = VECTOR * to; at < end; at += VECTOR) {
    const rounded = f32x4.nearest(times(v128.load(readings + at), factor));
    clipped = i32x4.sub(clipped, f32x4.gt(f32x4.abs(rounded), limit));
    const count = i32x4.trunc_sat_f32x4_s(rounded);
    v128.store(counts + at, i32x4.min_s(i32x4.max_s(count, lowest), highest));
  }
  addLanes(f32x4.convert_i32x4_s(clipped), totals);
}
