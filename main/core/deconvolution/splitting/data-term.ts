import type { Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { sharpen } from '../../kernels/differences';
import type { Blocks } from '../../kernels/grid';
import { multiply, raiseTo, reciprocate, rescale } from '../../kernels/pointwise';
import { MIDDLE_ROUGHNESS } from '../model/noise-colour';
import { fitNoiseCurve } from '../model/noise-curve';
import type { PaddedDomain } from '../padded-domain';

/** No sample is trusted more than this many times the typical one. */
const MAX_WEIGHT = 2.5;

/** The fit to the data: Σ weight · (data − transfer ∗ x)², over a domain's grid. */
export interface DataTerm {
  readonly data: Plane;
  /** 0 where nothing was observed, and about 1 elsewhere. */
  readonly weights: Plane;
  readonly transfer: Blocks;
}

/** Keeps the samples of a mask whose four neighbours are kept too. */
function erode(mask: Plane): void {
  // The filter gives the mean of a sample and its neighbours, which is 1 only where all five are.
  sharpen(mask, -1 / 5);
  rescale(mask.data, 10, -9);
  raiseTo(mask.data, 0);
}

function weighByLevel(domain: PaddedDomain, data: Plane, weights: Plane): void {
  const curve = fitNoiseCurve(domain.problem.representative ?? domain.problem, domain.units.scale);
  if (!curve) return;
  const { offset, scale } = domain.units;
  withArena((arena) => {
    const trust = arena.copy(data);
    // Weights taken from unsmoothed data would favour the samples that noise has darkened.
    for (let pass = 0; pass < 4; pass++) sharpen(trust, -1 / 6);
    rescale(trust.data, curve.slope * scale, 1 + curve.slope * (offset - curve.typicalLevel));
    reciprocate(trust.data, 1 / MAX_WEIGHT);
    multiply(weights.data, trust.data);
  });
}

/** The likelihood of the measured noise: whitened where it is coloured, and weighted by its variance. */
export function weightedData(domain: PaddedDomain): DataTerm {
  const colour = domain.problem.noiseColour ?? 0;
  const whiten = (plane: Plane): void => {
    if (colour === 0) return;
    sharpen(plane, colour);
    rescale(plane.data, 1 / (1 + colour * MIDDLE_ROUGHNESS));
  };
  const data = domain.createData();
  const weights = domain.createMask();
  if (colour > 0) erode(weights);
  weighByLevel(domain, data, weights);
  whiten(data);
  return { data, weights, transfer: domain.createTransfer(whiten) };
}
