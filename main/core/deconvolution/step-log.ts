import type { Plane } from '../data/plane';
import { greatestBy } from '../numeric/extremes';
import { distance, rootMeanSquare, sum } from '../numeric/statistics';
import type { Deconvolution, Restoration, Step } from './problem';

/**
 * @param residualNorm In the data's units, over `count` samples.
 * @param estimate Called only where there is a truth.
 */
export function stepOf(
  { observed, truth }: Deconvolution,
  iteration: number,
  residualNorm: number,
  estimate: () => Plane,
  count = observed.data.length,
): Step {
  const error = truth && distance(estimate().data, truth.data) / Math.sqrt(truth.data.length);
  return { iteration, residual: residualNorm / Math.sqrt(count), error };
}

/** Records each step's residual, and its error where there is a truth. */
export class StepLog {
  readonly steps: Step[] = [];
  readonly observedCount: number;

  constructor(private readonly problem: Deconvolution) {
    const { mask, observed } = problem;
    this.observedCount = Math.max(1, mask ? sum(mask.data) : observed.data.length);
  }

  record(residualNorm: number, estimate: () => Plane): void {
    const { problem, steps, observedCount } = this;
    steps.push(stepOf(problem, steps.length + 1, residualNorm, estimate, observedCount));
  }
}

/** The steps of several channels or tiles as one record. One that has stopped keeps its last state. */
export function mergeSteps(restorations: readonly Pick<Restoration, 'steps'>[]): readonly Step[] {
  const records = restorations.map(({ steps = [] }) => steps).filter(({ length }) => length > 0);
  if (records.length <= 1) return records[0] ?? [];
  const longest = greatestBy(records, ({ length }) => length);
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
