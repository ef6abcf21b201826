import { blockBytes, heightOf } from './grid';
import {
  ELEMENT,
  FLOAT,
  imaginaryAt,
  minus,
  plus,
  realAt,
  storeElement,
  times,
  VECTOR,
} from './lanes';

/**
 * With G = H* / (|H|² + smoothing · |∇|²), writes G to `restoring` and 1 − HG, which takes data to
 * its residual, to `rejecting`. Items are blocks.
 */
// prettier-ignore
export function wienerGains(
  from: usize, to: usize, _scratch: usize, grid: usize, transfer: usize,
  across: usize, down: usize, smoothing: f32, restoring: usize, rejecting: usize,
): void {
  const weight = f32x4.splat(smoothing), zero = f32x4.splat(0), tiny = f32x4.splat(1e-30);
  for (let block = from; block < to; block++) {
    const acrossPower = v128.load(across + block * VECTOR);
    for (let y: usize = 0; y < heightOf(grid); y++) {
      const at = block * blockBytes(grid) + y * ELEMENT;
      const re = realAt(transfer + at), im = imaginaryAt(transfer + at);
      const damping = times(weight, plus(acrossPower, v128.load32_splat(down + y * FLOAT)));
      const total = f32x4.pmax(plus(plus(times(re, re), times(im, im)), damping), tiny);
      storeElement(restoring + at, f32x4.div(re, total), f32x4.div(minus(zero, im), total));
      storeElement(rejecting + at, f32x4.div(damping, total), zero);
    }
  }
}

/** Writes 1 / H where |H| exceeds the threshold, and 0 elsewhere. Items are elements. */
// prettier-ignore
export function inverseGains(
  from: usize, to: usize, _scratch: usize, transfer: usize, threshold: f32, gains: usize,
): void {
  const least = f32x4.splat(threshold * threshold);
  for (let at = from * ELEMENT; at < to * ELEMENT; at += ELEMENT) {
    const re = realAt(transfer + at), im = imaginaryAt(transfer + at);
    const power = plus(times(re, re), times(im, im));
    const gain = v128.and(f32x4.div(f32x4.splat(1), power), f32x4.gt(power, least));
    storeElement(gains + at, times(gain, re), f32x4.neg(times(gain, im)));
  }
}
