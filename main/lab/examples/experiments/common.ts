import { addNoise } from '../../../../native-sim/simulate/noise';
import type { Plane } from '../../../core/data/plane';
import { Random } from '../../../core/numeric/random';
import { distance, finiteRange, norm } from '../../../core/numeric/statistics';
import type { Context } from '../../../core/framework/context';
import type { PlotFigure, PlotLine } from '../../../core/framework/figure';
import type { Values } from '../../../core/framework/parameter';
import { findMethod } from '../../../core/framework/perform';
import { resolveSettings } from '../../../core/framework/settings';
import { RESTORE_METHODS } from '../../../core/operations/restore/methods';
import type { Deconvolution, Restoration } from '../../../core/deconvolution/problem';
import { convolve } from '../../../core/operators/blur';
import type { Boundary } from '../../../core/signal/boundary';

/** The truth, blurred and with seeded Gaussian noise of this deviation. */
export function simulatedProblem(
  truth: Plane,
  psf: Plane,
  boundary: Boundary,
  noise: number,
  seed: number,
): Deconvolution {
  const blurred = convolve(truth, psf, boundary);
  const observed = addNoise(blurred, { noise }, new Random(seed), finiteRange(truth.data));
  return { observed, psf, boundary, noise, truth };
}

/** Runs a method of `restore` on a problem as it stands, with no masking or measuring. */
export function runMethod(
  name: string,
  given: Values,
  problem: Deconvolution,
  context: Context,
): Restoration {
  const method = findMethod(RESTORE_METHODS, name);
  const values = resolveSettings(method.parameters, given, name) as Values;
  return method.run(problem, values, { ...context, progress: () => undefined });
}

/** 100 · ‖estimate − truth‖ / ‖truth‖ */
export function percentError(estimate: Plane, truth: Plane): number {
  return (100 * distance(estimate.data, truth.data)) / norm(truth.data);
}

export function profilePlot(
  id: string,
  title: string,
  rows: Readonly<Record<string, Plane>>,
): PlotFigure {
  const lines = Object.entries(rows).map(([label, { data }]): PlotLine => ({
    label,
    x: [...data.keys()],
    y: [...data],
  }));
  return {
    kind: 'plot',
    id,
    title,
    xAxis: { label: 'Sample' },
    yAxis: { label: 'Intensity' },
    lines,
  };
}
