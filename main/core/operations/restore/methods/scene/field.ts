// A field of points differs from a photograph in what is left once the points are gone: it lies on a
// dark ground, and its brightest part says little about the rest.

import { cropPlane, type Plane } from '../../../../data/plane';
import { withSensorNoise } from '../../../../deconvolution/model/noise-colour';
import type { Deconvolution } from '../../../../deconvolution/problem';
import { cropProblem } from '../../../../deconvolution/sample';
import { standardDeviation } from '../../../../numeric/statistics';
import { equivalentSigma } from '../../../../psf/kernel';
import { eroded } from '../../../../signal/erosion';
import { smooth } from '../../../../signal/smoothing';
import { splitRegion } from '../../../../signal/tiling';

/** Nothing is taken to be darker than the data is within this many deviations of the PSF. */
const FLOOR_REACH = 2;
/** The data is smoothed by at least this many samples first, so that the floor does not follow the noise. */
const MIN_SMOOTHING = 0.8;
/** The least side that gives a fair power spectrum. */
const PART_SIDE = 96;

/** It holds down the ringing of whatever is bright and was not fitted as a point. */
function floorOf({ observed, psf }: Deconvolution): Plane {
  const sigma = equivalentSigma(psf);
  return eroded(
    smooth(observed, Math.max(sigma / 2, MIN_SMOOTHING)),
    Math.ceil(FLOOR_REACH * sigma),
  );
}

/** The part of median contrast. A prior made for a galaxy's core would fill its sky with grain. */
function typicalPart(problem: Deconvolution): Deconvolution {
  const { observed } = problem;
  const parts = splitRegion(
    { ...observed, left: 0, top: 0 },
    { width: PART_SIDE, height: PART_SIDE },
  )
    .map((region) => ({ region, contrast: standardDeviation(cropPlane(observed, region).data) }))
    .sort((a, b) => a.contrast - b.contrast);
  return cropProblem(problem, parts[parts.length >> 1].region);
}

/** Most of what the noise allowed for the PSF's error has left with the points, so it is the sensor's again. */
export function asField(rest: Deconvolution): Deconvolution {
  const representative = typicalPart(rest.representative ?? rest);
  return { ...withSensorNoise(rest), floor: floorOf(rest), representative };
}
