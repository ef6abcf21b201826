import type { Figure, PlotLine } from '../../framework/figure';
import type { Step } from '../../deconvolution/problem';

const MAX_SHOWN = 400;

/** Keeps the early steps and the last, and evenly spaced ones between them. */
export function thinSteps(steps: readonly Step[]): Step[] {
  const stride = Math.ceil((2 * steps.length) / MAX_SHOWN);
  const isKept = (index: number): boolean =>
    steps.length <= MAX_SHOWN || index < MAX_SHOWN / 2 || (steps.length - 1 - index) % stride === 0;
  return steps.filter((step, index) => isKept(index) && Number.isFinite(step.residual));
}

export function lineOf(
  label: string,
  steps: readonly Step[],
  field: 'residual' | 'error',
): PlotLine {
  const known = thinSteps(steps).filter((step) => step[field] !== undefined);
  return {
    label,
    x: known.map((step) => step.iteration),
    y: known.map((step) => step[field] ?? 0),
  };
}

/** A plot of some lines against the iteration, or nothing where none has two points. */
export function stepFigures(id: string, title: string, candidates: readonly PlotLine[]): Figure[] {
  const lines = candidates.filter(({ x }) => x.length > 1);
  if (lines.length === 0) return [];
  const logY = lines.every(({ y }) => y.every((value) => value > 0));
  const axes = { xAxis: { label: 'Iteration' }, yAxis: { label: 'Root mean square' } };
  return [{ kind: 'plot', id, title, ...axes, logY, lines }];
}
