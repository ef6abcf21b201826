// Which blur the evidence bears out, if any. The limits lie between the evidence for right and for
// wrong kernels on simulated blurs, and on sharp photographs.

import type { Plane } from '../../../data/plane';
import { greatestBy } from '../../../numeric/extremes';
import type { Certainty } from '../certainty';
import type { Evidence } from './evidence';
import type { Jury } from './jury';
import { diskOf, gaussianOf, axesOf, type Proposal, type Proposer } from './models';
import { spanOf } from './support';

export type Wanted = 'auto' | Proposal['model'];

/** A free kernel bends to whatever is there, so it must show more than a model must. */
const ENOUGH = {
  free: { spectrum: 0.1, total: 0.11 },
  model: { spectrum: 0.07, total: 0.04 },
  /** Less will do for it where the two signs agree. */
  ofBoth: 0.045,
};
/** In log likelihood over all frequencies. A small or faint picture shows this much by chance. */
const MIN_SIGNIFICANCE = 60;
/** No real blur explains more of the spectrum; see `looksPeriodic`. */
const MAX_SPECTRUM = 0.7;
/** The evidence for a high certainty. Less calls more estimates certain, and more of them wrongly. */
const CERTAIN = { total: 0.18, sparsity: 0.04 };
/** A model with this share of the best evidence is as good, is nearly so, or is still better than nothing. */
const SHARE_OF_BEST = { equal: 0.92, near: 0.75, usable: 0.5 };
/** A model may gather edges this much less than the free kernel, which can fit noise. */
const SAME_SPARSITY = 0.005;
/** A kernel with less deviation than this, in pixels, is the softness that any sharp picture has. */
const SHARP_SPREAD = { unasked: 1.1, asked: 0.7 };
/** Of its axes. A longer blur is not taken for a round one. */
const MAX_ELONGATION = 1.35;
/** The spectrum's deviation of a round blur over that of the edges, which fall short in texture. */
const AGREEMENT = { min: 0.75, max: 2, trusted: 1.15 };
/** A path with more deviation across it than this share of that along it is no smear. */
const MAX_BEND = 0.3;
/** A smear shows best in the copy where it is about this long. */
const TELLING_LENGTH = 14;

export interface Candidate extends Proposal {
  readonly evidence: Evidence;
}

export interface Choice extends Candidate {
  /** A candidate of low certainty is only the best guess, and must not be applied. */
  readonly certainty: Certainty;
  /** It rests on the width of the edges and the fall of the spectrum alone. */
  readonly isByWidth?: boolean;
}

export interface Inquiry {
  readonly jury: Jury;
  readonly proposer: Proposer;
  readonly free: Candidate;
  /** The free kernel with all of the picture's softness in it. */
  readonly wholeBlur: Plane;
  /** Fits a kernel of free shape, from a good start. */
  readonly refit: (start: Plane) => Plane;
}

export function isBorneOut({ model, kernel, evidence }: Candidate): boolean {
  const enough = model === 'blind' ? ENOUGH.free : ENOUGH.model;
  const isShown = evidence.spectrum >= enough.spectrum && evidence.total >= enough.total;
  const isShownTwice =
    model === 'blind' && Math.min(evidence.spectrum, evidence.sparsity) >= ENOUGH.ofBoth;
  return (
    (isShown || isShownTwice) &&
    evidence.spectrum * evidence.frequencies >= MIN_SIGNIFICANCE &&
    axesOf(kernel).major >= SHARP_SPREAD.asked
  );
}

/** A kernel that copies the period of a grating explains its spectrum better than any blur does. */
export function looksPeriodic({ free }: Inquiry): boolean {
  return free.evidence.spectrum > MAX_SPECTRUM;
}

export function looksSharp({ wholeBlur }: Inquiry): boolean {
  return axesOf(wholeBlur).major < SHARP_SPREAD.unasked;
}

function bestOf(candidates: readonly Candidate[]): Candidate {
  return greatestBy(candidates, ({ evidence }) => evidence.total);
}

function weighed({ jury }: Inquiry, proposal: Proposal): Candidate {
  return { ...proposal, evidence: jury.weigh(proposal.kernel) };
}

/**
 * The fit of a smear is slow, so unasked it is made on the copies where one would show best. A bent
 * kernel leaves one try, since on lines of print the free search can copy their period.
 */
function smearScales({ proposer, free }: Inquiry, wanted: Wanted): readonly number[] {
  if (wanted === 'motion') return proposer.scales;
  const { major, minor } = axesOf(free.kernel);
  const last = proposer.scales.length - 1;
  if (isBorneOut(free) && minor > MAX_BEND * major) return [proposer.scales[last > 1 ? 1 : 0]];
  const octave = Math.round(Math.log2(spanOf(free.kernel) / TELLING_LENGTH));
  const telling = isBorneOut(free) ? [Math.max(octave, 0)] : [Math.max(octave, 1), 1];
  return [...new Set(telling.map((index) => proposer.scales[Math.min(index, last)]))];
}

function mayBeRound(free: Candidate): boolean {
  const { major, minor } = axesOf(free.kernel);
  return certaintyOf(free, 1) !== 'high' || major <= MAX_ELONGATION * minor;
}

function modelsFor(inquiry: Inquiry, wanted: Wanted): Candidate[] {
  const { proposer, free } = inquiry;
  const allows = (model: Wanted): boolean => wanted === 'auto' || wanted === model;
  const smears = allows('motion') ? smearScales(inquiry, wanted) : [];
  const disks = wanted === 'disk' || (allows('disk') && mayBeRound(free)) ? proposer.scales : [];
  return [
    ...smears.map((scale) => weighed(inquiry, proposer.smearAt(scale))),
    ...disks.map((scale) => weighed(inquiry, proposer.diskAt(scale))),
  ];
}

/** The deviation of a round blur on which the edges and the spectrum agree. */
function roundDeviation({ proposer, wholeBlur }: Inquiry, wanted: Wanted): number | undefined {
  const { major, minor } = axesOf(wholeBlur);
  const byEdges = Math.sqrt(major * minor);
  const least = wanted === 'auto' ? SHARP_SPREAD.unasked : SHARP_SPREAD.asked;
  if (byEdges < least || major > MAX_ELONGATION * minor) return undefined;
  const bySpectrum = proposer
    .deviations()
    .find(
      (sigma) =>
        sigma >= least && sigma >= AGREEMENT.min * byEdges && sigma <= AGREEMENT.max * byEdges,
    );
  // Too narrow a PSF does no harm, and too wide a one does.
  return (
    bySpectrum &&
    (wanted === 'gaussian' ? bySpectrum : Math.min(bySpectrum, AGREEMENT.trusted * byEdges))
  );
}

function certaintyOf({ model, evidence }: Candidate, shareOfBest: number): Certainty {
  const isGathering = model !== 'blind' || evidence.sparsity >= CERTAIN.sparsity;
  const isCertain =
    isGathering && evidence.total >= CERTAIN.total && shareOfBest >= SHARE_OF_BEST.equal;
  return isCertain ? 'high' : 'fair';
}

/** A blur with no zeros that show. A soft scene looks just the same, so it is never certain. */
function byWidth(inquiry: Inquiry, wanted: Wanted): Choice | undefined {
  const sigma = wanted === 'motion' ? undefined : roundDeviation(inquiry, wanted);
  if (sigma === undefined) return undefined;
  const round = wanted === 'disk' ? diskOf(2 * sigma) : gaussianOf(sigma);
  const candidate = wanted === 'blind' ? inquiry.free : weighed(inquiry, round);
  // The zeros of a disk that is not there would ring.
  if (wanted === 'disk' && candidate.evidence.total < 0) return undefined;
  return { ...candidate, certainty: 'fair', isByWidth: true };
}

/** A model has far fewer numbers to fit, so it wins with a little less evidence than a free kernel. */
function shareNeeded(model: Candidate, free: Candidate, wanted: Wanted): number {
  if (wanted !== 'auto') return SHARE_OF_BEST.usable;
  const gathersAsWell = model.evidence.sparsity >= free.evidence.sparsity - SAME_SPARSITY;
  return model.model === 'disk' || gathersAsWell ? SHARE_OF_BEST.near : SHARE_OF_BEST.equal;
}

/** A real lens's disk is uneven. A search from a point seldom finds it, and a fit from the plain disk does. */
function fromDisk(inquiry: Inquiry, disk: Candidate): Candidate {
  const { free, refit } = inquiry;
  const refitted = weighed(inquiry, { ...free, kernel: refit(disk.kernel) });
  const isNear = refitted.evidence.total >= SHARE_OF_BEST.near * free.evidence.total;
  return isNear && isBorneOut(refitted) ? refitted : free;
}

export function choose(inquiry: Inquiry, wanted: Wanted): Choice {
  const { free } = inquiry;
  const takesFree = wanted === 'auto' || wanted === 'blind';
  if (takesFree && looksPeriodic(inquiry)) return { ...free, certainty: 'low' };
  const models = modelsFor(inquiry, wanted);
  const proven = models.filter(isBorneOut);
  const model = proven.length > 0 ? bestOf(proven) : undefined;
  const isFreeProven = isBorneOut(free);
  if (model) {
    const share = isFreeProven ? model.evidence.total / free.evidence.total : 1;
    if (share >= shareNeeded(model, free, wanted)) {
      return { ...model, certainty: certaintyOf(model, share) };
    }
  }
  if (takesFree && isFreeProven) {
    const best = model?.model === 'disk' ? fromDisk(inquiry, model) : free;
    return { ...best, certainty: certaintyOf(best, 1) };
  }
  const round = isFreeProven && wanted !== 'gaussian' ? undefined : byWidth(inquiry, wanted);
  if (round) return round;
  if (wanted !== 'gaussian') return { ...(takesFree ? free : bestOf(models)), certainty: 'low' };
  return { ...weighed(inquiry, gaussianOf(axesOf(inquiry.wholeBlur).minor)), certainty: 'low' };
}
