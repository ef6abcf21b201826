// The pull of `solvers/root-curvature.ts`, in one pass over a periodic volume. An item is a band of
// rows through every slice. Its last three slices of roots and of curvature stay in the cache, in
// rings whose rows have a spare vector at each end for the neighbour from the other side.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/** @inline */
function wrapRow(row: usize, bytes: usize): void {
  store<f32>(row - FLOAT, load<f32>(row + bytes - FLOAT));
  store<f32>(row + bytes, load<f32>(row));
}

/** ∇ᵀ∇ at `own`, whose neighbours in the other slices are at `front` and `back`. @inline */
// prettier-ignore
function laplacianAt(
  own: usize, pitch: usize, front: usize, back: usize, axialWeight: v128, ownWeight: v128,
): v128 {
  const across = plus(v128.load(own - FLOAT), v128.load(own, FLOAT));
  const down = plus(v128.load(own - pitch), v128.load(own + pitch));
  const through = times(axialWeight, plus(v128.load(front), v128.load(back)));
  return minus(times(ownWeight, v128.load(own)), plus(plus(across, down), through));
}

function rootRow(values: usize, offset: f32, roots: usize, bytes: usize): void {
  const shift = f32x4.splat(offset);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    v128.store(roots + at, f32x4.sqrt(plus(v128.load(values + at), shift)));
  }
  wrapRow(roots, bytes);
}

// prettier-ignore
function curvatureRow(
  front: usize, own: usize, back: usize, axial: f32, curvature: usize, bytes: usize,
): void {
  const axialWeight = f32x4.splat(axial * axial), ownWeight = f32x4.splat(4 + 2 * axial * axial);
  const pitch = bytes + 2 * VECTOR;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    v128.store(curvature + at, laplacianAt(own + at, pitch, front + at, back + at, axialWeight, ownWeight));
  }
  wrapRow(curvature, bytes);
}

// prettier-ignore
function pullRow(
  front: usize, own: usize, back: usize, axial: f32,
  roots: usize, weight: f32, pull: usize, bytes: usize,
): void {
  const axialWeight = f32x4.splat(axial * axial), ownWeight = f32x4.splat(4 + 2 * axial * axial);
  const pitch = bytes + 2 * VECTOR, factor = f32x4.splat(-weight);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const bend = laplacianAt(own + at, pitch, front + at, back + at, axialWeight, ownWeight);
    v128.store(pull + at, f32x4.div(times(factor, bend), v128.load(roots + at)));
  }
}

/** pull ← −weight · ∇⁴r / r, where r = √(values + offset). */
// prettier-ignore
export function pullRootCurvature(
  from: usize, to: usize, scratch: usize, width: usize, height: usize, depth: usize, axial: f32,
  bandRows: usize, values: usize, offset: f32, weight: f32, pull: usize,
): void {
  const bytes = width * FLOAT, pitch = bytes + 2 * VECTOR, sheet = (bandRows + 4) * pitch;
  const roots = scratch + VECTOR, curvature = roots + 3 * sheet;
  for (let band = from; band < to; band++) {
    const top = band * bandRows, rows = min(bandRows, height - top);
    // Each turn takes the roots of a slice, the curvature one behind it, and the pull two behind.
    for (let turn: usize = 0; turn < depth + 4; turn++) {
      const newest = (turn % 3) * sheet, middle = ((turn + 2) % 3) * sheet, oldest = ((turn + 1) % 3) * sheet;
      const slice = values + ((turn + 2 * depth - 2) % depth) * height * bytes;
      for (let row: usize = 0; row < rows + 4; row++) {
        const y = (top + row + height - 2) % height;
        rootRow(slice + y * bytes, offset, roots + newest + row * pitch, bytes);
      }
      for (let row: usize = 1; turn >= 2 && row < rows + 3; row++) {
        const own = roots + row * pitch;
        curvatureRow(own + oldest, own + middle, own + newest, axial, curvature + newest + row * pitch, bytes);
      }
      for (let row: usize = 2; turn >= 4 && row < rows + 2; row++) {
        const own = curvature + row * pitch, target = pull + ((turn - 4) * height + top + row - 2) * bytes;
        pullRow(own + oldest, own + middle, own + newest, axial, roots + oldest + row * pitch, weight, target, bytes);
      }
    }
  }
}
