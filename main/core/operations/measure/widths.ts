// What the measurements of stars in a picture and of beads in a stack have in common.

/** A narrower point is not sampled twice across, in pixels or voxels. */
export const MIN_SAMPLED_WIDTH = 2;

/** One quantity of every point, times a factor. */
export function columnOf<Name extends string>(
  points: readonly Record<NoInfer<Name>, number>[],
  name: Name,
  factor = 1,
): number[] {
  return points.map((point) => factor * point[name]);
}
