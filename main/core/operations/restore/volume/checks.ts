// The self-checks of an image, for a volume or one tile of it.
import type { Volume } from '../../../data/volume';
import type { VolumeProblem, VolumeSolution } from '../../../deconvolution/volume/problem';
import { finiteRange } from '../../../numeric/statistics';
import { checkDip, checkFit, type Fit, type PartChecks } from '../self-check';

/** The offset is too uncertain to judge the dark by. Light counts from so many deviations of the noise. */
const LIT_DEVIATIONS = { inFit: 2, inData: 10 };
/** Haze is easy to fit, and would hide a misfit of the specimen: that lies above this share of the peak. */
const SPECIMEN_SHARE = 0.05;

/** 1 where the fit or the data is clear of the noise, and at least `least` above the offset. */
function litVoxels(
  { observed, mask, model }: VolumeProblem,
  blurred: Volume,
  least: number,
): Float32Array {
  const [inFit, inData] = [LIT_DEVIATIONS.inFit, LIT_DEVIATIONS.inData].map(
    (deviations) => model.offset + Math.max(least, deviations * model.noise),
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
  const fitAbove = (least: number): Fit => ({
    data: observed.data,
    blurred: blurred.data,
    seen: litVoxels(problem, blurred, least),
    range,
    background: offset,
    variance: model.variance,
  });
  const { flux } = checkFit(fitAbove(0));
  const { residual } = checkFit(fitAbove(SPECIMEN_SHARE * (range.max - offset)));
  // The haze goes back to its sources, which rise far above the data, so a dip is held against them.
  const { min, max } = finiteRange(estimate.data);
  const levels = {
    floor: Math.min(offset, range.min),
    noise,
    height: Math.max(max, range.max) - offset,
  };
  return { flux, residual, ...checkDip(min, levels, 'onGround') };
}
