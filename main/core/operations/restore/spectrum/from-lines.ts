import type { Deconvolution, Restoration } from '../../../deconvolution/problem';
import { keepsPositive, type Positivity } from '../../../deconvolution/splitting/parameters';
import type { LineFit } from '../../../estimation/lines/fit-lines';
import { restoreCurve } from '../../../estimation/lines/restore-curve';
import type { Values } from '../../../framework/parameter';
import { rowOf } from '../../../spectra/sampling';

/** A named prior, or a count of steps, asks for the iterative solvers instead. */
export const asksForLines = ({ prior, iterations }: Values): boolean =>
  prior === 'auto' && iterations === 'auto';

/** The default for a spectrum: its fitted lines without the PSF, on its continuum. */
export function restoreFromLines(
  problem: Deconvolution,
  fit: LineFit,
  values: Values,
): Restoration {
  const isPositive = keepsPositive(values.positive as Positivity, problem);
  const steps = fit.residuals.map((residual, index) => ({ iteration: index + 1, residual }));
  return {
    estimate: rowOf(restoreCurve(fit, problem, Number(values.strength), isPositive)),
    iterations: steps.length,
    stopReason: 'no further line stands clear of the noise',
    steps,
    chosen: { prior: 'lines' },
  };
}
