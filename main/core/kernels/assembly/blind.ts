// The pointwise steps of `estimation/psf/blind/edge-posterior.ts`, which gives their formulas.

import { blockBytes, heightOf } from './grid';
import { ELEMENT, FLOAT, imaginaryAt, minus, plus, realAt } from './lanes';
import { storeElement, sumOfLanes, times, VECTOR } from './lanes';

/** @inline */
function powerOf(re: v128, im: v128): v128 {
  return plus(times(re, re), times(im, im));
}

/**
 * Divides `edges` by |∇|², writes its product with H to `predicted` and the residual's weights to
 * `weights`, and sums |∇|² · u over each block, with each column counted `counts` times.
 */
// prettier-ignore
export function predictFromEdges(
  from: usize, to: usize, _scratch: usize, grid: usize, transfer: usize, across: usize, down: usize,
  precision: f32, noise: f32, edges: usize, predicted: usize, weights: usize,
  counts: usize, sums: usize,
): void {
  const zero = f32x4.splat(0), one = f32x4.splat(1);
  const gamma = f32x4.splat(precision), damping = f32x4.splat(precision * noise);
  for (let block = from; block < to; block++) {
    const acrossPower = v128.load(across + block * VECTOR);
    let sum = zero;
    for (let y: usize = 0; y < heightOf(grid); y++) {
      const at = block * blockBytes(grid) + y * ELEMENT;
      const hRe = realAt(transfer + at), hIm = imaginaryAt(transfer + at);
      const roughness = plus(acrossPower, v128.load32_splat(down + y * FLOAT));
      const spread = f32x4.div(roughness, plus(times(damping, roughness), powerOf(hRe, hIm)));
      const integral = v128.and(f32x4.div(one, roughness), f32x4.gt(roughness, zero));
      const re = times(integral, realAt(edges + at)), im = times(integral, imaginaryAt(edges + at));
      storeElement(edges + at, re, im);
      storeElement(predicted + at, minus(times(re, hRe), times(im, hIm)), plus(times(re, hIm), times(im, hRe)));
      storeElement(weights + at, times(gamma, spread), zero);
      sum = plus(sum, spread);
    }
    store<f32>(sums + block * FLOAT, sumOfLanes(times(sum, v128.load(counts + block * VECTOR))));
  }
}

/**
 * Turns `edges` into the scene's posterior mean, and writes the kernel's normal equations: the
 * curvature to `curvature`, and the right-hand side over `residual`.
 */
// prettier-ignore
export function explainResidual(
  from: usize, to: usize, _scratch: usize, grid: usize, transfer: usize, across: usize, down: usize,
  precision: f32, noise: f32, edges: usize, residual: usize, curvature: usize,
  samples: f32, tail: f32, textureShare: f32, caution: f32,
): void {
  const zero = f32x4.splat(0), one = f32x4.splat(1), perSample = f32x4.splat(1 / samples);
  const gamma = f32x4.splat(precision), damping = f32x4.splat(precision * noise);
  const freedom = f32x4.splat(tail), share = f32x4.splat(textureShare), inertia = f32x4.splat(caution);
  for (let block = from; block < to; block++) {
    const acrossPower = v128.load(across + block * VECTOR);
    for (let y: usize = 0; y < heightOf(grid); y++) {
      const at = block * blockBytes(grid) + y * ELEMENT;
      const hRe = realAt(transfer + at), hIm = imaginaryAt(transfer + at);
      const eRe = realAt(residual + at), eIm = imaginaryAt(residual + at);
      const rRe = realAt(edges + at), rIm = imaginaryAt(edges + at);
      const roughness = plus(acrossPower, v128.load32_splat(down + y * FLOAT));
      const u = f32x4.div(one, plus(times(damping, roughness), powerOf(hRe, hIm)));
      const textureRe = times(u, plus(times(hRe, eRe), times(hIm, eIm)));
      const textureIm = times(u, minus(times(hRe, eIm), times(hIm, eRe)));
      storeElement(edges + at, plus(rRe, textureRe), plus(rIm, textureIm));
      const expected = times(times(gamma, perSample), times(roughness, u));
      const surprise = times(expected, powerOf(eRe, eIm));
      const weight = times(expected, f32x4.div(plus(freedom, one), plus(freedom, surprise)));
      const bend = plus(times(weight, powerOf(rRe, rIm)), times(inertia, u));
      const kept = minus(bend, times(share, u));
      const xRe = times(weight, plus(rRe, times(share, textureRe)));
      const xIm = times(weight, plus(rIm, times(share, textureIm)));
      const pullRe = plus(times(eRe, xRe), times(eIm, xIm)), pullIm = minus(times(eIm, xRe), times(eRe, xIm));
      storeElement(curvature + at, bend, zero);
      storeElement(residual + at, plus(times(kept, hRe), pullRe), plus(times(kept, hIm), pullIm));
    }
  }
}

/**
 * edges ← kept · edges + table[bin] · gradient, for both parts of a gradient. The bin is the leading
 * bits of the squared length, less `firstBin`, so that bins are even on a logarithmic scale.
 */
// prettier-ignore
export function shrinkByTable(
  from: usize, to: usize, _scratch: usize, across: usize, down: usize,
  table: usize, shift: i32, firstBin: i32, lastBin: i32, kept: f32, edgesAcross: usize, edgesDown: usize,
): void {
  const first = i32x4.splat(firstBin), last = i32x4.splat(lastBin), old = f32x4.splat(kept);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const x = v128.load(across + at), y = v128.load(down + at);
    const bins = i32x4.min_s(i32x4.max_s(i32x4.shr_u(powerOf(x, y), shift), first), last);
    const places = i32x4.shl(i32x4.sub(bins, first), 2);
    let gain = v128.load32_splat(table + i32x4.extract_lane(places, 0));
    gain = v128.load32_lane(table + i32x4.extract_lane(places, 1), gain, 1);
    gain = v128.load32_lane(table + i32x4.extract_lane(places, 2), gain, 2);
    gain = v128.load32_lane(table + i32x4.extract_lane(places, 3), gain, 3);
    v128.store(edgesAcross + at, plus(times(old, v128.load(edgesAcross + at)), times(gain, x)));
    v128.store(edgesDown + at, plus(times(old, v128.load(edgesDown + at)), times(gain, y)));
  }
}
