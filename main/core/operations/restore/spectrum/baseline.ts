import { mapPlane, type Plane } from '../../../data/plane';
import type { Deconvolution, Restoration } from '../../../deconvolution/problem';
import { estimateBaseline, type Baseline } from '../../../spectra/baseline';
import { widthAtHalfHeight } from '../../../spectra/peaks';
import type { BoundedDeconvolution } from '../workpiece';

export function baselineOf({ observed, psf, noise }: Deconvolution): Baseline {
  return estimateBaseline(observed.data, widthAtHalfHeight(psf.data), noise);
}

/** The lines alone, pointing upwards. */
function overBaseline(row: Plane, { curve, polarity }: Baseline): Plane {
  return mapPlane(row, (value, index) => polarity * (value - curve[index]));
}

/** Solves for the lines alone, so that a method's positivity holds them to the baseline. */
export function solveOverBaseline(
  problem: BoundedDeconvolution,
  baseline: Baseline,
  solve: (problem: BoundedDeconvolution) => Restoration,
): Restoration {
  const { curve, polarity } = baseline;
  const [truth, ...bounds] = [problem.truth, problem.lower, problem.upper].map(
    (row) => row && overBaseline(row, baseline),
  );
  const [lower, upper] = polarity === 1 ? bounds : bounds.reverse();
  const observed = overBaseline(problem.observed, baseline);
  const restoration = solve({ ...problem, observed, truth, lower, upper });
  const data = restoration.estimate.data.map((value, index) => curve[index] + polarity * value);
  return { ...restoration, estimate: { ...restoration.estimate, data } };
}
