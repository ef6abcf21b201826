import { createPlane, type Plane, type Region, type Size } from '../../data/plane';
import { mean } from '../../numeric/statistics';
import { isDistorted, leversOf, shiftOf, type Motion } from './motion';
import type { Placement } from '../../operators/sampling/sampling-operator';

/** One frame, or the mean of several that were taken at nearly one position. */
export interface View {
  /** The indices of its frames in the series. */
  readonly frames: readonly number[];
  /** Brightness first, then the colour differences. NaN marks a missing sample. */
  readonly channels: readonly Plane[];
  /** Each pixel's inverse variance, relative to a typical one of this view; 1 if absent. */
  readonly weights?: Plane;
  /** 1 where the scene is at least as bright as the pixel says. */
  readonly saturated?: Plane;
  readonly motion: Motion;
  /** From 0, for an outlier, to 1. */
  readonly trust: number;
  /** The frame shows gain × scene + offset, for a lamp that flickers or a dark level that drifts. */
  readonly gain: number;
  readonly offset: number;
}

export const isTrusted = ({ trust }: View): boolean => trust > 0;

/** What the views show of one region, aligned to whole pixels and stacked one under another. */
export interface FrameStack extends Placement {
  /** 0 for brightness. */
  readonly channel: number;
  readonly values: Plane;
  /** The inverse variance of each value, relative to one frame's. It is 0 where none was seen. */
  readonly seen: Float32Array;
  /** The indices of the values that are only lower bounds. */
  readonly floors: readonly number[];
  /** Whether samples are missing inside the frames, where a fit converges more slowly. */
  readonly hasGaps?: boolean;
  readonly trust: readonly number[];
  /** The mean number of frames in a view. */
  readonly repeats: number;
  /** What a motion's terms multiply, in each column and each row. */
  readonly levers: { readonly across: Float64Array; readonly down: Float64Array };
}

/** Off the half, so that the common shift of 0.5 keeps its whole part while it is refined. */
const ROUNDING_POINT = 0.47;

export const wholePart = (shift: number): number => Math.floor(shift + ROUNDING_POINT);

function emptyStack(views: readonly View[], region: Region, channel: number): FrameStack {
  const values = createPlane({ width: region.width, height: region.height * views.length });
  const [sensor] = views[0].channels;
  const needsFractions = views.some(({ motion }) => isDistorted(motion));
  return {
    frame: { width: region.width, height: region.height },
    shifts: views
      .map(({ motion }) => shiftOf(motion))
      .map(({ dx, dy }) => ({ dx: dx - wholePart(dx), dy: dy - wholePart(dy) })),
    fractions: needsFractions ? new Float32Array(2 * values.data.length) : undefined,
    channel,
    values,
    seen: new Float32Array(values.data.length),
    floors: [],
    trust: views.map((view) => view.trust),
    repeats: mean(views.map((view) => view.frames.length)),
    levers: {
      across: leversOf(sensor, 'width', region.left, region.width),
      down: leversOf(sensor, 'height', region.top, region.height),
    },
  };
}

/**
 * Each place in the region takes, from each view, the pixel that looked nearest to it.
 * @param region In the pixels of an unshifted frame. It may reach outside the frames.
 */
export function stackViews(views: readonly View[], region: Region, channel: number): FrameStack {
  const stack = emptyStack(views, region, channel);
  const { values, seen, fractions, levers } = stack;
  const floors: number[] = [];
  let hasGaps = false;
  views.forEach(({ channels, weights, saturated, motion, frames, gain, offset }, index) => {
    const { width, height, data } = channels[channel];
    const level = channel === 0 ? offset : 0;
    for (let y = 0, i = index * region.height * region.width; y < region.height; y++) {
      for (let x = 0; x < region.width; x++, i++) {
        const across = levers.across[x];
        const down = levers.down[y];
        const dx = motion[0] + motion[2] * across + motion[4] * down;
        const dy = motion[1] + motion[3] * across + motion[5] * down;
        const column = region.left + x - wholePart(dx);
        const row = region.top + y - wholePart(dy);
        const isInside = column >= 0 && column < width && row >= 0 && row < height;
        if (!isInside) continue;
        const isGap = !Number.isFinite(data[row * width + column]);
        hasGaps ||= isGap;
        if (isGap) continue;
        values.data[i] = (data[row * width + column] - level) / gain;
        seen[i] = frames.length * (weights?.data[row * width + column] ?? 1);
        if (channel === 0 && saturated?.data[row * width + column]) floors.push(i);
        if (!fractions) continue;
        fractions[2 * i] = dx - wholePart(dx);
        fractions[2 * i + 1] = dy - wholePart(dy);
      }
    }
  });
  return { ...stack, floors, hasGaps };
}

/** Adds pixels around a region, as far as one past the frame's edge, which shifted frames still see. */
export function widened(region: Region, margin: number, frame: Size): Region {
  const beyond = frame.height === 1 ? 0 : 1;
  const left = Math.max(region.left - margin, -1);
  const top = Math.max(region.top - margin, -beyond);
  const right = Math.min(region.left + region.width + margin, frame.width + 1);
  const bottom = Math.min(region.top + region.height + margin, frame.height + beyond);
  return { left, top, width: right - left, height: bottom - top };
}
