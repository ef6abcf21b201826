// Total variation on a field of `axes` components, each `pitch` samples long. Items are vectors.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/** The share of a vector, of this squared length, that lies within a ball. @inline */
function shareWithin(squares: v128, radius: v128): v128 {
  return f32x4.div(radius, f32x4.pmax(f32x4.sqrt(squares), radius));
}

/** The term's step in `splitting.ts`, with a soft threshold as p. The field becomes its reflection. */
// prettier-ignore
export function reflectGradient(
  from: usize, to: usize, _scratch: usize,
  field: usize, dual: usize, pitch: usize, axes: usize, threshold: f32, relaxation: f32,
): void {
  const step = f32x4.splat(relaxation), limit = f32x4.splat(threshold), one = f32x4.splat(1);
  const stride = pitch * FLOAT, end = axes * stride;
  for (let first = from * VECTOR; first < to * VECTOR; first += VECTOR) {
    let before = f32x4.splat(0), after = before;
    for (let at = first; at < end; at += stride) {
      before = plus(before, times(v128.load(dual + at), v128.load(dual + at)));
    }
    const kept = minus(one, shareWithin(before, limit));
    for (let at = first; at < end; at += stride) {
      const old = v128.load(dual + at);
      const next = plus(old, times(step, minus(v128.load(field + at), times(kept, old))));
      v128.store(dual + at, next);
      after = plus(after, times(next, next));
    }
    const nowKept = minus(one, shareWithin(after, limit));
    const reflection = minus(plus(nowKept, nowKept), one);
    for (let at = first; at < end; at += stride) {
      v128.store(field + at, times(reflection, v128.load(dual + at)));
    }
  }
}

/** dual ← the nearest point of the unit ball to dual + step · field */
// prettier-ignore
export function projectDual(
  from: usize, to: usize, _scratch: usize,
  field: usize, dual: usize, pitch: usize, axes: usize, step: f32,
): void {
  const gain = f32x4.splat(step), one = f32x4.splat(1);
  const stride = pitch * FLOAT, end = axes * stride;
  for (let first = from * VECTOR; first < to * VECTOR; first += VECTOR) {
    let squares = f32x4.splat(0);
    for (let at = first; at < end; at += stride) {
      const next = plus(v128.load(dual + at), times(gain, v128.load(field + at)));
      v128.store(dual + at, next);
      squares = plus(squares, times(next, next));
    }
    const share = shareWithin(squares, one);
    for (let at = first; at < end; at += stride) {
      v128.store(dual + at, times(share, v128.load(dual + at)));
    }
  }
}
