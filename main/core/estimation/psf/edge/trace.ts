// Follows an edge from line to line by the centroid of its derivative, and fits a polynomial to
// those places, as ISO 12233 does. A line is a row, or a column where the edge is nearer level.
import type { Plane } from '../../../data/plane';
import { cached } from '../../../numeric/cached';
import { LinearFit } from '../../../numeric/least-squares';
import { clamp, dot, mean } from '../../../numeric/statistics';
import { normalNear, type Seed } from './seeds';

/** The spans, in pixels, over which the step is looked for. */
const RISES = [2, 3, 4, 6, 8, 11, 16, 23, 32, 45];
/** A step is complete once twice the span shows little more of it. */
const COMPLETE_SHARE = 0.8;
/** The lines to each side of the seed that are averaged for a first look. */
const SEED_LINES = 5;
/** How fast the predicted place and slope follow the measured ones. */
const FOLLOWING = { place: 0.3, slope: 0.02 };
/** The edge has ended where its contrast changes by this factor, or its slope by this much. */
const ENDING = { contrast: 1.5, slope: 0.15, missedLines: 4 };
const MIN_LINES = 16;
/** From this many lines, a cubic takes up the distortion of a lens. */
const MIN_LINES_FOR_CURVE = 100;

/** A plane, seen so that the edge crosses each of its lines. */
export interface Lines {
  readonly count: number;
  readonly length: number;
  at(line: number, place: number): number;
}

export function linesOf({ width, height, data }: Plane, areColumns: boolean): Lines {
  return areColumns
    ? { count: width, length: height, at: (line, place) => data[place * width + line] }
    : { count: height, length: width, at: (line, place) => data[line * width + place] };
}

export interface Edge {
  readonly areColumns: boolean;
  /** The first line that it crosses, and its place on that one and on each that follows. */
  readonly first: number;
  readonly places: readonly number[];
  /** The pixels over which most of the step is taken: one to two widths of the blur. */
  readonly rise: number;
}

interface Step {
  readonly place: number;
  readonly contrast: number;
}

/** The greatest step near the seed, between the means of `span` pixels on each side. */
function stepOver(
  profile: (place: number) => number,
  from: number,
  to: number,
  span: number,
): Step {
  let best = { place: from, contrast: 0 };
  for (let place = from; place <= to; place++) {
    let total = 0;
    for (let i = 1; i <= span; i++) total += profile(place + i) - profile(place - i);
    if (Math.abs(total / span) > Math.abs(best.contrast)) best = { place, contrast: total / span };
  }
  return best;
}

function firstLook(
  lines: Lines,
  { line, place, reach }: Record<'line' | 'place' | 'reach', number>,
  slope: number,
): { place: number; rise: number } | undefined {
  const near = Array.from({ length: 2 * SEED_LINES + 1 }, (_, i) => line + i - SEED_LINES).filter(
    (other) => other >= 0 && other < lines.count,
  );
  const known = new Map<number, number>();
  const profile = (at: number): number => {
    const valueOn = (other: number): number => {
      const shifted = Math.round(at + slope * (other - line));
      return lines.at(other, clamp(shifted, 0, lines.length - 1));
    };
    return cached(known, at, () => mean(near.map(valueOn)));
  };
  for (const rise of RISES) {
    const step = stepOver(profile, place - reach, place + reach, rise);
    const wider = stepOver(profile, step.place, step.place, 2 * rise);
    if (step.contrast / wider.contrast >= COMPLETE_SHARE) return { place: step.place, rise };
  }
  return undefined;
}

/** The centroid of a line's derivative under a Hann window. Undefined where that leaves the frame. */
function stepOn(lines: Lines, line: number, expected: number, rise: number): Step | undefined {
  const reach = 1.5 * rise + 1;
  const [from, to] = [Math.floor(expected - reach), Math.ceil(expected + reach)];
  if (!(from >= 0 && to < lines.length && line >= 0 && line < lines.count)) return undefined;
  let [contrast, moment] = [0, 0];
  for (let place = from; place < to; place++) {
    const offset = place + 0.5 - expected;
    const weight = Math.cos((Math.PI / 2) * Math.min(1, Math.abs(offset) / reach)) ** 2;
    const change = weight * (lines.at(line, place + 1) - lines.at(line, place));
    contrast += change;
    moment += change * offset;
  }
  return { place: expected + moment / contrast, contrast };
}

/** The places on the lines after the start, in one direction, short of whatever ends the edge. */
function follow(
  lines: Lines,
  start: Step & Record<'line' | 'slope' | 'rise', number>,
  direction: 1 | -1,
): number[] {
  const { rise } = start;
  const places: number[] = [];
  let { place, slope } = start;
  for (let missed = 0; missed < ENDING.missedLines;) {
    place += direction * slope;
    const step = stepOn(lines, start.line + direction * (places.length + 1), place, rise);
    if (!step) return places;
    const ratio = step.contrast / start.contrast;
    const surprise = step.place - place;
    const isSame = ratio < ENDING.contrast && ratio > 1 / ENDING.contrast;
    missed = isSame && Math.abs(surprise) < 1 + rise / 4 ? 0 : missed + 1;
    if (missed === 0) {
      place += FOLLOWING.place * surprise;
      slope += FOLLOWING.slope * surprise * direction;
    }
    places.push(place);
    if (Math.abs(slope - start.slope) > ENDING.slope) break;
  }
  return places.slice(0, -ENDING.missedLines - 2 * rise);
}

function fittedCurve(places: readonly number[]): number[] {
  const terms = places.length < MIN_LINES_FOR_CURVE ? 2 : 4;
  const powersAt = (index: number): Float64Array =>
    Float64Array.from({ length: terms }, (_, power) => ((2 * index) / places.length - 1) ** power);
  const fit = new LinearFit(terms);
  places.forEach((place, index) => fit.add(powersAt(index), place));
  const { unknowns } = fit.solve(Number.EPSILON);
  return places.map((_, index) => dot(unknowns, powersAt(index)));
}

/** The edge that passes near a seed, as far as it runs straight. */
export function traceEdge(plane: Plane, seed: Seed): Edge | undefined {
  const normal = normalNear(plane, seed);
  const areColumns = Math.abs(normal.y) > Math.abs(normal.x);
  const lines = linesOf(plane, areColumns);
  const [line, near] = areColumns ? [seed.x, seed.y] : [seed.y, seed.x];
  const slope = areColumns ? -normal.x / normal.y : -normal.y / normal.x;
  const look = firstLook(lines, { line, place: near, reach: seed.reach }, slope);
  if (!look) return undefined;
  const { place, rise } = look;
  const steps = [-2, -1, 0, 1, 2].flatMap(
    (offset) => stepOn(lines, line + offset, place + offset * slope, rise) ?? [],
  );
  const start = { line, place, slope, rise, contrast: mean(steps.map((step) => step.contrast)) };
  const [before, after] = [follow(lines, start, -1), follow(lines, start, 1)];
  const first = line - before.length;
  let places = [...before.reverse(), place, ...after];
  if (places.length < MIN_LINES) return undefined;
  // A window that is off the edge pulls the centroid with it, so the fit is repeated.
  for (let pass = 0; pass < 3; pass++) {
    places = fittedCurve(places).map((expected, index) => {
      const found = stepOn(lines, first + index, expected, rise)?.place ?? expected;
      return Math.abs(found - expected) < rise ? found : expected;
    });
  }
  return { areColumns, first, places: fittedCurve(places), rise };
}
