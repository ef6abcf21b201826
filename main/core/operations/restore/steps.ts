import type { Plane } from '../../data/plane';
import { distance, norm } from '../../numeric/statistics';
import type { Figure, PlotLine } from '../../framework/figure';
import type { Deconvolution, Restoration, Step } from '../../deconvolution/problem';

const MAX_SHOWN = 400;

export const rootMeanSquare = (values: ArrayLike<number>): number =>
  norm(values) / Math.sqrt(values.length);

/** @param estimate Called only where there is a truth. */
export function stepOf(
  { observed, truth }: Deconvolution,
  iteration: number,
  residualNorm: number,
  estimate: () => Plane,
): Step {
  const scale = Math.sqrt(observed.data.length);
  const error = truth && distance(estimate().data, truth.data) / scale;
  return { iteration, residual: residualNorm / scale, error };
}

/** The steps of several channels as one record. A channel that has stopped keeps its last state. */
export function mergeSteps(restorations: readonly Restoration[]): readonly Step[] {
  const records = restorations.map(({ steps = [] }) => steps).filter(({ length }) => length > 0);
  if (records.length <= 1) return records[0] ?? [];
  const longest = records.reduce((most, steps) => (steps.length > most.length ? steps : most));
  const places = records.map(() => 0);
  return longest.map(({ iteration, error }) => {
    const states = records.map((steps, channel) => {
      while (steps[places[channel] + 1]?.iteration <= iteration) places[channel]++;
      return steps[places[channel]];
    });
    const residual = rootMeanSquare(states.map((state) => state.residual));
    if (error === undefined) return { iteration, residual };
    return { iteration, residual, error: rootMeanSquare(states.map((state) => state.error ?? 0)) };
  });
}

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
