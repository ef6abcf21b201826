import { indexOfLeast } from '../../numeric/extremes';
import { clamp, mean, median } from '../../numeric/statistics';
import type { Evidence } from './evidence';
import { isTrusted, type View } from './frame-stack';
import { addMotion, NO_MOTION, type Motion } from './motion';
import type { Freedom, Misfit } from './view-misfits';

/** The scene absorbs part of each frame's error, so plain steps fall short; this makes up for it. */
const MOMENTUM = 0.5;
/** In sensor pixels. */
const LONGEST_STEP = 0.25;
/** Chance gives a score of 1. */
const SIGNIFICANT_SCORE = 3;
/** Distortion makes the fit slower, and on a large window even a negligible one is significant. */
const WORTHWHILE_DISTORTION = 0.01;
/** Misfits, in deviations of the noise, past which a frame counts for less, or for nothing. */
const DOUBTFUL_FRAME = 1.25;
const OUTLYING_FRAME = 3;
const MIN_VIEWS_TO_JUDGE = 4;
/** A frame that needs more than a stop of correction shows something else. */
const GAIN_RANGE = [0.5, 2] as const;

function ofTrusted<T>(views: readonly View[], values: readonly T[]): T[] {
  return values.filter((_, index) => isTrusted(views[index]));
}

/** Whether the frames call for a freedom by more than chance would. */
export function callsFor(
  freedom: Freedom,
  views: readonly View[],
  misfits: readonly Misfit[],
): boolean {
  const scores = ofTrusted(views, misfits).map((misfit) => misfit.scores[freedom]);
  const shares = ofTrusted(views, misfits).map((misfit) => misfit.distortionShare);
  if (freedom === 'distortion' && mean(shares) < WORTHWHILE_DISTORTION) return false;
  return scores.length > 1 && mean(scores) > SIGNIFICANT_SCORE;
}

export function retrusted(
  views: readonly View[],
  misfits: readonly Misfit[],
  evidence: Evidence,
): readonly View[] {
  const sizes = misfits.map(({ size }) => size).filter(Number.isFinite);
  if (sizes.length < MIN_VIEWS_TO_JUDGE) return views;
  // Outliers inflate the noise, but hardly the median misfit. The fit itself shrinks that.
  const usual = Math.max(median(sizes) / Math.sqrt(1 - evidence.leverage), 0.1 * evidence.noise);
  return views.map((view, index) => {
    const excess = misfits[index].size / usual || 0;
    return {
      ...view,
      trust: excess > OUTLYING_FRAME ? 0 : Math.min(1, (DOUBTFUL_FRAME / excess) ** 2),
    };
  });
}

/** Moving every frame alike only moves the scene, so the steps are taken about their mean. */
export function nextSteps(
  views: readonly View[],
  plain: readonly Motion[],
  last: readonly Motion[],
): Motion[] {
  const steps = plain.map((step, index) =>
    addMotion(step, last[index], MOMENTUM * views[index].trust),
  );
  const common = NO_MOTION.map((_, term) =>
    mean(ofTrusted(views, steps).map((step) => step[term])),
  );
  return steps.map((step) =>
    addMotion(step, common, -1).map((term) => clamp(term, -LONGEST_STEP, LONGEST_STEP)),
  );
}

export function relit(views: readonly View[], misfits: readonly Misfit[]): View[] {
  const commonGain = median(misfits.map(({ gain }) => gain));
  const commonOffset = median(misfits.map(({ offset }) => offset));
  return views.map((view, index) => ({
    ...view,
    gain: clamp(view.gain * (1 + misfits[index].gain - commonGain), ...GAIN_RANGE),
    offset: view.offset + view.gain * (misfits[index].offset - commonOffset),
  }));
}

/** Estimated motions are measured from one frame, the one that moves least. It must stay as it was. */
export function anchored(refined: readonly View[], first: readonly View[]): readonly View[] {
  const anchor = indexOfLeast(first.map(({ motion }) => Math.hypot(...motion)));
  if (refined[anchor].trust === 0) return refined;
  const drift = addMotion(refined[anchor].motion, first[anchor].motion, -1);
  return refined.map((view) => ({ ...view, motion: addMotion(view.motion, drift, -1) }));
}
