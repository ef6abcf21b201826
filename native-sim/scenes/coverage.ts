import { createPlane, type Plane, type Region, type Size } from '../../main/core/data/plane';
import { clamp } from '../../main/core/numeric/statistics';

export type Point = readonly [x: number, y: number];
export type Path = readonly Point[];

/** The share of each pixel of a region that a shape covers. Pixel (0, 0) spans 0 to 1 both ways. */
export type Coverage = Plane & Region;

function boundsOf(points: Path, margin: number, frame: Size): Region {
  const span = (values: number[], limit: number): [number, number] => [
    clamp(Math.floor(Math.min(...values) - margin), 0, limit),
    clamp(Math.ceil(Math.max(...values) + margin), 0, limit),
  ];
  const [left, right] = span(
    points.map(([x]) => x),
    frame.width,
  );
  const [top, bottom] = span(
    points.map(([, y]) => y),
    frame.height,
  );
  return { left, top, width: right - left, height: bottom - top };
}

/** The mean of max(t, 0) as t runs evenly from `first` to `second`. */
function meanRamp(first: number, second: number): number {
  if (first * second >= 0) return Math.max((first + second) / 2, 0);
  return Math.max(first, second) ** 2 / (2 * Math.abs(second - first));
}

/** Adds to each pixel how much more of it, than of the pixel before, lies right of the edge. */
function addEdge(steps: Plane, [x0, y0]: Point, [x1, y1]: Point): void {
  if (y0 === y1) return;
  const slope = (x1 - x0) / (y1 - y0);
  const [upper, lower] = [Math.max(Math.min(y0, y1), 0), Math.min(Math.max(y0, y1), steps.height)];
  for (let row = Math.floor(upper); row < lower; row++) {
    const [enter, leave] = [Math.max(row, upper), Math.min(row + 1, lower)];
    const [from, to] = [x0 + slope * (enter - y0), x0 + slope * (leave - y0)];
    const height = Math.sign(y1 - y0) * (leave - enter);
    const last = clamp(Math.ceil(Math.max(from, to)), 0, steps.width - 1);
    let before = 0;
    for (let column = Math.max(Math.floor(Math.min(from, to)), 0); column <= last; column++) {
      const share =
        meanRamp(column + 1 - from, column + 1 - to) - meanRamp(column - from, column - to);
      steps.data[row * steps.width + column] += height * (share - before);
      before = share;
    }
  }
}

/** The exact area of each pixel inside polygons that wind the same way and do not overlap. */
export function polygonCoverage(polygons: readonly Path[], frame: Size): Coverage {
  const bounds = boundsOf(polygons.flat(), 0, frame);
  const plane = createPlane(bounds);
  for (const polygon of polygons) {
    const corners = polygon.map(([x, y]): Point => [x - bounds.left, y - bounds.top]);
    corners.forEach((corner, i) => addEdge(plane, corner, corners[(i + 1) % corners.length]));
  }
  for (let start = 0; start < plane.data.length; start += plane.width) {
    let area = 0;
    for (let i = start; i < start + plane.width; i++) {
      area += plane.data[i];
      plane.data[i] = Math.min(Math.abs(area), 1);
    }
  }
  return { ...bounds, ...plane };
}

function addSegment(coverage: Coverage, from: Point, to: Point, radius: number, frame: Size): void {
  const { left, top, width, height } = boundsOf([from, to], radius + 1, frame);
  const [alongX, alongY] = [to[0] - from[0], to[1] - from[1]];
  const squaredLength = alongX ** 2 + alongY ** 2 || 1;
  for (let row = top; row < top + height; row++) {
    for (let column = left; column < left + width; column++) {
      const x = column + 0.5 - from[0];
      const y = row + 0.5 - from[1];
      const nearest = clamp((x * alongX + y * alongY) / squaredLength, 0, 1);
      const distance = Math.sqrt((x - nearest * alongX) ** 2 + (y - nearest * alongY) ** 2);
      // The overlap of the pen's width with the pixel's, which keeps hairlines at their true weight.
      const share = Math.min(distance + radius, 0.5) - Math.max(distance - radius, -0.5);
      const index = (row - coverage.top) * coverage.width + column - coverage.left;
      if (share > coverage.data[index]) coverage.data[index] = share;
    }
  }
}

/** The coverage of lines drawn with a round pen. A path of one point is a dot. */
export function strokeCoverage(paths: readonly Path[], penWidth: number, frame: Size): Coverage {
  const bounds = boundsOf(paths.flat(), penWidth / 2 + 1, frame);
  const coverage = { ...bounds, ...createPlane(bounds) };
  for (const path of paths) {
    path.forEach((to, i) =>
      addSegment(coverage, path[Math.max(i - 1, 0)], to, penWidth / 2, frame),
    );
  }
  return coverage;
}
