// Blind estimation of an image's blur: a search for a kernel of free shape, rival models from the
// power spectrum, and a choice among them and no blur at all.

import type { Plane, Size } from '../../../data/plane';
import type { JsonObject } from '../../../framework/operation';
import { withArena } from '../../../kernels/arena';
import { finiteRange } from '../../../numeric/statistics';
import { kernelFigure } from '../../../psf/figures';
import { refusePsf, type Encoding, type Psf, type PsfSubject } from '../../../psf/kernel';
import { confidenceOf, unappliedPsf } from '../certainty';
import { choose, type Choice, type Wanted } from './choose';
import { Jury } from './jury';
import { Proposer } from './models';
import { plainCaseOf } from './plain-cases';
import { polish } from './polish';
import { readingOf } from './readings';
import { PLAIN_REASONS, reasonToApply, reasonToRefrain } from './reasons';
import { searchKernel, type Watcher } from './search';
import { informativeRegion } from './view';
import { cornersUnlike } from './zones';

/** A smaller image has too few frequencies to fit. */
const MIN_SIDE = 32;
/** A large photograph is judged by its most detailed part, of this side. */
const MAX_SIDE = 1600;
/** A kernel of free shape is at most this many pixels across, and half of the picture. */
const USUAL_MAX_SIZE = 161;
const SIZES = { min: 3, max: 401 };
/** The evidence at which the confidence is one half. */
const EVEN_ODDS = 0.1;
/** The share of the job's progress at which each stage ends. Restoring takes the rest. */
const PROGRESS = { search: 0.4, polish: 0.46, choice: 0.5 };

function maxReachOf(region: Size, size = USUAL_MAX_SIZE): number {
  if (size < SIZES.min || size > SIZES.max) {
    refusePsf(`The size of a blind PSF must be from ${SIZES.min} to ${SIZES.max} pixels.`);
  }
  return Math.floor(Math.min((size - 1) / 2, region.width / 4, region.height / 4));
}

function factsOf({ model, values, evidence, certainty }: Choice): JsonObject {
  const text = model === 'blind' ? model : `${model}:${Object.values(values).join(',')}`;
  const rank = confidenceOf(evidence.total, EVEN_ODDS);
  const confidence = certainty === 'low' ? Math.min(rank, 0.49) : Math.max(rank, 0.5);
  return { model, ...values, text, confidence, certainty };
}

function appliedPsf(choice: Choice, encoding: Encoding, subject: PsfSubject, frame: Size): Psf {
  const corners = choice.isByWidth ? [] : cornersUnlike(choice, subject, frame, encoding);
  if (corners.length > 0) {
    const where = `it is not the same at the ${corners.map(({ name }) => name).join(' and ')}, which may ring`;
    subject.warn(`The blur differs across the frame: ${where}. Restore its parts separately.`);
  }
  const certainty = corners.length > 0 ? 'fair' : choice.certainty;
  const reason = reasonToApply(choice, encoding);
  const facts = { ...factsOf({ ...choice, certainty }), applied: true, encoding, reason };
  return { kernel: choice.kernel, facts };
}

function hasDetail({ width, height, data }: Plane): boolean {
  const { min, max } = finiteRange(data);
  return Math.min(width, height) >= MIN_SIDE && min < max;
}

/** @param size The most pixels across that a kernel of free shape may have. */
export function blindPsf(subject: PsfSubject, wanted: Wanted, size?: number): Psf {
  const plane = subject.plane();
  if (!hasDetail(plane)) {
    const needed = `needs an image with detail, of at least ${MIN_SIDE} pixels a side`;
    if (wanted !== 'auto') refusePsf(`Finding the PSF ${needed}; give its numbers instead.`);
    return unappliedPsf(`Finding the blur ${needed}, so this one was left as it is.`, subject);
  }
  const { context } = subject;
  const watch: Watcher = (share, kernel) => {
    context?.progress(share, 'Finding the blur');
    context?.show(kernelFigure(kernel));
  };
  const region = informativeRegion(plane, MAX_SIDE);
  const maxReach = maxReachOf(region, size);
  const encodings = subject.coding?.encodings ?? ['linear'];
  const views = encodings.map((encoding) => readingOf(subject, region, encoding));
  const plainCase = plainCaseOf(views[0]);
  if (plainCase) return unappliedPsf(PLAIN_REASONS[plainCase], subject);
  const found = searchKernel(views, maxReach, (share, kernel) =>
    watch(share * PROGRESS.search, kernel),
  );
  watch(PROGRESS.search, found.kernel);
  const kernel = polish(found, maxReach);
  watch(PROGRESS.polish, kernel);
  return withArena((arena) => {
    const jury = new Jury(found.view, arena);
    const free = { model: 'blind', values: {}, kernel, evidence: jury.weigh(kernel) } as const;
    const refit = (start: Plane): Plane => polish({ ...found, kernel: start }, maxReach);
    const proposer = new Proposer(found.view);
    const inquiry = { jury, free, proposer, refit, wholeBlur: found.kernel };
    const choice = choose(inquiry, wanted);
    watch(PROGRESS.choice, choice.kernel);
    const encoding = encodings[views.indexOf(found.view)];
    if (choice.certainty !== 'low') return appliedPsf(choice, encoding, subject, plane);
    // One corner alone may be a pattern in the scene.
    const isUneven = (): boolean =>
      cornersUnlike(free, subject, plane, encoding).filter(({ isBlurred }) => isBlurred).length > 1;
    const guess = wanted === 'auto' ? {} : factsOf(choice);
    return unappliedPsf(reasonToRefrain(inquiry, wanted, isUneven), subject, guess);
  });
}
