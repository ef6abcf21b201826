// The starlet, or isotropic undecimated wavelet transform (Starck, Fadili and Murtagh, 2007). Level j
// smooths with taps 2ʲ apart, and the band of that level is what this smoothing takes away.

import type { Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { engine, rowsOf } from '../kernels/engine';
import { copy } from '../kernels/pointwise';

/** Between two different planes in an arena, at least four samples wide. Edges are mirrored. */
export function smoothLevel(source: Plane, level: number, target: Plane): void {
  const { width, height } = source;
  const spacing = 2 ** level;
  const scratchBytes = Float32Array.BYTES_PER_ELEMENT * (width + 4 * spacing + 16);
  const given = { width, height, source: source.data, spacing, target: target.data };
  engine().run('smoothWithHoles', rowsOf(source, scratchBytes), given);
}

/** Smooths a plane in an arena in place, by `count` levels from `first` upwards. */
export function smoothLevels(plane: Plane, first: number, count: number): void {
  withArena((arena) => {
    let [source, target] = [plane, arena.plane(plane)];
    for (let level = first; level < first + count; level++) {
      smoothLevel(source, level, target);
      [source, target] = [target, source];
    }
    if (source !== plane) copy(source.data, plane.data);
  });
}

/** The gain of one level's smoothing along one axis, at a frequency in cycles a sample. */
export function levelGain(level: number, frequency: number): number {
  return Math.cos(Math.PI * frequency * 2 ** level) ** 4;
}
