// Resamples a plane at displaced positions, with a cubic kernel. Edge samples repeat outwards.

import { FLOAT, plus, times } from './lanes';

/** Keys' weights (a = −½) for the four samples around a position, as polynomials in it. @inline */
function cubicWeights(fraction: f32): v128 {
  const t = f32x4.splat(fraction);
  const inner = plus(times(f32x4(-0.5, 1.5, -1.5, 0.5), t), f32x4(1, -2.5, 2, -0.5));
  return plus(times(plus(times(inner, t), f32x4(-0.5, 0, 0.5, 0)), t), f32x4(0, 1, 0, 0));
}

/** Four neighbours in a row, starting at `left`. @inline */
function fourAt(source: usize, width: i32, height: i32, left: i32, y: i32): v128 {
  const row = source + <usize>(min(max(y, 0), height - 1) * width) * FLOAT;
  if (left >= 0 && left + 3 < width) return v128.load(row + <usize>left * FLOAT);
  return f32x4(
    load<f32>(row + <usize>min(max(left, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 1, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 2, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 3, 0), width - 1) * FLOAT),
  );
}

/** target(x, y) = source(x + dx(x, y), y + dy(x, y)). */
// prettier-ignore
export function warpRows(
  from: i32, to: i32, _scratch: usize,
  width: i32, height: i32, source: usize, dx: usize, dy: usize, target: usize,
): void {
  for (let y = from; y < to; y++) {
    for (let x = 0; x < width; x++) {
      const at = <usize>(y * width + x) * FLOAT;
      const column = <f32>x + load<f32>(dx + at);
      const row = <f32>y + load<f32>(dy + at);
      const left = <i32>floor(column) - 1;
      const top = <i32>floor(row) - 1;
      const down = cubicWeights(row - floor(row));
      const a = times(fourAt(source, width, height, left, top), v128.shuffle<f32>(down, down, 0, 0, 0, 0));
      const b = times(fourAt(source, width, height, left, top + 1), v128.shuffle<f32>(down, down, 1, 1, 1, 1));
      const c = times(fourAt(source, width, height, left, top + 2), v128.shuffle<f32>(down, down, 2, 2, 2, 2));
      const d = times(fourAt(source, width, height, left, top + 3), v128.shuffle<f32>(down, down, 3, 3, 3, 3));
      const terms = times(plus(plus(a, b), plus(c, d)), cubicWeights(column - floor(column)));
      const pairs = plus(terms, v128.shuffle<f32>(terms, terms, 2, 3, 0, 1));
      store<f32>(target + at, f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
    }
  }
}
