import { standardDeviation } from '../../../numeric/statistics';
import type { Stage } from '../stage';

/** A rim that varies by less than this many deviations of the noise holds nothing else. */
const QUIET_DEVIATIONS = 1.2;

/** The grid's samples outside the frame. */
export function surroundIndices({ grid, frame }: Stage): number[] {
  const indices: number[] = [];
  for (let y = 0; y < grid.height; y++) {
    const crossesFrame = y >= frame.top && y < frame.top + frame.height;
    for (let x = 0; x < grid.width; x++) {
      if (crossesFrame && x === frame.left) x += frame.width - 1;
      else indices.push(y * grid.width + x);
    }
  }
  return indices;
}

export function maskedIndices({ grid, frame, problem }: Stage): number[] {
  const indices: number[] = [];
  const mask = problem.mask?.data;
  for (let at = mask?.indexOf(0) ?? -1; mask && at >= 0; at = mask.indexOf(0, at + 1)) {
    const y = frame.top + Math.floor(at / frame.width);
    indices.push(y * grid.width + frame.left + (at % frame.width));
  }
  return indices;
}

/**
 * Whether the frame's outermost samples are an even background, which then continues outside.
 * @param noise In the stage's units.
 */
export function hasQuietRim({ problem, units }: Stage, noise: number): boolean {
  const { width, height, data } = problem.observed;
  if (height === 1) return false;
  const rim = [...data.subarray(0, width), ...data.subarray((height - 1) * width)];
  for (let y = 1; y < height - 1; y++) rim.push(data[y * width], data[(y + 1) * width - 1]);
  return standardDeviation(rim) < QUIET_DEVIATIONS * noise * units.scale;
}
