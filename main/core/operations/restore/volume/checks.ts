// The self-checks of an image, for a volume or one tile of it.
import type { Volume } from '../../../data/volume';
import type { VolumeProblem, VolumeSolution } from '../../../deconvolution/volume/problem';
import { varianceOf } from '../../../deconvolution/volume/stack-model';
import { finiteRange } from '../../../numeric/statistics';
import { checkDip, checkFit, type PartChecks } from '../self-check';

/**
 * Most of a stack may be empty, and would hide a misfit of the specimen. A voxel is lit from this
 * share of the data's range, and from so many deviations of the noise in the fit or in the data.
 */
const LIT = { share: 0.05, inFit: 2, inData: 10 };

function litVoxels(
  { observed, mask, model }: VolumeProblem,
  blurred: Volume,
  peak: number,
): Float32Array {
  const [inFit, inData] = [LIT.inFit, LIT.inData].map(
    (deviations) =>
      model.offset + Math.max(LIT.share * (peak - model.offset), deviations * model.noise),
  );
  const lit = new Float32Array(blurred.data.length);
  for (let i = 0; i < lit.length; i++) {
    if (blurred.data[i] > inFit || observed.data[i] > inData) lit[i] = mask?.data[i] ?? 1;
  }
  return lit;
}

export function checkVolume(
  problem: VolumeProblem,
  { estimate, blurred }: VolumeSolution,
): PartChecks {
  const { observed, model } = problem;
  const { offset, noise } = model;
  const range = finiteRange(observed.data);
  const fit = checkFit({
    data: observed.data,
    blurred: blurred.data,
    seen: litVoxels(problem, blurred, range.max),
    range,
    background: offset,
    varianceAt: (level) => varianceOf(model, level),
  });
  // The haze goes back to its sources, which rise far above the data, so a dip is held against them.
  const { min, max } = finiteRange(estimate.data);
  const height = Math.max(max, range.max) - offset;
  return {
    ...fit,
    ...checkDip(min, { floor: Math.min(offset, range.min), noise, height }, 'onGround'),
  };
}
