// Parts a scan's frames for ring correlation. Positions that are not spread evenly turn coarse waves
// into false fine ones. Two halves with the same positions hold the same false waves, and would agree
// on them, so their positions must differ.

import { sum } from '../../numeric/statistics';
import type { Factors } from '../../operators/sampling/footprint';
import { confusionOf } from '../../scan/patterns';
import type { View } from './frame-stack';
import { shiftOf } from './motion';

/** Above this, two waves cannot be told apart; scattered positions seldom reach it by chance. */
const CONFUSED = 0.75;
/** Below this, positions are as even as a raster's, and make no false waves. */
const UNCONFUSED = 0.002;
/** Positions this near, about a tenth of a pixel, count as repeats. Lower leaves each half less even. */
const REPEAT_NEARNESS = 0.6;

/** 1 for views on the same part of a pixel, and falling quickly as they part. */
function nearness(first: View, second: View): number {
  const [from, to] = [shiftOf(first.motion), shiftOf(second.motion)];
  return (Math.cos(Math.PI * (from.dx - to.dx)) * Math.cos(Math.PI * (from.dy - to.dy))) ** 8;
}

/** The gain past which the positions confuse one wave with another by more than `allowed`. */
export function samplingLimit(
  views: readonly View[],
  { across, down }: Factors,
  allowed = CONFUSED,
): number {
  const shifts = views.map(({ motion }) => shiftOf(motion));
  let limit = Infinity;
  for (let y = 0; y < down; y++) {
    for (let x = y === 0 ? 1 : 1 - across; x < across; x++) {
      if (confusionOf(shifts, x, y) > allowed) limit = Math.min(limit, Math.hypot(x, y));
    }
  }
  return limit;
}

function repeatsOf(views: readonly View[]): View[][] {
  const groups: View[][] = [];
  for (const view of views) {
    const group = groups.find(([first]) => nearness(first, view) > REPEAT_NEARNESS);
    if (group) group.push(view);
    else groups.push([view]);
  }
  return groups;
}

/**
 * Two halves that are each spread over the pixel, so that a raster becomes a chessboard. Repeats part
 * only where the positions are even, or there is only one.
 */
export function halvesOf(views: readonly View[], factors: Factors): View[][] {
  const repeats = repeatsOf(views);
  const mayPart = repeats.length === 1 || samplingLimit(views, factors, UNCONFUSED) === Infinity;
  const groups = mayPart ? views.map((view) => [view]) : repeats;
  const halves: View[][][] = [[], []];
  for (const group of groups) {
    const [first, second] = halves.map((half) =>
      half.length >= groups.length / 2
        ? Infinity
        : sum(half.map(([other]) => nearness(other, group[0]))),
    );
    halves[first <= second ? 0 : 1].push(group);
  }
  return halves.map((half) => half.flat());
}
