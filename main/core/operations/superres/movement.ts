// Something that moves during a scan makes the frames contradict each other, and a fit answers that
// with strong stripes. Where it happens, one frame alone is believed (compare the robustness mask of
// Wronski and others, 2019).

import { copyPlane, createPlane, type Plane, type Region } from '../../data/plane';
import { mean } from '../../numeric/statistics';
import { boxAround, connectedParts, forEachAround } from '../../signal/neighbours';
import { contradictionCounter, type Limit } from './contradictions';
import type { FrameFit } from './frame-fit';
import type { FrameStack } from './frame-stack';

/**
 * A path starts at a plain contradiction, and is followed through faint ones. Set on simulated scans:
 * still test charts under wrong optics stay below the first, and a drift of a pixel exceeds it.
 */
const PLAIN: Limit = { medians: 9, rangeShare: 0.08 };
const FAINT: Limit = { medians: 4.5, rangeShare: 0.015 };
/** What only one frame contradicts is an outlier of that frame. */
const MIN_VIEWS = 2;
/** The one view that is shown holds the scene alone, against a prior that was set for them all. */
const SHOWN_WEIGHT = 2;
/** Where more than this share of a window changes, nothing stands still for the rest to be fitted to. */
const MAX_SHARE = 0.6;

/** 1 at each place of a stack's frame where something moved. */
export type Movement = Plane;

/**
 * Where the frames contradict their fit, with a margin of a pixel; undefined if nowhere.
 * @param known What the fit has left out already. Its surroundings then show their fainter misfits.
 */
export function findMovement(fit: FrameFit, scene: Plane, known?: Movement): Movement | undefined {
  const countViews = contradictionCounter(fit, scene);
  const plain = countViews(PLAIN);
  const movement = known ? copyPlane(known) : createPlane(fit.stack.frame);
  const { data } = movement;
  const path = [...plain.keys()].filter((place) => plain[place] >= MIN_VIEWS);
  if (path.length === 0 && !known) return undefined;
  const faint = countViews(FAINT);
  faint.forEach((count, place) => {
    if (count > 0 && known) forEachAround(known, place, (at) => known.data[at] && path.push(place));
  });
  for (const place of path) {
    forEachAround(movement, place, (at) => {
      if (data[at] === 0 && faint[at] > 0) path.push(at);
      data[at] = 1;
    });
  }
  return mean(data) > MAX_SHARE ? known : movement;
}

/** The boxes around the separate paths of a movement, the largest first. */
export function pathsOf(movement: Movement): Region[] {
  const boxes = connectedParts(movement).map((path) => boxAround(movement, path));
  return boxes.sort((a, b) => b.width * b.height - a.width * a.height);
}

/** The stack with nothing seen where something moved, but for the view that is shown there, if any. */
export function frozen(stack: FrameStack, movement?: Movement, shown?: number): FrameStack {
  if (!movement) return stack;
  const { data } = movement;
  const seen = stack.seen.map((weight, i) => {
    if (data[i % data.length] === 0) return weight;
    return Math.floor(i / data.length) === shown ? SHOWN_WEIGHT * weight : 0;
  });
  return { ...stack, seen, hasGaps: true };
}
