// The steps of the Douglas–Rachford splitting in `solvers/splitting.ts`. Each term of the cost
// keeps a state t and its proximal point p(t). Given the term's new argument v, the state moves by
// t ← t + relaxation · (v − p(t)), and the reflection 2p(t) − t goes back to the linear solve.

import { blockBytes, columnPlan, heightOf, workAfterColumn } from './grid';
import { ELEMENT, FLOAT, imaginaryAt, minus, plus, realAt } from './lanes';
import { storeElement, sumOfLanes, times, VECTOR } from './lanes';
import { transformLine } from './line';

/** One element of the linear solve. Both results are conjugated, as the inverse transform needs. @inline */
// prettier-ignore
export function solveElement(data: usize, prior: usize, transfer: usize, damping: v128, unit: v128): void {
  const hRe = realAt(transfer), hIm = imaginaryAt(transfer);
  const dRe = realAt(data), dIm = imaginaryAt(data);
  const gain = f32x4.div(unit, plus(plus(times(hRe, hRe), times(hIm, hIm)), damping));
  const re = times(gain, plus(plus(times(hRe, dRe), times(hIm, dIm)), realAt(prior)));
  const im = times(gain, minus(minus(times(hIm, dRe), times(hRe, dIm)), imaginaryAt(prior)));
  storeElement(prior, re, im);
  storeElement(data, plus(times(hRe, re), times(hIm, im)), minus(times(hRe, im), times(hIm, re)));
}

/**
 * The linear solve, within the column transforms: X = (H* D + P) / (|H|² + smoothing · |∇|² + ridge).
 * It leaves HX in `data` and X in `prior`. |∇|² is the sum of a part across and a part down.
 */
// prettier-ignore
export function solveColumns(
  from: usize, to: usize, line: usize, grid: usize, data: usize, prior: usize, transfer: usize,
  across: usize, down: usize, smoothing: f32, ridge: f32, scale: f32,
): void {
  const plan = columnPlan(grid);
  const work = workAfterColumn(grid, line);
  const weight = f32x4.splat(smoothing);
  const unit = f32x4.splat(scale);
  const height = heightOf(grid);
  for (let block = from; block < to; block++) {
    const offset = block * blockBytes(grid);
    const base = plus(f32x4.splat(ridge), times(weight, v128.load(across + block * VECTOR)));
    transformLine(plan, data + offset, data + offset, work);
    transformLine(plan, prior + offset, prior + offset, work);
    for (let y: usize = 0; y < height; y++) {
      const at = offset + y * ELEMENT;
      const damping = plus(base, times(weight, v128.load32_splat(down + y * FLOAT)));
      solveElement(data + at, prior + at, transfer + at, damping, unit);
    }
    transformLine(plan, data + offset, data + offset, work);
    transformLine(plan, prior + offset, prior + offset, work);
  }
}

/** How many vectors share one sum of squares in `reflectData`. */
const RUN: usize = 1024;

/** The data term, for which p(t) = t + (data − t) · weight / (weight + penalty). Items are runs of vectors. */
// prettier-ignore
export function reflectData(
  from: usize, to: usize, _scratch: usize, vectors: usize,
  blurred: usize, state: usize, data: usize, mask: usize,
  penalty: f32, relaxation: f32, squares: usize,
): void {
  const step = f32x4.splat(relaxation);
  const rho = f32x4.splat(penalty);
  for (let run = from; run < to; run++) {
    const end = min((run + 1) * RUN, vectors) * VECTOR;
    let sum = f32x4.splat(0);
    for (let at = run * RUN * VECTOR; at < end; at += VECTOR) {
      const seen = v128.load(data + at), observed = v128.load(mask + at);
      const argument = v128.load(blurred + at), old = v128.load(state + at);
      const share = f32x4.div(observed, plus(observed, rho));
      const next = plus(old, times(step, minus(argument, plus(old, times(share, minus(seen, old))))));
      v128.store(state + at, next);
      v128.store(blurred + at, plus(next, times(plus(share, share), minus(seen, next))));
      const residual = times(observed, minus(seen, argument));
      sum = plus(sum, times(residual, residual));
    }
    store<f32>(squares + run * FLOAT, sumOfLanes(sum));
  }
}
