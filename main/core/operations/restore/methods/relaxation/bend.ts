import { sourceIndex, OUTSIDE } from '../../../../signal/boundary';
import { drawPlane, type Plane } from '../../../../data/plane';
import { momentsOf } from '../../../../psf/kernel';
import type { Deconvolution } from '../../../../deconvolution/problem';

/**
 * What the blur added to each sample, to second order: b = ½ Σ m_pq ∂p∂q i for the PSF's second
 * moments m. A PSF whose centroid μ is off its origin adds −μ·∇i, and changes m by −2μμᵀ.
 */
export function bendOf({ observed, psf, boundary }: Deconvolution): Plane {
  const { width, height, data } = observed;
  const moments = momentsOf(psf);
  const xx = moments.xx - 2 * moments.x ** 2;
  const yy = moments.yy - 2 * moments.y ** 2;
  const xy = moments.xy - 2 * moments.x * moments.y;
  const at = (x: number, y: number): number => {
    const column = sourceIndex(x, width, boundary);
    const row = sourceIndex(y, height, boundary);
    return column === OUTSIDE || row === OUTSIDE ? 0 : data[row * width + column];
  };
  return drawPlane(observed, (x, y) => {
    const centre = at(x, y);
    const left = at(x - 1, y);
    const right = at(x + 1, y);
    const above = at(x, y - 1);
    const below = at(x, y + 1);
    const twist = (at(x + 1, y + 1) + at(x - 1, y - 1) - at(x + 1, y - 1) - at(x - 1, y + 1)) / 4;
    const curvature = xx * (left - 2 * centre + right) + yy * (above - 2 * centre + below);
    const drift = moments.x * (right - left) + moments.y * (below - above);
    return (curvature - drift) / 2 + xy * twist;
  });
}
