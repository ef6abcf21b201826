import type { Step } from '../../deconvolution/problem';
import { leastBy } from '../../numeric/extremes';

/** δ5 is the rise of the error this many steps after its least. */
export const OVERSHOOT = 5;

/** Martirosyan's measures of an iterative method. The errors are norms, as in the paper. */
export type Optimum = {
  /** The iteration of least error. */
  readonly kOpt: number;
  readonly rhoMin: number;
  /** Absent where the error was still falling at the end of the record. */
  readonly delta5: number | undefined;
};

/** @param samples How many values each step's root mean square was taken over. */
export function optimumOf(steps: readonly Step[], samples: number): Optimum | undefined {
  const errorOf = (step: Step): number => (step.error ?? Infinity) * Math.sqrt(samples);
  const known = steps.filter((step) => Number.isFinite(step.error));
  if (known.length === 0) return undefined;
  const best = leastBy(known, errorOf);
  const later = known.find(({ iteration }) => iteration >= best.iteration + OVERSHOOT);
  // A long record holds only some steps, and the rise between two of them is taken as even.
  const share = later ? OVERSHOOT / (later.iteration - best.iteration) : 0;
  const rhoMin = errorOf(best);
  return { kOpt: best.iteration, rhoMin, delta5: later && share * (errorOf(later) - rhoMin) };
}
