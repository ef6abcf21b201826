// Differences on a periodic volume whose rows are whole vectors. Items are slices, and `axial`
// scales the differences between them.

import { addDifference, addGradientAdjoint, gradient } from './differences';
import { FLOAT } from './lanes';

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
