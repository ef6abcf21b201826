// Whole-array steps. Their items are vectors of four samples; the heap pads every array to fit.

import { FLOAT, plus, sumOfLanes, times, VECTOR } from './lanes';

/** values ← factor · values + offset */
// prettier-ignore
export function rescale(
  from: usize, to: usize, _scratch: usize, values: usize, factor: f32, offset: f32,
): void {
  const gain = f32x4.splat(factor);
  const shift = f32x4.splat(offset);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(values + at, plus(times(gain, v128.load(values + at)), shift));
  }
}

/** values ← 1 / max(values, least) */
// prettier-ignore
export function reciprocate(
  from: usize, to: usize, _scratch: usize, values: usize, least: f32,
): void {
  const one = f32x4.splat(1);
  const floor = f32x4.splat(least);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(values + at, f32x4.div(one, f32x4.pmax(v128.load(values + at), floor)));
  }
}

/** values ← max(values, least) */
export function raiseTo(from: usize, to: usize, _scratch: usize, values: usize, least: f32): void {
  const floor = f32x4.splat(least);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(values + at, f32x4.pmax(v128.load(values + at), floor));
  }
}

/** values ← min(values, most) */
export function lowerTo(from: usize, to: usize, _scratch: usize, values: usize, most: f32): void {
  const ceiling = f32x4.splat(most);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(values + at, f32x4.pmin(v128.load(values + at), ceiling));
  }
}

/** output ← a · first + b · second; `output` may be either of them. */
// prettier-ignore
export function mix(
  from: usize, to: usize, _scratch: usize,
  output: usize, a: f32, first: usize, b: f32, second: usize,
): void {
  const firstGain = f32x4.splat(a);
  const secondGain = f32x4.splat(b);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const firstPart = times(firstGain, v128.load(first + at));
    v128.store(output + at, plus(firstPart, times(secondGain, v128.load(second + at))));
  }
}

export function fill(from: usize, to: usize, _scratch: usize, values: usize, value: f32): void {
  const level = f32x4.splat(value);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) v128.store(values + at, level);
}

export function copy(from: usize, to: usize, _scratch: usize, source: usize, target: usize): void {
  memory.copy(target + from * VECTOR, source + from * VECTOR, (to - from) * VECTOR);
}

/** values ← values · factors */
// prettier-ignore
export function multiply(
  from: usize, to: usize, _scratch: usize, values: usize, factors: usize,
): void {
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(values + at, times(v128.load(values + at), v128.load(factors + at)));
  }
}

/** Items are runs of `run` samples, each with a sum of its own. The padding is left out. */
// prettier-ignore
export function sumProducts(
  from: usize, to: usize, _scratch: usize,
  first: usize, second: usize, count: usize, run: usize, sums: usize,
): void {
  for (let item = from; item < to; item++) {
    const end = min((item + 1) * run, count) * FLOAT;
    let at = item * run * FLOAT;
    let lanes = f32x4.splat(0);
    for (; at + VECTOR <= end; at += VECTOR) {
      lanes = plus(lanes, times(v128.load(first + at), v128.load(second + at)));
    }
    let total = sumOfLanes(lanes);
    for (; at < end; at += FLOAT) total += load<f32>(first + at) * load<f32>(second + at);
    store<f32>(sums + item * FLOAT, total);
  }
}
