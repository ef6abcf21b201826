import { clamp } from '../numeric/statistics';
import { clipRegion, type Region, type Size } from './plane';

export function wholeRegion({ width, height }: Size): Region {
  return { left: 0, top: 0, width, height };
}

/** The same region, counted from the corner of another. */
export function relativeTo(region: Region, { left, top }: Region): Region {
  return { ...region, left: region.left - left, top: region.top - top };
}

export function overlapOf(first: Region, second: Region): Region | undefined {
  const shared = clipRegion(relativeTo(first, second), second);
  return shared && { ...shared, left: shared.left + second.left, top: shared.top + second.top };
}

/** The middle of a region, no larger than these sides. */
export function centralPart(region: Region, across: number, down = across): Region {
  const width = Math.min(region.width, across);
  const height = Math.min(region.height, down);
  const left = region.left + ((region.width - width) >> 1);
  return { left, top: region.top + ((region.height - height) >> 1), width, height };
}

/** A region with a margin, in whole pixels of a frame. It always holds at least one. */
export function grown(region: Region, marginX: number, marginY: number, within: Size): Region {
  const left = clamp(Math.floor(region.left) - marginX, 0, within.width - 1);
  const top = clamp(Math.floor(region.top) - marginY, 0, within.height - 1);
  const right = clamp(Math.ceil(region.left + region.width) + marginX, left + 1, within.width);
  const bottom = clamp(Math.ceil(region.top + region.height) + marginY, top + 1, within.height);
  return { left, top, width: right - left, height: bottom - top };
}
