// The pointwise steps of Richardson–Lucy, each fused between an inverse and a forward row transform.
// Their arrays are kept in strips, so no row is transposed. See `restore/solvers/lucy`.

import { widthOf } from './grid';
import { ELEMENT, FLOAT, minus, plus, sumOfLanes, times, VECTOR } from './lanes';
import { lineToSpectrum, spectrumToLine } from './rows';
import { stripOffset } from './strips';

/** Turns the blurred estimate into (data − blurred) / blurred. Data below `-background` is masked. */
// prettier-ignore
export function lucyMisfit(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize,
  data: usize, background: f32, leastBlurred: f32, squares: usize, residuals: usize,
): void {
  const bytes = widthOf(grid) * ELEMENT;
  const pedestal = f32x4.splat(background);
  const leastData = f32x4.splat(-background);
  const least = f32x4.splat(leastBlurred);
  for (let strip = from; strip < to; strip++) {
    const offset = stripOffset(grid, strip);
    let sum = f32x4.splat(0);
    spectrumToLine(grid, spectrum, strip, line);
    for (let at: usize = 0; at < bytes; at += VECTOR) {
      const blurred = v128.load(line + at);
      const seen = v128.load(data + offset + at);
      const residual = v128.and(minus(seen, blurred), f32x4.ge(seen, leastData));
      sum = plus(sum, times(residual, residual));
      if (residuals) v128.store(residuals + offset + at, residual);
      v128.store(line + at, f32x4.div(residual, f32x4.pmax(plus(blurred, pedestal), least)));
    }
    store<f32>(squares + strip * FLOAT, sumOfLanes(sum));
    lineToSpectrum(grid, line, strip, spectrum);
  }
}

/** Applies the back-projected misfit. With `previous`, it then steps on by `momentum`. */
// prettier-ignore
export function lucyUpdate(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize,
  weights: usize, estimate: usize, leastEstimate: f32,
  previous: usize, momentum: f32, leastKept: f32,
): void {
  const bytes = widthOf(grid) * ELEMENT;
  const least = f32x4.splat(leastEstimate);
  const push = f32x4.splat(momentum);
  const kept = f32x4.splat(leastKept);
  for (let strip = from; strip < to; strip++) {
    const offset = stripOffset(grid, strip);
    spectrumToLine(grid, spectrum, strip, line);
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
    lineToSpectrum(grid, line, strip, spectrum);
  }
}
