import type { Plane } from '../data/plane';
import type { Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import { vectorsOf } from '../kernels/pointwise';
import type { LucyPrior } from '../operators/fused-lucy/stepper';
import type { VolumeGradient } from '../operators/volume-gradient';

/**
 * The penalty weight · ‖∇²√(x + offset)‖², which is the second-order form of Good's roughness (Good and Gaskins,
 * 1971). On the square root, photon noise has one size at every level, so a single weight smooths
 * faint and bright parts alike, whatever the data's unit. An offset of about the dark noise keeps the
 * penalty smooth where the scene is empty.
 */
export function rootCurvature(
  gradient: VolumeGradient,
  { weight, offset }: { readonly weight: number; readonly offset: number },
  arena: Arena,
): LucyPrior {
  const [roots, curvature] = arena.planes(gradient.domain, 2).map(({ data }) => data);
  // A step moves √x by weight · ∇⁴√x / (2 · damping), and must not overshoot the finest ripple.
  const largestEigenvalue = (8 + 4 * gradient.axial ** 2) ** 2;
  return {
    damping: (weight * largestEigenvalue) / 2,
    pull({ data: values }: Plane): Float32Array {
      engine().run('squareRoots', vectorsOf(values), { values, offset, roots });
      gradient.laplacian(roots, 1, curvature);
      gradient.laplacian(curvature, -weight, roots, roots);
      return roots;
    },
  };
}
