// Resamples a plane at displaced positions, with a cubic kernel. Edge samples repeat outwards.

import { FLOAT, minus, plus, sumOfLanes, times } from './lanes';

/** Adding 1.5 · 2²³ leaves a whole number in a float's low bits, faster than a checked conversion. */
const INTEGER_BIAS: f32 = 12582912;
const INTEGER_BIAS_BITS: i32 = 0x4b400000;

/** Keys' weights (a = −½) for the four samples around a position, as polynomials in it. @inline */
function cubicWeights(t: v128): v128 {
  const inner = plus(times(f32x4(-0.5, 1.5, -1.5, 0.5), t), f32x4(1, -2.5, 2, -0.5));
  return plus(times(plus(times(inner, t), f32x4(-0.5, 0, 0.5, 0)), t), f32x4(0, 1, 0, 0));
}

/** Four neighbours in a row, starting at `left`, where some may lie outside the plane. */
function fourAt(source: usize, width: i32, height: i32, left: i32, y: i32): v128 {
  const row = source + <usize>(min(max(y, 0), height - 1) * width) * FLOAT;
  return f32x4(
    load<f32>(row + <usize>min(max(left, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 1, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 2, 0), width - 1) * FLOAT),
    load<f32>(row + <usize>min(max(left + 3, 0), width - 1) * FLOAT),
  );
}

/** The sum of four rows, each times its lane of `weights`. @inline */
function blend(a: v128, b: v128, c: v128, d: v128, weights: v128): v128 {
  const first = times(a, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0));
  const second = times(b, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1));
  const third = times(c, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2));
  const fourth = times(d, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3));
  return plus(plus(first, second), plus(third, fourth));
}

function blendAtEdge(
  source: usize,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  down: v128,
): v128 {
  const a = fourAt(source, width, height, left, top);
  const b = fourAt(source, width, height, left, top + 1);
  const c = fourAt(source, width, height, left, top + 2);
  return blend(a, b, c, fourAt(source, width, height, left, top + 3), down);
}

/** target(x, y) = source(x + dx(x, y), y + dy(x, y)). */
// prettier-ignore
export function warpRows(
  from: i32, to: i32, _scratch: usize,
  width: i32, height: i32, source: usize, dx: usize, dy: usize, target: usize,
): void {
  const pitch = <usize>width * FLOAT;
  for (let y = from; y < to; y++) {
    for (let x = 0; x < width; x++) {
      const at = <usize>(y * width + x) * FLOAT;
      const move = v128.load32_lane(dy + at, v128.load32_zero(dx + at), 1);
      const whole = f32x4.floor(move);
      const fraction = minus(move, whole);
      const steps = plus(whole, f32x4.splat(INTEGER_BIAS));
      const left = x - 1 + i32x4.extract_lane(steps, 0) - INTEGER_BIAS_BITS;
      const top = y - 1 + i32x4.extract_lane(steps, 1) - INTEGER_BIAS_BITS;
      const down = cubicWeights(v128.shuffle<f32>(fraction, fraction, 1, 1, 1, 1));
      const corner = source + <usize>(top * width + left) * FLOAT;
      const columns = left >= 0 && left < width - 3 && top >= 0 && top < height - 3
        ? blend(v128.load(corner), v128.load(corner + pitch), v128.load(corner + 2 * pitch), v128.load(corner + 3 * pitch), down)
        : blendAtEdge(source, width, height, left, top, down);
      const terms = times(columns, cubicWeights(v128.shuffle<f32>(fraction, fraction, 0, 0, 0, 0)));
      store<f32>(target + at, sumOfLanes(terms));
    }
  }
}
