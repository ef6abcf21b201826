import { formatNumber } from '../../../display/numbers';
import type { Encoding } from '../../../psf/kernel';
import {
  isBorneOut,
  looksPeriodic,
  looksSharp,
  type Choice,
  type Inquiry,
  type Wanted,
} from './choose';
import type { Proposal } from './models';
import { spanOf } from './support';

const NOUNS = { motion: 'straight smear', disk: 'defocus disk', gaussian: 'Gaussian blur' };

function describe({ model, values, kernel }: Proposal): string {
  const number = (name: string): string => formatNumber(values[name], 3);
  if (model === 'blind') return `a blur of free shape, ${spanOf(kernel)} pixels across`;
  if (model === 'disk') return `a ${NOUNS.disk} of radius ${number('radius')} pixels`;
  if (model === 'gaussian')
    return `a ${NOUNS.gaussian} with a deviation of ${number('sigma')} pixels`;
  return `a ${NOUNS.motion} of ${number('length')} pixels at ${number('angle')}°`;
}

function signsOf({ isByWidth, evidence }: Choice): string {
  if (isByWidth) return 'The width of the edges and the fall of the power spectrum point to';
  return evidence.sparsity > 0
    ? 'The edges and the gaps in the power spectrum both show'
    : 'The gaps in the power spectrum show';
}

export function reasonToApply(choice: Choice, encoding: Encoding): string {
  const light = encoding === 'srgb' ? ', which is undone in linear light' : '';
  return `${signsOf(choice)} ${describe(choice)}${light}.`;
}

const KEPT = 'so it was left as it is';

export const PLAIN_REASONS = {
  sharp: `The picture is already sharp, ${KEPT}.`,
  noise: `The picture shows too little above its noise to find a blur from, ${KEPT}.`,
};

/** @param isUneven Tells whether parts of the frame show blurs of their own. */
export function reasonToRefrain(inquiry: Inquiry, wanted: Wanted, isUneven: () => boolean): string {
  const { free } = inquiry;
  if (looksPeriodic(inquiry)) {
    return `The picture is a regular pattern, which hides its blur, ${KEPT}; give its PSF.`;
  }
  if (wanted !== 'auto' && wanted !== 'blind' && isBorneOut(free)) {
    return `The picture shows no ${NOUNS[wanted]} but ${describe(free)}, ${KEPT}; let the PSF be automatic.`;
  }
  if (looksSharp(inquiry)) return PLAIN_REASONS.sharp;
  if (isUneven())
    return `The blur differs across the frame, ${KEPT}; restore its parts separately.`;
  return `The picture shows no clear sign of any one blur, ${KEPT}; if it is blurred, give its PSF.`;
}
