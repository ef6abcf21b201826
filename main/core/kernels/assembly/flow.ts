// The steps of dense optical flow. Planes are at least four samples wide.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/**
 * Sums `count` rows, each times its tap, into one. `rows` lists their addresses. Four sums run side by
 * side; near the end of the row they overlap, so `target` must not be among the rows.
 */
export function sumRows(rows: usize, taps: usize, count: i32, width: i32, target: usize): void {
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

/** @inline */
function placeInSource(index: i32, sourceLength: i32, length: i32): f32 {
  return max<f32>((<f32>index + 0.5) * (<f32>sourceLength / <f32>length) - 0.5, 0);
}

/**
 * Bilinear resampling between grids that cover the same area, times a gain. The scratch space holds
 * each column's place in the source and its fraction, and then a source row with its last sample twice.
 */
// prettier-ignore
export function resizeRows(
  from: i32, to: i32, scratch: usize,
  sourceWidth: i32, sourceHeight: i32, source: usize, width: i32, height: i32, target: usize, gain: f32,
): void {
  const pitch = FLOAT * sourceWidth;
  const rowBytes = FLOAT * width;
  const fractions = scratch + rowBytes;
  const line = fractions + rowBytes;
  for (let x = 0; x < width; x++) {
    const column = placeInSource(x, sourceWidth, width);
    store<u32>(scratch + FLOAT * x, <u32>(line + FLOAT * <i32>column));
    store<f32>(fractions + FLOAT * x, column - floor(column));
  }
  for (let y = from; y < to; y++) {
    const row = placeInSource(y, sourceHeight, height);
    const upper = source + pitch * <i32>row;
    const lower = source + pitch * min(<i32>row + 1, sourceHeight - 1);
    const down = f32x4.splat(row - floor(row));
    for (let x = 0; x < sourceWidth; x += 4) {
      const at = FLOAT * min(x, sourceWidth - 4);
      const top = v128.load(upper + at);
      v128.store(line + at, plus(top, times(down, minus(v128.load(lower + at), top))));
    }
    store<f32>(line + pitch, load<f32>(line + pitch - FLOAT));
    for (let at: usize = 0; at < rowBytes; at += FLOAT) {
      const pair = <usize>load<u32>(scratch + at);
      const left = load<f32>(pair);
      const value = left + load<f32>(fractions + at) * (load<f32>(pair + FLOAT) - left);
      store<f32>(target + rowBytes * y + at, gain * value);
    }
  }
}

/** @inline */
function sumAt(first: usize, second: usize, at: usize): v128 {
  return plus(v128.load(first + at), v128.load(second + at));
}

/** A mask of the lanes whose place lies less than a pixel outside a line. @inline */
function isWithin(places: v128, length: i32): v128 {
  return v128.and(f32x4.gt(places, f32x4.splat(-1)), f32x4.lt(places, f32x4.splat(<f32>length)));
}

/**
 * The products in Lucas and Kanade's equations: of the two images' mean gradient g with itself and
 * with their difference t. They are zero where the flow leads out of the frame. The scratch space
 * holds the sum of the two images' rows, with each end sample twice.
 */
// prettier-ignore
export function flowTerms(
  from: i32, to: i32, scratch: usize,
  width: i32, height: i32, reference: usize, warped: usize, dx: usize, dy: usize,
  xx: usize, xy: usize, yy: usize, xt: usize, yt: usize,
): void {
  const pitch = FLOAT * width;
  const line = scratch + FLOAT;
  for (let y = from; y < to; y++) {
    const row = pitch * y;
    const above = y > 0 ? row - pitch : row;
    const below = y < height - 1 ? row + pitch : row;
    for (let x = 0; x < width; x += 4) {
      const along = FLOAT * min(x, width - 4);
      v128.store(line + along, sumAt(reference, warped, row + along));
    }
    store<f32>(scratch, load<f32>(line));
    store<f32>(line + pitch, load<f32>(line + pitch - FLOAT));
    for (let x = 0; x < width; x += 4) {
      const first = min(x, width - 4);
      const along = FLOAT * first;
      const at = row + along;
      const columns = plus(plus(f32x4.splat(<f32>first), f32x4(0, 1, 2, 3)), v128.load(dx + at));
      const rows = plus(f32x4.splat(<f32>y), v128.load(dy + at));
      const scale = v128.and(v128.and(isWithin(columns, width), isWithin(rows, height)), f32x4.splat(0.25));
      const gx = times(scale, minus(v128.load(line + along + FLOAT), v128.load(scratch + along)));
      const gy = times(scale, minus(sumAt(reference, warped, below + along), sumAt(reference, warped, above + along)));
      const difference = minus(v128.load(reference + at), v128.load(warped + at));
      v128.store(xx + at, times(gx, gx));
      v128.store(xy + at, times(gx, gy));
      v128.store(yy + at, times(gy, gy));
      v128.store(xt + at, times(gx, difference));
      v128.store(yt + at, times(gy, difference));
    }
  }
}

/** Adds a step, of at most one pixel, to four samples of the flow. @inline */
function addStep(flow: usize, step: v128): void {
  const limited = f32x4.pmin(f32x4.pmax(step, f32x4.splat(-1)), f32x4.splat(1));
  v128.store(flow, plus(v128.load(flow), limited));
}

/** Solves each pixel's damped 2 × 2 system, and adds the step to the flow. Items are vectors. */
// prettier-ignore
export function flowStep(
  from: usize, to: usize, _scratch: usize,
  dx: usize, dy: usize, xx: usize, xy: usize, yy: usize, xt: usize, yt: usize, damping: f32,
): void {
  const diagonal = f32x4.splat(damping);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const a = plus(v128.load(xx + at), diagonal);
    const b = v128.load(xy + at);
    const c = plus(v128.load(yy + at), diagonal);
    const determinant = f32x4.pmax(minus(times(a, c), times(b, b)), times(diagonal, diagonal));
    const across = v128.load(xt + at);
    const down = v128.load(yt + at);
    addStep(dx + at, f32x4.div(minus(times(c, across), times(b, down)), determinant));
    addStep(dy + at, f32x4.div(minus(times(a, down), times(b, across)), determinant));
  }
}
