import { localContext } from '../../framework/context';
import { refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';
import { gaussianKernel } from '../../psf/shapes';
import { narrowestLines } from '../lines/narrowest';
import { confidenceOf, unappliedPsf } from './certainty';

const CONFIDENCE = { high: 0.8, fair: 0.5 };
/** Two lines of one width are fair evidence that it is the instrument's, and three are strong. */
const EVEN_ODDS_LINES = 1.4;
const REASON =
  'Nothing is narrower than the instrument, so the narrowest lines give the blur; any width of their own is taken for blur too.';

/** The Gaussian PSF of a spectrum's narrowest lines. */
export function spectrumPsf(subject: PsfSubject, wanted: 'auto' | 'gaussian'): Psf {
  const estimate = narrowestLines(subject.plane(), subject.context ?? localContext());
  if (!estimate && wanted === 'gaussian') {
    refusePsf('The spectrum has no line to estimate the PSF from; give a width, as in gaussian:2.');
  }
  if (!estimate) {
    const kept = 'so it was left as it is; choose a PSF, such as a Gaussian, and give its width';
    return unappliedPsf(`The spectrum has no clear line to find the blur from, ${kept}.`, subject);
  }
  const sigma = +estimate.sigma.toFixed(2);
  const confidence = Math.min(confidenceOf(estimate.agreeing, EVEN_ODDS_LINES), 0.95);
  const certainty =
    Object.entries(CONFIDENCE).find(([, least]) => confidence >= least)?.[0] ?? 'low';
  const text = `gaussian:${sigma}`;
  if (certainty === 'low' && wanted === 'auto') {
    const doubt = `Only one line is as narrow as a Gaussian of ${sigma} samples, and that width may be its own`;
    return unappliedPsf(
      `${doubt}, so the spectrum was left as it is; choose that PSF to use it.`,
      subject,
    );
  }
  if (certainty === 'low')
    subject.warn(`The PSF ${text} is a guess, as it rests on one line alone.`);
  const facts = { model: 'gaussian', sigma, text, confidence, certainty };
  return {
    kernel: gaussianKernel(sigma, true),
    facts: { ...facts, applied: true, reason: REASON },
  };
}
