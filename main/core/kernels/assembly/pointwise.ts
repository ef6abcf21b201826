// Whole-array steps. Their items are vectors of four samples; the heap pads every array to fit.

import { plus, times, VECTOR } from './lanes';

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
