import { drawPlane, filledPlane, type Plane } from '../../../data/plane';
import { fastLength } from '../../../signal/fast-size';
import { clamp, finiteRange } from '../../../numeric/statistics';
import { boxAround } from '../../../signal/neighbours';
import { tukeyAt } from '../../../signal/windows';
import type { Scene } from '../scene';
import type { Corner } from '../../../signal/tiling';

/** Light counts as the object's above this many deviations of the sky, and this share of its peak. */
const SIGNIFICANCE = 4.5;
const MIN_SHARE = 0.002;
const MAX_SHARE = 0.2;
/** The window stays open this far beyond that light, then closes over as far again. */
const MARGIN_SHARE = 0.4;
const MIN_MARGIN = 4;
const MIN_SIDE = 64;
/** A short Tukey taper, so that light at the frame's edge draws no cross in the spectrum. */
const EDGE_FADE_SHARE = 1 / 32;

/** The square that holds a compact object, with a window that shuts out the noise of the empty sky. */
export interface Support extends Corner {
  readonly window: Plane;
}

/** Each pixel's distance from the nearest one above the level, by two chamfer sweeps. */
function distancesFrom({ width, height, data }: Plane, level: number): Float32Array {
  const distances = data.map((value) => (value >= level ? 0 : Infinity));
  for (const way of [1, -1]) {
    for (let step = 0; step < data.length; step++) {
      const at = way > 0 ? step : data.length - 1 - step;
      const [x, y] = [at % width, Math.floor(at / width)];
      const from = (dx: number, dy: number): number =>
        x + dx < 0 || x + dx >= width || y + dy < 0 || y + dy >= height
          ? Infinity
          : distances[at + dy * width + dx] + (dx && dy ? Math.SQRT2 : 1);
      distances[at] = Math.min(
        distances[at],
        from(-way, 0),
        from(-1, -way),
        from(0, -way),
        from(1, -way),
      );
    }
  }
  return distances;
}

function skyMask({ kind, relief, skyDeviation }: Scene): Plane {
  if (kind === 'extended') return filledPlane(relief, 1);
  const peak = finiteRange(relief.data).max;
  const level = clamp(SIGNIFICANCE * skyDeviation, MIN_SHARE * peak, MAX_SHARE * peak);
  const distances = distancesFrom(relief, level);
  const area = distances.filter((distance) => distance === 0).length;
  const margin = Math.max(MIN_MARGIN, MARGIN_SHARE * Math.sqrt(area / Math.PI));
  const opening = (distance: number): number =>
    Math.sin((Math.PI / 2) * clamp(2 - distance / margin, 0, 1)) ** 2;
  return { ...relief, data: distances.map(opening) };
}

export function findSupport(scene: Scene): Support {
  const { width, height, data } = skyMask(scene);
  const open = boxAround(
    scene.relief,
    [...data.keys()].filter((at) => data[at] !== 0),
  );
  const least = Math.min(MIN_SIDE, Math.max(width, height));
  const side = fastLength(Math.max(open.width, open.height, least), 8);
  const start = (from: number, span: number, length: number): number =>
    clamp((2 * from + span - side) >> 1, Math.min(0, length - side), Math.max(0, length - side));
  const [left, top] = [start(open.left, open.width, width), start(open.top, open.height, height)];
  const window = drawPlane({ width: side, height: side }, (column, row) => {
    const [x, y] = [left + column, top + row];
    const fade =
      tukeyAt(x, width, EDGE_FADE_SHARE * width) * tukeyAt(y, height, EDGE_FADE_SHARE * height);
    return fade && fade * data[y * width + x];
  });
  return { left, top, window };
}
