// Where to start looking for a straight edge, and which way it runs there.
import { separation, type Plane, type Point } from '../../../data/plane';
import { planeWithin } from '../../../display/downscale';
import { around, pointAt } from '../../../signal/patch';

/** Steps are looked for in a reduced copy, where noise and fine texture have averaged out. */
const REDUCED = { minFactor: 4, maxSide: 256 };
const MAX_SEEDS = 24;
/** In samples of the reduced copy. */
const SEED_SPACING = 6;
/** How far from a mark the edge may be, in pixels. */
export const MARK_REACH = 12;

export interface Seed extends Point {
  /** How far off the edge may be. */
  readonly reach: number;
}

/** Differences over `step` samples to each side; zero at the frame. */
function gradientAt({ width, height, data }: Plane, x: number, y: number, step: number): Point {
  if (x < step || y < step || x >= width - step || y >= height - step) return { x: 0, y: 0 };
  const at = y * width + x;
  return {
    x: data[at + step] - data[at - step],
    y: data[at + step * width] - data[at - step * width],
  };
}

/** The strongest steps of a picture, well apart. */
export function findSeeds(plane: Plane): Seed[] {
  const longer = Math.max(plane.width, plane.height);
  const side = Math.min(REDUCED.maxSide, Math.ceil(longer / REDUCED.minFactor));
  const reduced = planeWithin(plane, side);
  const steps = Array.from(reduced.data, (_, index) => {
    const { x, y } = pointAt(reduced, index);
    const gradient = gradientAt(reduced, x, y, 1);
    return { x, y, size: Math.hypot(gradient.x, gradient.y) };
  });
  const chosen: Point[] = [];
  for (const step of steps.sort((first, second) => second.size - first.size)) {
    if (chosen.length === MAX_SEEDS || step.size === 0) break;
    if (chosen.every((other) => separation(other, step) > SEED_SPACING)) chosen.push(step);
  }
  const factor = longer / Math.max(reduced.width, reduced.height);
  const middle = { x: plane.width >> 1, y: plane.height >> 1 };
  const found = chosen.map(({ x, y }) => ({
    x: Math.floor(((x + 0.5) * plane.width) / reduced.width),
    y: Math.floor(((y + 0.5) * plane.height) / reduced.height),
  }));
  return [middle, ...found].map((point) => ({
    ...point,
    reach: Math.max(MARK_REACH, Math.ceil(factor)),
  }));
}

/** The unit normal of the edge near a seed: the main axis of the structure tensor. */
export function normalNear(plane: Plane, seed: Seed): Point {
  const { left, top, width, height } = around(plane, seed, seed.reach + 4);
  let [difference, product] = [0, 0];
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const gradient = gradientAt(plane, x, y, 2);
      difference += gradient.x ** 2 - gradient.y ** 2;
      product += 2 * gradient.x * gradient.y;
    }
  }
  const angle = Math.atan2(product, difference) / 2;
  return { x: Math.cos(angle), y: Math.sin(angle) };
}
