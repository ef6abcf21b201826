import { rootMeanSquare } from '../../../../numeric/statistics';
import { transferFunction } from '../../../../signal/otf';
import { InputError } from '../../../../input-error';
import { defineMethod } from '../../../../framework/operation';
import type { Deconvolution, RestoreMethod } from '../../../../deconvolution/problem';
import { COUNT_REACHED, ITERATIONS } from '../../../../deconvolution/iterations';
import { groupByGain, sumOver, type Band } from './bands';
import { reblurInClosedForm } from './closed-form';
import { reblurByIteration } from './iteration';

const STOP_REASONS = {
  auto: 'generalised cross-validation was at its least',
  balance: 'the errors from noise and from blur were in balance',
};

/** Aganov's count (1990): k₀ = floor(ln(σ√N / ‖i‖) / ln √mean((1 − |H|²)²)). */
function balanceCount({ observed, noise }: Deconvolution, bands: readonly Band[]): number {
  if (noise === 0) {
    const remedy = 'set noise above 0, or use --iterations auto';
    throw new InputError(
      `The balance count needs noise, but there is none; ${remedy}.`,
      'iterations',
    );
  }
  const distortion =
    sumOver(bands, ({ count, gain }) => count * (1 - gain) ** 2) / observed.data.length;
  const count = Math.log(noise / rootMeanSquare(observed.data)) / Math.log(Math.sqrt(distortion));
  return Math.min(Math.max(0, Math.floor(count) || 0), ITERATIONS.max);
}

function requireConvergence(bands: readonly Band[], alpha: number): void {
  const limit = 2 / Math.max(...bands.map(({ gain }) => gain));
  if (alpha < limit) return;
  const remedy = `keep it below ${+limit.toPrecision(3)}`;
  throw new InputError(`With this PSF, reblur diverges at alpha ${alpha}; ${remedy}.`, 'alpha');
}

export const reblur: RestoreMethod = defineMethod({
  name: 'reblur',
  label: 'Reblurring',
  description: 'Van Cittert with the residual blurred again, which converges for any PSF.',
  accepts: ['image', 'spectrum'],
  traits: { isLinear: true },
  parameters: {
    iterations: {
      ...ITERATIONS,
      min: 0,
      keywords: ['auto', 'balance'],
      help: "How many steps to take; auto stops by itself, and balance (reblur only) is Aganov's count.",
      slider: { min: 1, max: 5000, log: true },
    },
    alpha: {
      kind: 'number',
      label: 'Acceleration α',
      help: 'The length of each step.',
      default: 1,
      above: 0,
      max: 2,
      slider: { min: 0.1, max: 1.9 },
      advanced: true,
    },
  },
  run(problem: Deconvolution, { iterations, alpha }, context) {
    const transfer = transferFunction(problem.psf, problem.observed);
    const bands = groupByGain(transfer);
    requireConvergence(bands, alpha);
    const count = iterations === 'balance' ? balanceCount(problem, bands) : iterations;
    const restoration =
      problem.boundary === 'periodic'
        ? reblurInClosedForm(problem, transfer, alpha, count)
        : reblurByIteration(problem, bands, alpha, count, context);
    const reason = typeof iterations === 'number' ? COUNT_REACHED : STOP_REASONS[iterations];
    return { ...restoration, stopReason: restoration.stopReason ?? reason };
  },
});
