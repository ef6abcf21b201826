// Differences on a periodic volume whose rows are whole vectors. Items are slices, and `axial`
// scales the differences between them.

import { addDifference, addGradientAdjoint, gradient } from './differences';
import { FLOAT, minus, plus, times, VECTOR } from './lanes';

// prettier-ignore
export function volumeGradient(
  from: usize, to: usize, _scratch: usize, width: usize, height: usize, depth: usize, axial: f32,
  values: usize, field: usize,
): void {
  const bytes = width * height * FLOAT, component = depth * bytes;
  for (let z = from; z < to; z++) {
    const slice = values + z * bytes, across = field + z * bytes, through = across + 2 * component;
    gradient(0, height, 0, width, height, slice, across, across + component);
    memory.fill(through, 0, bytes);
    addDifference(values + ((z + 1) % depth) * bytes, slice, axial, through, bytes);
  }
}

/** values ← values + weight · ∇ᵀ field */
// prettier-ignore
export function addVolumeGradientAdjoint(
  from: usize, to: usize, _scratch: usize, width: usize, height: usize, depth: usize, axial: f32,
  field: usize, weight: f32, values: usize,
): void {
  const bytes = width * height * FLOAT, component = depth * bytes;
  const through = field + 2 * component;
  for (let z = from; z < to; z++) {
    const slice = values + z * bytes, across = field + z * bytes;
    addGradientAdjoint(0, height, 0, width, height, across, across + component, weight, slice);
    addDifference(through + ((z + depth - 1) % depth) * bytes, through + z * bytes, weight * axial, slice, bytes);
  }
}

/** output ← gain · ∇ᵀ∇ values, over `divisors` if there are any. `output` may be `divisors`. */
// prettier-ignore
export function volumeLaplacian(
  from: usize, to: usize, _scratch: usize, width: usize, height: usize, depth: usize, axial: f32,
  values: usize, gain: f32, divisors: usize, output: usize,
): void {
  const pitch = width * FLOAT, bytes = height * pitch;
  const axialWeight = f32x4.splat(axial * axial), ownWeight = f32x4.splat(4 + 2 * axial * axial);
  const factor = f32x4.splat(gain);
  for (let z = from; z < to; z++) {
    for (let y: usize = 0; y < height; y++) {
      const offset = z * bytes + y * pitch, row = values + offset;
      const above = values + z * bytes + ((y + height - 1) % height) * pitch;
      const below = values + z * bytes + ((y + 1) % height) * pitch;
      const front = values + ((z + depth - 1) % depth) * bytes + y * pitch;
      const back = values + ((z + 1) % depth) * bytes + y * pitch;
      let last = v128.load(row + pitch - VECTOR), own = v128.load(row);
      for (let at: usize = 0; at < pitch; at += VECTOR) {
        const next = v128.load(at + VECTOR < pitch ? row + at + VECTOR : row);
        const beside = plus(v128.shuffle<f32>(last, own, 3, 4, 5, 6), v128.shuffle<f32>(own, next, 1, 2, 3, 4));
        const lateral = plus(beside, plus(v128.load(above + at), v128.load(below + at)));
        const around = plus(lateral, times(axialWeight, plus(v128.load(front + at), v128.load(back + at))));
        const result = times(factor, minus(times(ownWeight, own), around));
        v128.store(output + offset + at, divisors ? f32x4.div(result, v128.load(divisors + offset + at)) : result);
        last = own;
        own = next;
      }
    }
  }
}

/** roots ← √(values + offset). Items are vectors. */
// prettier-ignore
export function squareRoots(
  from: usize, to: usize, _scratch: usize, values: usize, offset: f32, roots: usize,
): void {
  const shift = f32x4.splat(offset);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(roots + at, f32x4.sqrt(plus(v128.load(values + at), shift)));
  }
}
