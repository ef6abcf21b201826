import { padPlane, type Plane } from '../../../data/plane';
import { finiteRange } from '../../../numeric/statistics';
import { mixedDifference } from '../../../signal/differences';

// On an edge a defect hides among the spread of its neighbours. The product of second differences
// across and down removes the edge, and turns a lone defect into a copy of its own 3 × 3 stencil.

const STENCIL = [1, -2, 1, -2, 4, -2, 1, -2, 1];
const STENCIL_NORM = 6;
/** Noise alone passes about once in 500 million samples. */
const MIN_DEVIATIONS = 6;
/** The share of the nearby response's energy that the stencil's own shape must explain. */
const MIN_LIKENESS = 0.85;

const offsetsIn = (width: number): number[] =>
  STENCIL.map((_, cell) => (Math.floor(cell / 3) - 1) * width + (cell % 3) - 1);

function spikesAbove(plane: Plane, threshold: number, leastLikeness: number): number[] {
  const response = mixedDifference(plane);
  const offsets = offsetsIn(plane.width);
  const spikes: number[] = [];
  for (let index = 0; index < response.length; index++) {
    if (!(Math.abs(response[index]) > threshold)) continue;
    let [match, energy] = [0, 0];
    offsets.forEach((offset, cell) => {
      match += (STENCIL[cell] / STENCIL_NORM) * response[index + offset];
      energy += response[index + offset] ** 2;
    });
    if (match * match > leastLikeness * energy) spikes.push(index);
  }
  return spikes;
}

/** Lone defects on edges and slopes. None is reported where the image of a point looks like one. */
export function findSpikes(plane: Plane, psf: Plane, noise: number): number[] {
  const notable = 0.2 * finiteRange(psf.data).max;
  if (spikesAbove(padPlane(psf, 2), notable, MIN_LIKENESS - 0.1).length > 0) return [];
  return spikesAbove(plane, MIN_DEVIATIONS * STENCIL_NORM * noise, MIN_LIKENESS);
}
