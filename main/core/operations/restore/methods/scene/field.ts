// A field of points differs from a photograph in what is left once the points are gone: it lies on a
// dark ground, and its brightest part says little about the rest.

import { cropPlane, type Plane } from '../../../../data/plane';
import { wholeRegion } from '../../../../data/region';
import { withSensorNoise } from '../../../../deconvolution/model/noise-colour';
import type { Deconvolution } from '../../../../deconvolution/problem';
import { cropProblem } from '../../../../deconvolution/sample';
import { standardDeviation } from '../../../../numeric/statistics';
import { equivalentSigma } from '../../../../psf/kernel';
import { closed, eroded } from '../../../../signal/erosion';
import { smooth } from '../../../../signal/smoothing';
import { splitRegion } from '../../../../signal/tiling';

/** Nothing is taken to be darker than the data is within this many deviations of the PSF. */
const FLOOR_REACH = 2;
/**
 * But a dip that the data shows, such as a lane of dust, may be twice as deep in the scene. Cut off at
 * the floor, it would get false bright rims. Dips are looked for within this many deviations.
 */
const DIP_REACH = 3;
/** The data is smoothed by at least this many samples first, so that the floor does not follow the noise. */
const MIN_SMOOTHING = 0.8;
/** The least side that gives a fair power spectrum. */
const PART_SIDE = 96;

/** It holds down the ringing of whatever is bright and was not fitted as a point. */
function floorOf({ observed, psf, noise }: Deconvolution): Plane {
  const sigma = equivalentSigma(psf);
  const level = smooth(observed, Math.max(sigma / 2, MIN_SMOOTHING));
  const rim = closed(level, Math.ceil(DIP_REACH * sigma));
  for (let i = 0; i < level.data.length; i++) {
    const dip = rim.data[i] - level.data[i];
    // After the smoothing, the noise's own dips are about twice its deviation before it.
    level.data[i] -= Math.max(dip - 2 * noise, 0);
  }
  return eroded(level, Math.ceil(FLOOR_REACH * sigma));
}

/** The part of median contrast. A prior made for a galaxy's core would fill its sky with grain. */
function typicalPart(problem: Deconvolution): Deconvolution {
  const { observed } = problem;
  const parts = splitRegion(wholeRegion(observed), { width: PART_SIDE, height: PART_SIDE })
    .map((region) => ({ region, contrast: standardDeviation(cropPlane(observed, region).data) }))
    .sort((a, b) => a.contrast - b.contrast);
  return cropProblem(problem, parts[parts.length >> 1].region);
}

/** Most of what the noise allowed for the PSF's error has left with the points, so it is the sensor's again. */
export function asField(rest: Deconvolution): Deconvolution {
  const representative = typicalPart(rest.representative ?? rest);
  const problem = withSensorNoise(rest);
  return { ...problem, floor: floorOf(problem), representative, tempersWeights: false };
}
