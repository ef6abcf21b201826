// The steps that admit a wavelet band; see `deconvolution/diffuse`. Items are vectors of four samples.

import { minus, plus, times, VECTOR } from './lanes';

/** ratio += power / max(gain · level + intercept, least) */
// prettier-ignore
export function addPowerRatio(
  from: usize, to: usize, _scratch: usize,
  ratio: usize, power: usize, level: usize, gain: f32, intercept: f32, least: f32,
): void {
  const slope = f32x4.splat(gain), base = f32x4.splat(intercept), floor = f32x4.splat(least);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const variance = f32x4.pmax(plus(times(slope, v128.load(level + at)), base), floor);
    v128.store(ratio + at, plus(v128.load(ratio + at), f32x4.div(v128.load(power + at), variance)));
  }
}

/** detail ← max(detail, min((ratio − start) / (end − start), 1)) */
// prettier-ignore
export function markDetail(
  from: usize, to: usize, _scratch: usize, detail: usize, ratio: usize, start: f32, end: f32,
): void {
  const one = f32x4.splat(1), foot = f32x4.splat(start), slope = f32x4.splat(1 / (end - start));
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const evidence = f32x4.pmin(one, times(slope, minus(v128.load(ratio + at), foot)));
    v128.store(detail + at, f32x4.pmax(v128.load(detail + at), evidence));
  }
}

/** near ← max(0, 1 − (nearThreshold / near)², 1 − wideThreshold / wide) */
// prettier-ignore
export function openGate(
  from: usize, to: usize, _scratch: usize,
  near: usize, wide: usize, nearThreshold: f32, wideThreshold: f32,
): void {
  const one = f32x4.splat(1);
  const nearLimit = f32x4.splat(nearThreshold), wideLimit = f32x4.splat(wideThreshold);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    const here = f32x4.div(nearLimit, f32x4.pmax(v128.load(near + at), nearLimit));
    const around = f32x4.div(wideLimit, f32x4.pmax(v128.load(wide + at), wideLimit));
    v128.store(near + at, minus(one, f32x4.pmin(times(here, here), around)));
  }
}
