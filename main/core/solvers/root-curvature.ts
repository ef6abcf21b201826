import type { Plane } from '../data/plane';
import { extentOf, voxelCount, type Extent } from '../data/volume';
import type { Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import type { LucyPrior } from '../operators/fused-lucy/stepper';

/** Taller bands repeat less of their margins, and fall out of the cache. */
const BAND_ROWS = 32;

/**
 * The penalty weight · ‖∇²√(x + offset)‖², which is the second-order form of Good's roughness (Good and Gaskins,
 * 1971). On the square root, photon noise has one size at every level, so a single weight smooths
 * faint and bright parts alike, whatever the data's unit. An offset of about the dark noise keeps the
 * penalty smooth where the scene is empty. `axial` is as in `VolumeGradient`.
 */
export function rootCurvature(
  grid: Extent,
  { weight, offset, axial }: Readonly<Record<'weight' | 'offset' | 'axial', number>>,
  arena: Arena,
): LucyPrior {
  const pull = arena.floats(voxelCount(grid));
  const work = {
    items: Math.ceil(grid.height / BAND_ROWS),
    samples: pull.length,
    // Two rings of three slices of a band, with its margins.
    scratchBytes: 6 * (BAND_ROWS + 4) * (grid.width + 8) * Float32Array.BYTES_PER_ELEMENT,
  };
  const given = { ...extentOf(grid), axial, bandRows: BAND_ROWS, offset, weight, pull };
  // A step moves √x by weight · ∇⁴√x / (2 · damping), and must not overshoot the finest ripple.
  const largestEigenvalue = (8 + 4 * axial ** 2) ** 2;
  return {
    damping: (weight * largestEigenvalue) / 2,
    pull({ data: values }: Plane): Float32Array {
      engine().run('pullRootCurvature', work, { ...given, values });
      return pull;
    },
  };
}
