// Forward differences on a periodic plane, and their adjoint. Items are rows.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/** @inline */
function subtract(first: usize, second: usize, output: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    v128.store(output + at, minus(v128.load(first + at), v128.load(second + at)));
  }
  for (; at < bytes; at += FLOAT) {
    store<f32>(output + at, load<f32>(first + at) - load<f32>(second + at));
  }
}

/** @inline */
// prettier-ignore
export function addDifference(
  first: usize, second: usize, weight: f32, output: usize, bytes: usize,
): void {
  const gain = f32x4.splat(weight);
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    const difference = minus(v128.load(first + at), v128.load(second + at));
    v128.store(output + at, plus(v128.load(output + at), times(gain, difference)));
  }
  for (; at < bytes; at += FLOAT) {
    const difference = load<f32>(first + at) - load<f32>(second + at);
    store<f32>(output + at, load<f32>(output + at) + weight * difference);
  }
}

// prettier-ignore
export function gradient(
  from: usize, to: usize, _scratch: usize, width: usize, height: usize,
  plane: usize, across: usize, down: usize,
): void {
  const pitch = width * FLOAT;
  const last = pitch - FLOAT;
  for (let y = from; y < to; y++) {
    const row = y * pitch;
    subtract(plane + row + FLOAT, plane + row, across + row, last);
    subtract(plane + row, plane + row + last, across + row + last, FLOAT);
    subtract(plane + ((y + 1) % height) * pitch, plane + row, down + row, pitch);
  }
}

/** plane ← plane + weight · ∇ᵀ(across, down) */
// prettier-ignore
export function addGradientAdjoint(
  from: usize, to: usize, _scratch: usize, width: usize, height: usize,
  across: usize, down: usize, weight: f32, plane: usize,
): void {
  const pitch = width * FLOAT;
  const last = pitch - FLOAT;
  for (let y = from; y < to; y++) {
    const row = y * pitch;
    addDifference(across + row, across + row + FLOAT, weight, plane + row + FLOAT, last);
    addDifference(across + row + last, across + row, weight, plane + row, FLOAT);
    addDifference(down + ((y + height - 1) % height) * pitch, down + row, weight, plane + row, pitch);
  }
}
