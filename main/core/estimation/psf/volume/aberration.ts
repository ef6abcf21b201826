// Coma and spherical aberration make every point lopsided in the same way, which no specimen does.
import { cropVolume, type Triple, type Volume } from '../../../data/volume';
import { distance, norm } from '../../../numeric/statistics';
import { eachAxis, extentAround, originOf, sideOf } from '../../../psf/volume/resample';
import { averageBeads, findBeadField } from './beads';

/** Enough to average out the errors of centring. More would only cost time. */
const MAX_BEADS = 8;
/** Made beads under their true PSF reach 0.02, and those of a real lens 0.2. */
const MAX_EXCESS = 0.12;

/** The norm of the part that changes sign on reflection through the origin, as a share of the whole. */
function oddShareOf(kernel: Volume, reach: Triple): number {
  const { x, y, z } = originOf(kernel);
  const { depth, ...size } = extentAround(reach);
  const region = { ...size, left: x - reach.x, top: y - reach.y };
  const { data } = cropVolume(kernel, region, depth, z - reach.z);
  return distance(data, data.slice().reverse()) / (2 * norm(data));
}

/** Whether the stack is a field of beads that share an aberration which the PSF does not have. */
export function lacksAberration(psf: Volume, observed: Volume): boolean {
  const field = findBeadField(observed);
  if (!field) return false;
  const { kernel: bead } = averageBeads({ ...field, beads: field.beads.slice(0, MAX_BEADS) });
  const reach = eachAxis((axis) => (Math.min(sideOf(bead, axis), sideOf(psf, axis)) - 1) >> 1);
  return oddShareOf(bead, reach) - oddShareOf(psf, reach) > MAX_EXCESS;
}
