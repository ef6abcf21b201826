// The steps of dense optical flow. Planes are at least four samples wide.

import { FLOAT, plus, times } from './lanes';

/** @inline */
function sampleAt(plane: usize, index: i32): f32 {
  return load<f32>(plane + <usize>index * FLOAT);
}

/**
 * Sums `count` rows, each times its tap, into one. `rows` lists their addresses. Four sums run side by
 * side; near the end of the row they overlap, so `target` must not be among the rows.
 */
function sumRows(rows: usize, taps: usize, count: i32, width: i32, target: usize): void {
  for (let x = 0; x < width; x += 16) {
    const atA = <usize>min(x, width - 4) * FLOAT;
    const atB = <usize>min(x + 4, width - 4) * FLOAT;
    const atC = <usize>min(x + 8, width - 4) * FLOAT;
    const atD = <usize>min(x + 12, width - 4) * FLOAT;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k: usize = 0; k < <usize>count * FLOAT; k += FLOAT) {
      const row = <usize>load<u32>(rows + k);
      const tap = v128.load32_splat(taps + k);
      a = plus(a, times(tap, v128.load(row + atA)));
      b = plus(b, times(tap, v128.load(row + atB)));
      c = plus(c, times(tap, v128.load(row + atC)));
      d = plus(d, times(tap, v128.load(row + atD)));
    }
    v128.store(target + atA, a);
    v128.store(target + atB, b);
    v128.store(target + atC, c);
    v128.store(target + atD, d);
  }
}

/**
 * A separable filter with 2 · radius + 1 taps; edge samples repeat outwards. The scratch space holds
 * two lists of addresses and a padded row.
 */
// prettier-ignore
export function smoothRows(
  from: i32, to: i32, scratch: usize,
  width: i32, height: i32, source: usize, taps: usize, radius: i32, target: usize,
): void {
  const count = 2 * radius + 1;
  const pitch = <usize>width * FLOAT;
  const shifted = scratch + <usize>count * FLOAT;
  const line = shifted + <usize>count * FLOAT;
  const middle = line + <usize>radius * FLOAT;
  for (let k: usize = 0; k < <usize>count * FLOAT; k += FLOAT) store<u32>(shifted + k, <u32>(line + k));
  for (let y = from; y < to; y++) {
    for (let k = 0; k < count; k++) {
      const row = source + <usize>min(max(y + k - radius, 0), height - 1) * pitch;
      store<u32>(scratch + <usize>k * FLOAT, <u32>row);
    }
    sumRows(scratch, taps, count, width, middle);
    for (let k: usize = 0; k < <usize>radius * FLOAT; k += FLOAT) {
      store<f32>(line + k, load<f32>(middle));
      store<f32>(middle + pitch + k, load<f32>(middle + pitch - FLOAT));
    }
    sumRows(shifted, taps, count, width, target + <usize>y * pitch);
  }
}

/** Bilinear resampling between grids that cover the same area, times a gain. */
// prettier-ignore
export function resizeRows(
  from: i32, to: i32, _scratch: usize,
  sourceWidth: i32, sourceHeight: i32, source: usize, width: i32, height: i32, target: usize, gain: f32,
): void {
  const stepX = <f32>sourceWidth / <f32>width;
  const stepY = <f32>sourceHeight / <f32>height;
  for (let y = from; y < to; y++) {
    const row = max<f32>((<f32>y + 0.5) * stepY - 0.5, 0);
    const upper = <i32>row * sourceWidth;
    const lower = min(<i32>row + 1, sourceHeight - 1) * sourceWidth;
    const down = row - floor(row);
    for (let x = 0; x < width; x++) {
      const column = max<f32>((<f32>x + 0.5) * stepX - 0.5, 0);
      const left = <i32>column;
      const right = min(left + 1, sourceWidth - 1);
      const across = column - floor(column);
      const rest: f32 = 1 - across;
      const top = rest * sampleAt(source, upper + left) + across * sampleAt(source, upper + right);
      const bottom = rest * sampleAt(source, lower + left) + across * sampleAt(source, lower + right);
      store<f32>(target + <usize>(y * width + x) * FLOAT, gain * (top + down * (bottom - top)));
    }
  }
}

/**
 * The products in Lucas and Kanade's equations: of the two images' mean gradient g with itself and
 * with their difference t. They are zero where the flow leads out of the frame.
 */
// prettier-ignore
export function flowTerms(
  from: i32, to: i32, _scratch: usize,
  width: i32, height: i32, reference: usize, warped: usize, dx: usize, dy: usize,
  xx: usize, xy: usize, yy: usize, xt: usize, yt: usize,
): void {
  for (let y = from; y < to; y++) {
    const up = y > 0 ? width : 0;
    const down = y < height - 1 ? width : 0;
    for (let x = 0; x < width; x++) {
      const i = y * width + x;
      const left = x > 0 ? i - 1 : i;
      const right = x < width - 1 ? i + 1 : i;
      const column = <f32>x + sampleAt(dx, i);
      const row = <f32>y + sampleAt(dy, i);
      const isSeen = column > -1 && column < <f32>width && row > -1 && row < <f32>height;
      const scale: f32 = isSeen ? 0.25 : 0;
      const gx = scale * (sampleAt(reference, right) - sampleAt(reference, left) + sampleAt(warped, right) - sampleAt(warped, left));
      const gy = scale * (sampleAt(reference, i + down) - sampleAt(reference, i - up) + sampleAt(warped, i + down) - sampleAt(warped, i - up));
      const difference = sampleAt(reference, i) - sampleAt(warped, i);
      const at = <usize>i * FLOAT;
      store<f32>(xx + at, gx * gx);
      store<f32>(xy + at, gx * gy);
      store<f32>(yy + at, gy * gy);
      store<f32>(xt + at, gx * difference);
      store<f32>(yt + at, gy * difference);
    }
  }
}

/** Solves each pixel's damped 2 × 2 system, and adds the step, of at most one pixel, to the flow. */
// prettier-ignore
export function flowStep(
  from: i32, to: i32, _scratch: usize,
  width: i32, dx: usize, dy: usize, xx: usize, xy: usize, yy: usize, xt: usize, yt: usize, damping: f32,
): void {
  for (let i = from * width; i < to * width; i++) {
    const a = sampleAt(xx, i) + damping;
    const b = sampleAt(xy, i);
    const c = sampleAt(yy, i) + damping;
    const inverse: f32 = 1 / max(a * c - b * b, damping * damping);
    const stepX = inverse * (c * sampleAt(xt, i) - b * sampleAt(yt, i));
    const stepY = inverse * (a * sampleAt(yt, i) - b * sampleAt(xt, i));
    store<f32>(dx + <usize>i * FLOAT, sampleAt(dx, i) + min<f32>(max<f32>(stepX, -1), 1));
    store<f32>(dy + <usize>i * FLOAT, sampleAt(dy, i) + min<f32>(max<f32>(stepY, -1), 1));
  }
}
