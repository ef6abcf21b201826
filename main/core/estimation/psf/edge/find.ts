import { separation, type Plane, type Point } from '../../../data/plane';
import { greatestBy } from '../../../numeric/extremes';
import { findSeeds, MARK_REACH } from './seeds';
import { edgeSpread, plainReach, type EdgeSpread } from './spread';
import { traceEdge, type Edge } from './trace';

/** The step must be this many times the deviation of the pixels on its two sides. */
const MIN_CONTRAST_TO_NOISE = 5;
/** Beyond this, a cleaner edge is no better, and a longer one is preferred. */
const AMPLE_CONTRAST_TO_NOISE = 100;
/** With more of the bins empty, the edge samples the blur no finer than the pixels do. */
const MAX_EMPTY_SHARE = 0.2;
/** How much less an edge without a slant counts, in choosing among several. */
const UNSLANTED_WORTH = 0.1;

export interface FoundEdge {
  readonly edge: Edge;
  readonly spread: EdgeSpread;
}

export const contrastToNoise = ({ dark, light }: EdgeSpread): number =>
  (light.level - dark.level) / Math.max(dark.deviation, light.deviation);

export const isSlanted = ({ emptyShare }: EdgeSpread): boolean => emptyShare <= MAX_EMPTY_SHARE;

function worthOf({ edge, spread }: FoundEdge): number {
  const clarity = Math.min(contrastToNoise(spread), AMPLE_CONTRAST_TO_NOISE);
  const area = edge.places.length * spread.reach;
  return clarity * Math.sqrt(area) * (isSlanted(spread) ? 1 : UNSLANTED_WORTH);
}

/** The ends of an edge, in the frame. */
export function endsOf({ areColumns, first, places }: Edge): Point[] {
  return [0, places.length - 1].map((index) =>
    areColumns ? { x: first + index, y: places[index] } : { x: places[index], y: first + index },
  );
}

function passesNear({ areColumns, first, places }: Edge, { x, y }: Point, reach: number): boolean {
  const [line, place] = areColumns ? [x, y] : [y, x];
  return Math.abs(places[line - first] - place) <= reach;
}

/** The straight edge at a marked pixel, or else the longest and cleanest in the picture. */
export function findEdge(plane: Plane, mark?: Point): FoundEdge | undefined {
  const found: FoundEdge[] = [];
  for (const seed of mark ? [{ ...mark, reach: MARK_REACH }] : findSeeds(plane)) {
    if (found.some(({ edge }) => passesNear(edge, seed, seed.reach))) continue;
    const edge = traceEdge(plane, seed);
    const reach = edge && plainReach(plane, edge);
    if (!edge || !reach) continue;
    const spread = edgeSpread(plane, edge, reach);
    if (contrastToNoise(spread) >= MIN_CONTRAST_TO_NOISE) found.push({ edge, spread });
  }
  return greatestBy(found, worthOf);
}

export const describeMissingEdge = (mark?: Point): string =>
  `No straight edge between two plain areas was found${mark ? ` near ${mark.x},${mark.y}` : ''}`;

/** The place, length and slant of an edge, as a summary gives them. */
export function describeEdge(edge: Edge): Record<'x' | 'y' | 'length' | 'angle', number> {
  const [start, end] = endsOf(edge);
  const angle = (180 / Math.PI) * Math.atan2(start.y - end.y, end.x - start.x);
  return {
    x: Math.round((start.x + end.x) / 2),
    y: Math.round((start.y + end.y) / 2),
    length: Math.round(separation(start, end)),
    angle: +((angle + 180) % 180).toFixed(2),
  };
}
