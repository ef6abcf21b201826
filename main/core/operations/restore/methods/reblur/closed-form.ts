import { leastBy } from '../../../../numeric/extremes';
import { forwardTransform, inverseTransform, type HalfSpectrum } from '../../../../signal/fourier';
import type { Deconvolution, Restoration, Step } from '../../../../deconvolution/problem';
import { amplification, crossValidation, groupByGain, leftOver, sumOver, type Band } from './bands';

/** Past this, the filter amplifies the rounding of single precision. */
const MAX_AUTOMATIC_STEPS = 100_000;
/** Every step up to here is recorded, and later ones at this ratio. */
const RECORD = { everyStepTo: 1000, ratio: 1.02 };
const SEARCH_RATIO = 1.05;

function countsUpTo(last: number, everyStepTo: number, ratio: number): number[] {
  const counts: number[] = [];
  for (
    let count = 0;
    count < last;
    count = count < everyStepTo ? count + 1 : Math.ceil(count * ratio)
  ) {
    counts.push(count);
  }
  return [...counts, last];
}

function stepAt(problem: Deconvolution, bands: Band[], alpha: number, iteration: number): Step {
  const samples = problem.observed.data.length;
  const residual = sumOver(bands, ({ gain, data }) => data * leftOver(gain, alpha, iteration) ** 2);
  const errorOf = ({ gain, noise, cross, truth }: Band): number => {
    const [passed, lost] = [
      amplification(gain, alpha, iteration),
      leftOver(gain, alpha, iteration),
    ];
    return passed ** 2 * noise - 2 * passed * lost * cross + lost ** 2 * truth;
  };
  const error = problem.truth && Math.sqrt(Math.max(0, sumOver(bands, errorOf))) / samples;
  return { iteration, residual: Math.sqrt(residual) / samples, error };
}

function bestCount(problem: Deconvolution, bands: Band[], alpha: number): number {
  const blind = { ...problem, truth: undefined };
  return leastBy(countsUpTo(MAX_AUTOMATIC_STEPS, 1, SEARCH_RATIO), (count) => {
    const { residual } = stepAt(blind, bands, alpha, count);
    return Math.abs(crossValidation(bands, alpha, count, residual));
  });
}

/** With periodic borders, O_k = [1 − (1 − |H|²)(1 − α|H|²)^k] · I / H costs one transform pair. */
export function reblurInClosedForm(
  problem: Deconvolution,
  transfer: HalfSpectrum,
  alpha: number,
  count: number | 'auto',
): Restoration {
  const spectrum = forwardTransform(problem.observed);
  const bands = groupByGain(transfer, spectrum, problem.truth && forwardTransform(problem.truth));
  const iterations = count === 'auto' ? bestCount(problem, bands, alpha) : count;
  const { real, imaginary } = spectrum;
  for (let i = 0; i < real.length; i++) {
    const even = transfer.real[i];
    const odd = transfer.imaginary[i];
    const factor = amplification(even * even + odd * odd, alpha, iterations);
    const filtered = factor * (even * real[i] + odd * imaginary[i]);
    imaginary[i] = factor * (even * imaginary[i] - odd * real[i]);
    real[i] = filtered;
  }
  const recorded = countsUpTo(iterations, RECORD.everyStepTo, RECORD.ratio);
  const isLimited = count === 'auto' && iterations === MAX_AUTOMATIC_STEPS;
  return {
    estimate: inverseTransform(spectrum),
    iterations,
    stopReason: isLimited ? `the limit of ${iterations} steps was reached` : undefined,
    steps: recorded.map((iteration) => stepAt(problem, bands, alpha, iteration)),
  };
}
