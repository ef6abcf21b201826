// The pointwise steps of Richardson–Lucy, each done on a line as soon as it is convolved: between an
// inverse and a forward row transform, or after the direct sums. See `operators/fused-lucy`.

import { widthOf } from './grid';
import { ELEMENT, FLOAT, minus, plus, sumOfLanes, times, VECTOR } from './lanes';
import { fillHalos, rowBytes, rowOffset } from './quarters';
import { lineToSpectrum, spectrumToLine } from './rows';
import { convolveRow } from './stencil';
import { stripOffset } from './strips';

/**
 * Writes (data − blurred) / blurred for the blurred estimate in `line`, and returns the sum of the
 * squared residuals. Data below `-background` is masked.
 */
// prettier-ignore
export function measureLine(
  line: usize, misfit: usize, offset: usize, bytes: usize,
  data: usize, background: f32, leastBlurred: f32, residuals: usize,
): f32 {
  const pedestal = f32x4.splat(background);
  const leastData = f32x4.splat(-background);
  const least = f32x4.splat(leastBlurred);
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const blurred = v128.load(line + at);
    const seen = v128.load(data + offset + at);
    const residual = v128.and(minus(seen, blurred), f32x4.ge(seen, leastData));
    sum = plus(sum, times(residual, residual));
    if (residuals) v128.store(residuals + offset + at, residual);
    v128.store(misfit + at, f32x4.div(residual, f32x4.pmax(plus(blurred, pedestal), least)));
  }
  return sumOfLanes(sum);
}

/**
 * Applies the back-projected misfit in `line`, and leaves the new estimate there too. With
 * `previous`, it steps on by `momentum`.
 */
// prettier-ignore
export function updateLine(
  line: usize, offset: usize, bytes: usize,
  weights: usize, estimate: usize, leastEstimate: f32,
  previous: usize, momentum: f32, leastKept: f32,
): void {
  const least = f32x4.splat(leastEstimate);
  const push = f32x4.splat(momentum);
  const kept = f32x4.splat(leastKept);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const old = v128.load(estimate + offset + at);
    const change = times(v128.load(weights + offset + at), v128.load(line + at));
    let next = f32x4.pmax(plus(old, times(old, change)), least);
    if (previous) {
      const ahead = plus(next, times(push, minus(next, v128.load(previous + offset + at))));
      v128.store(previous + offset + at, next);
      next = f32x4.pmax(ahead, times(kept, next));
    }
    v128.store(estimate + offset + at, next);
    v128.store(line + at, next);
  }
}

// prettier-ignore
export function lucyMisfit(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize,
  data: usize, background: f32, leastBlurred: f32, squares: usize, residuals: usize,
): void {
  const bytes = widthOf(grid) * ELEMENT;
  for (let strip = from; strip < to; strip++) {
    const offset = stripOffset(grid, strip);
    spectrumToLine(grid, spectrum, strip, line);
    const sum = measureLine(line, line, offset, bytes, data, background, leastBlurred, residuals);
    store<f32>(squares + strip * FLOAT, sum);
    lineToSpectrum(grid, line, strip, spectrum);
  }
}

// prettier-ignore
export function lucyUpdate(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize,
  weights: usize, estimate: usize, leastEstimate: f32,
  previous: usize, momentum: f32, leastKept: f32,
): void {
  const bytes = widthOf(grid) * ELEMENT;
  for (let strip = from; strip < to; strip++) {
    const offset = stripOffset(grid, strip);
    spectrumToLine(grid, spectrum, strip, line);
    updateLine(line, offset, bytes, weights, estimate, leastEstimate, previous, momentum, leastKept);
    lineToSpectrum(grid, line, strip, spectrum);
  }
}

// prettier-ignore
export function lucyMisfitDirect(
  from: usize, to: usize, line: usize, stencil: usize, estimate: usize, misfits: usize,
  data: usize, background: f32, leastBlurred: f32, squares: usize, residuals: usize,
): void {
  const bytes = rowBytes(stencil);
  for (let row = from; row < to; row++) {
    const offset = rowOffset(stencil, row);
    const misfit = misfits + offset;
    convolveRow(stencil, estimate, row, line);
    const sum = measureLine(line, misfit, offset, bytes, data, background, leastBlurred, residuals);
    store<f32>(squares + row * FLOAT, sum);
    fillHalos(stencil, misfit);
  }
}

// prettier-ignore
export function lucyUpdateDirect(
  from: usize, to: usize, line: usize, stencil: usize, misfits: usize,
  weights: usize, estimate: usize, leastEstimate: f32,
  previous: usize, momentum: f32, leastKept: f32,
): void {
  const bytes = rowBytes(stencil);
  for (let row = from; row < to; row++) {
    const offset = rowOffset(stencil, row);
    convolveRow(stencil, misfits, row, line);
    updateLine(line, offset, bytes, weights, estimate, leastEstimate, previous, momentum, leastKept);
    fillHalos(stencil, estimate + offset);
  }
}
