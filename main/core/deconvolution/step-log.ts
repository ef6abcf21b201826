import type { Plane } from '../data/plane';
import { distance, sum } from '../numeric/statistics';
import type { Deconvolution, Step } from './problem';

/** Records each step's residual, and its error where there is a truth. */
export class StepLog {
  readonly steps: Step[] = [];
  readonly observedCount: number;

  constructor(private readonly problem: Deconvolution) {
    const { mask, observed } = problem;
    this.observedCount = Math.max(1, mask ? sum(mask.data) : observed.data.length);
  }

  /**
   * @param residualNorm In the data's units.
   * @param estimate Called only where there is a truth.
   */
  record(residualNorm: number, estimate: () => Plane): void {
    const { truth } = this.problem;
    this.steps.push({
      iteration: this.steps.length + 1,
      residual: residualNorm / Math.sqrt(this.observedCount),
      error: truth && distance(estimate().data, truth.data) / Math.sqrt(truth.data.length),
    });
  }
}
