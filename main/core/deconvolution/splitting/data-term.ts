import type { Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { sharpen } from '../../kernels/differences';
import { multiply, raiseTo, reciprocate, rescale } from '../../kernels/pointwise';
import { CircularBlur } from '../../operators/circular-blur';
import { PlaneGradient } from '../../operators/gradient';
import { Splitting } from '../../solvers/splitting';
import { MIDDLE_ROUGHNESS } from '../model/noise-colour';
import type { PaddedDomain } from '../padded-domain';

/** No sample is trusted more than this many times the typical one. */
const MAX_WEIGHT = 2.5;

/**
 * Bright parts are noisier, but hold more contrast too, so under one prior for the whole frame their
 * true weight would smooth them flat. Weights below 1 are raised to the power ⅝, which is fitted on
 * the `fit` half of the accuracy suite.
 */
function temper({ data }: Plane): void {
  for (let i = 0; i < data.length; i++) {
    if (data[i] >= 1) continue;
    const root = Math.sqrt(data[i]);
    data[i] = root * Math.sqrt(Math.sqrt(root));
  }
}

/** Keeps the samples of a mask whose four neighbours are kept too. */
function erode(mask: Plane): void {
  // The filter gives the mean of a sample and its neighbours, which is 1 only where all five are.
  sharpen(mask, -1 / 5);
  rescale(mask.data, 10, -9);
  raiseTo(mask.data, 0);
}

function weighByLevel(domain: PaddedDomain, weights: Plane): void {
  const { noiseCurve: curve, pilot, tempersWeights } = domain.problem;
  if (!curve) return;
  const { offset, scale } = domain.units;
  withArena((arena) => {
    const trust = domain.createData(arena, pilot);
    // Weights taken from unsmoothed data would favour the samples that noise has darkened.
    for (let pass = 0; pass < 4; pass++) sharpen(trust, -1 / 6);
    rescale(trust.data, curve.slope * scale, 1 + curve.slope * (offset - curve.typicalLevel));
    reciprocate(trust.data, 1 / MAX_WEIGHT);
    if (tempersWeights) temper(trust);
    multiply(weights.data, trust.data);
  });
}

/** A splitting under the measured noise: whitened where it is coloured, and weighted by its variance. */
export function whitenedSplitting(domain: PaddedDomain): Splitting {
  const { grid, arena } = domain;
  const colour = domain.problem.noiseColour ?? 0;
  const whiten = (plane: Plane): void => {
    if (colour === 0) return;
    sharpen(plane, colour);
    rescale(plane.data, 1 / (1 + colour * MIDDLE_ROUGHNESS));
  };
  const data = domain.createData();
  const weights = domain.createMask();
  if (colour > 0) erode(weights);
  weighByLevel(domain, weights);
  whiten(data);
  const blur = CircularBlur.of(domain.problem.psf, grid, arena, whiten);
  return new Splitting(
    blur,
    { data, weights },
    new PlaneGradient(grid),
    domain.createData(arena, domain.problem.start),
    arena,
  );
}
