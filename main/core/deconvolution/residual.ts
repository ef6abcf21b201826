import { wholeRegion } from '../data/region';
import { convolve } from '../operators/blur';
import { marginsOf } from '../signal/boundary';
import { cropPlane, type Plane, type Region } from '../data/plane';
import { dot, sum } from '../numeric/statistics';
import type { Deconvolution } from './problem';

/** A faithful restoration leaves only the noise: a ratio near 1, and no correlation. */
export type ResidualStatistics = {
  /** The root mean square of the data less the blurred result. */
  readonly residual: number;
  /** Absent where there is no noise. */
  readonly residualOverNoise: number | undefined;
  /** Between neighbouring samples of the residual. */
  readonly residualCorrelation: number;
};

/** The part of a frame that an unknown surround does not light, where there is one. */
export function interiorOf({ observed, psf, boundary }: Deconvolution): Region {
  const { left, top } = marginsOf(psf);
  const inner = {
    left,
    top,
    width: observed.width - psf.width + 1,
    height: observed.height - psf.height + 1,
  };
  const isCropped = boundary === 'unknown' && inner.width > 0 && inner.height > 0;
  return isCropped ? inner : wholeRegion(observed);
}

/** Over the interior. Masked samples are 0. */
function residualOf(problem: Deconvolution, estimate: Plane): { plane: Plane; count: number } {
  const { observed, mask, psf, boundary } = problem;
  const blurred = convolve(estimate, psf, boundary).data;
  const data = observed.data.map((value, i) => (value - blurred[i]) * (mask?.data[i] ?? 1));
  const region = interiorOf(problem);
  const plane = cropPlane({ ...observed, data }, region);
  return { plane, count: mask ? sum(cropPlane(mask, region).data) : plane.data.length };
}

function neighbourProduct({ width, height, data }: Plane): number {
  const across = dot(data.subarray(1), data);
  return height === 1 ? across : (across + dot(data.subarray(width), data)) / 2;
}

/** What can be said of a result with no truth, pooled over its channels. */
export function residualStatistics(
  problems: readonly Deconvolution[],
  estimates: readonly Plane[],
): ResidualStatistics {
  const residuals = problems.map((problem, index) => residualOf(problem, estimates[index]));
  const squares = sum(residuals.map(({ plane }) => dot(plane.data, plane.data)));
  const expected = sum(residuals.map(({ count }, index) => count * problems[index].noise ** 2));
  return {
    residual: Math.sqrt(squares / Math.max(1, sum(residuals.map(({ count }) => count)))),
    residualOverNoise: expected > 0 ? Math.sqrt(squares / expected) : undefined,
    residualCorrelation:
      squares && sum(residuals.map(({ plane }) => neighbourProduct(plane))) / squares,
  };
}
