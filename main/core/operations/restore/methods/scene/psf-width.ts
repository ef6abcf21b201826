// A PSF that is too wide leaves little residual, and so passes the usual checks. But it gives every edge
// a halo, and the result's gradients are then sparser under a narrower PSF than under the given one. The
// measure of sparsity does not depend on scale, as in Krishnan, Tay and Fergus (2011).

import type { Deconvolution } from '../../../../deconvolution/problem';
import { gradientSizes } from '../../../../deconvolution/priors/drawing';
import { busiestPart } from '../../../../deconvolution/sample';
import { withFit } from '../../../../deconvolution/splitting/regularised-fit';
import { variationSchedule } from '../../../../deconvolution/splitting/variation';
import type { PsfVerdict } from '../../../../estimation/points/verdict';
import { localContext } from '../../../../framework/context';
import { standardDeviation, sum } from '../../../../numeric/statistics';
import { resampled } from '../../../../psf/files/pitch';
import { equivalentSigma, normalised } from '../../../../psf/kernel';
import { Memory } from '../../memory';

/** The trial is small, since it runs twice beside every restoration. */
const TRIAL = { side: 160, steps: 20, narrowing: 0.87 };
/** On the `fit` half of the accuracy suite, the true PSF stays below this, and a harmful one above. */
const MAX_SPREAD_RATIO = 1.025;
/** Of the noise. In fainter data the measure is unreliable, and a wide PSF does no harm. */
const MIN_CONTRAST = 5;
/** Points that are narrower than the PSF by more than this share give it away directly. */
const MAX_NARROWING = 0.05;
/** A narrower PSF is undersampled, and the widths of its points depend on where they fall. */
const MIN_SIGMA = 1;

/** (Σ √|∇x|)² / Σ |∇x| after a short total-variation solve: about the number of samples on edges. */
function gradientSpread(problem: Deconvolution): number {
  let spread = 0;
  withFit(problem, 'no', (fit) => {
    fit.settle(variationSchedule(fit.model, 1, fit.project), 0, TRIAL.steps, localContext());
    const sizes = gradientSizes(fit.splitting.scene, fit.domain.frame);
    spread = sum(sizes.map(Math.sqrt)) ** 2 / sum(sizes);
    return fit.finish('');
  });
  return spread;
}

const verdicts = new Memory<void>();

export function warnOfHaloes(whole: Deconvolution, warn: (message: string) => void): void {
  verdicts.recall(whole.observed, [whole.psf, whole.noise], warn, (note) => {
    const problem = busiestPart({ ...whole, truth: undefined }, TRIAL.side);
    if (standardDeviation(problem.observed.data) < MIN_CONTRAST * problem.noise) return;
    const psf = normalised(resampled(whole.psf, { x: TRIAL.narrowing, y: TRIAL.narrowing }));
    if (!(gradientSpread(problem) > MAX_SPREAD_RATIO * gradientSpread({ ...problem, psf }))) return;
    note(
      'The PSF seems too wide, which gives edges false haloes; try one about 15% narrower, or let it be found.',
    );
  });
}

export function warnOfNarrowPoints(
  { psf }: Deconvolution,
  { spread }: PsfVerdict,
  warn: (message: string) => void,
): void {
  const sigma = equivalentSigma(psf);
  const narrowing = 1 - Math.sqrt(1 + spread / sigma ** 2);
  if (narrowing <= MAX_NARROWING || sigma < MIN_SIGMA) return;
  const percent = Math.round(100 * narrowing);
  warn(`The PSF is too wide: the points in the picture are ${percent}% narrower. Try --psf stars.`);
}
