import type { Shift } from '../data/dataset';
import { createPlane, type Plane, type Region, type Size } from '../data/plane';
import { mean } from '../numeric/statistics';

/** One frame, or the mean of several that were taken at nearly one position. */
export interface View {
  /** The indices of its frames in the series. */
  readonly frames: readonly number[];
  /** Brightness first, then the colour differences. NaN marks a missing sample. */
  readonly channels: readonly Plane[];
  readonly shift: Shift;
  /** From 0, for an outlier, to 1. */
  readonly trust: number;
  /** The frame shows gain × scene + offset, for a lamp that flickers or a dark level that drifts. */
  readonly gain: number;
  readonly offset: number;
}

/** What the views show of one region, aligned to whole pixels and stacked one under another. */
export interface FrameStack {
  readonly frame: Size;
  /** What is left of each shift: about half a pixel at most. */
  readonly shifts: readonly Shift[];
  readonly values: Plane;
  /** The inverse variance of each value, relative to one frame's. It is 0 where none was seen. */
  readonly seen: Float32Array;
  readonly trust: readonly number[];
  /** The mean number of frames in a view. */
  readonly repeats: number;
}

/** Off the half, so that the common shift of 0.5 keeps its whole part while it is refined. */
const ROUNDING_POINT = 0.47;

export const wholePart = (shift: number): number => Math.floor(shift + ROUNDING_POINT);

/** @param region In the pixels of an unshifted frame. It may reach outside the frames. */
export function stackViews(views: readonly View[], region: Region, channel: number): FrameStack {
  const values = createPlane({ width: region.width, height: region.height * views.length });
  const seen = new Float32Array(values.data.length);
  views.forEach(({ channels, shift, frames, gain, offset }, index) => {
    const { width, height, data } = channels[channel];
    const left = region.left - wholePart(shift.dx);
    const top = region.top - wholePart(shift.dy);
    const level = channel === 0 ? offset : 0;
    for (let y = Math.max(0, -top); y < Math.min(region.height, height - top); y++) {
      const row = (index * region.height + y) * region.width;
      for (let x = Math.max(0, -left); x < Math.min(region.width, width - left); x++) {
        const value = data[(top + y) * width + left + x];
        if (!Number.isFinite(value)) continue;
        values.data[row + x] = (value - level) / gain;
        seen[row + x] = frames.length;
      }
    }
  });
  const shifts = views.map(({ shift: { dx, dy } }) => ({
    dx: dx - wholePart(dx),
    dy: dy - wholePart(dy),
  }));
  const frame = { width: region.width, height: region.height };
  const repeats = mean(views.map((view) => view.frames.length));
  return { frame, shifts, values, seen, trust: views.map((view) => view.trust), repeats };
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
