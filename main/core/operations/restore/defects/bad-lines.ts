// A bad row or column of a sensor is too faint to stand out pixel by pixel, but it is far thinner than
// the image of any real line. Restored as if it were real, it would become several stripes.

import type { Plane } from '../../../data/plane';
import { remembering } from '../../../data/remembered';
import { indexOfGreatest } from '../../../numeric/extremes';
import { median } from '../../../numeric/statistics';

/** Each line is screened on a few samples, and judged on many. */
const SAMPLES = { screen: 24, judge: 256 };
/** This share of the screening samples must lie on one side of their neighbours. */
const MIN_AGREEMENT = 0.85;
/** In deviations of one sample's noise. A fainter line does no harm. */
const MIN_JUMP = 1;
/** The same, for how far the lines beside a bad one may stray. */
const STEADY = 3;
const MIN_LENGTH = 48;
/** A stretch is at least this long, and a real one would show this many deviations beside it. */
const MIN_RUN = 4;
const MIN_RUN_JUMP = 6;
/** A line's softness is its second step over its first. A defect has under this share of the PSF's. */
const SHARE_OF_PSF_SOFTNESS = 0.3;
/** Under a sharper PSF, a real line cannot be told from a bad one. */
const MIN_USABLE_SOFTNESS = 0.15;
/** Bars three samples apart are level beside each bar too, but show the next one. A share of the first step. */
const MAX_ECHO = 0.5;
/** More lines than this share are a pattern in the scene. */
const MAX_SHARE = 0.02;

/** Rows or columns: how many there are, and the steps in the data along one and between two. */
interface Lines {
  readonly count: number;
  readonly length: number;
  readonly along: number;
  readonly between: number;
}

function linesOf({ width, height }: Plane): Lines[] {
  return [
    { count: height, length: width, along: 1, between: width },
    { count: width, length: height, along: width, between: 1 },
  ];
}

/** The least softness of the image of a real line, which is the PSF summed along it. */
function leastSoftness({ data }: Plane, { count, length, along, between }: Lines): number {
  const profile = new Float64Array(count + 4);
  for (let line = 0; line < count; line++) {
    for (let k = 0; k < length; k++) profile[line + 2] += data[line * between + k * along];
  }
  const top = indexOfGreatest(profile);
  const [near, far] = [1, 2].map((step) => (profile[top - step] + profile[top + step]) / 2);
  return profile[top] > near ? Math.min((near - far) / (profile[top] - near), 1) : 1;
}

/** Along a line, the mean of its neighbours at `step` less the mean of those one step further out. */
function stepsOf(
  { data }: Plane,
  lines: Lines,
  line: number,
  step: number,
  count: number,
): Float64Array {
  const { length, along, between } = lines;
  const steps = new Float64Array(Math.min(count, length));
  for (let k = 0; k < steps.length; k++) {
    const at = line * between + Math.floor((k * length) / steps.length) * along;
    const inner = data[at - step * between] + data[at + step * between];
    steps[k] = (inner - data[at - (step + 1) * between] - data[at + (step + 1) * between]) / 2;
  }
  return steps;
}

function isBad(plane: Plane, lines: Lines, line: number, noise: number, limit: number): boolean {
  const stepsAt = (step: number, count = SAMPLES.judge): Float64Array =>
    stepsOf(plane, lines, line, step, count);
  const sizeOf = (steps: Float64Array): number => Math.abs(median(steps));
  const few = stepsAt(0, SAMPLES.screen);
  let balance = 0;
  for (const step of few) balance += Math.sign(step);
  if (Math.abs(balance) < (2 * MIN_AGREEMENT - 1) * SAMPLES.screen) return false;
  if (sizeOf(stepsAt(1, SAMPLES.screen)) > sizeOf(few) + noise) return false;
  const [jump, sides] = [sizeOf(stepsAt(0)), stepsAt(1)];
  if (jump <= MIN_JUMP * noise || sizeOf(sides) >= limit * jump) return false;
  // In print, large second steps of both signs may have a small median.
  const isSteady = median(sides.map(Math.abs)) < limit * jump + STEADY * noise;
  return isSteady && sizeOf(stepsAt(2)) < MAX_ECHO * jump;
}

/** How far the two samples on each side of one are from level. */
function unevennessAround(data: Float32Array, at: number, step: number): number {
  const [before, after] = [data[at - step], data[at + step]];
  const outwards = before + after - data[at - 2 * step] - data[at + 2 * step];
  return Math.max(Math.abs(outwards), Math.abs(before - after)) / 2;
}

/** Whether a sample stands out from its line's neighbours by over `least`, too thinly to be real. */
function isThinAt(
  data: Float32Array,
  at: number,
  between: number,
  least: number,
  limit: number,
): boolean {
  const jump = Math.abs(data[at] - (data[at - between] + data[at + between]) / 2);
  if (!(jump > least && unevennessAround(data, at, between) < limit * jump)) return false;
  const before = Math.abs(data[at - 3 * between] - data[at - 2 * between]);
  const after = Math.abs(data[at + 3 * between] - data[at + 2 * between]);
  return Math.max(before, after) < MAX_ECHO * jump;
}

/** The runs of samples along a line, each of which is by itself too thin to be real. */
function badRuns(
  { data }: Plane,
  lines: Lines,
  line: number,
  least: number,
  limit: number,
): number[][] {
  const { length, along, between } = lines;
  const start = line * between;
  const isThin = (k: number): boolean => isThinAt(data, start + k * along, between, least, limit);
  const runs: number[][] = [];
  // Every run that is long enough holds one of these samples.
  for (let k = MIN_RUN - 1; k < length; k += MIN_RUN) {
    if (!isThin(k)) continue;
    let first = k;
    while (first > 0 && isThin(first - 1)) first--;
    while (k < length && isThin(k)) k++;
    if (k - first >= MIN_RUN)
      runs.push(Array.from({ length: k - first }, (_, j) => start + (first + j) * along));
  }
  return runs;
}

/** The indices of a line's samples if all of it is bad, and otherwise those of each bad stretch. */
function faultsIn(
  plane: Plane,
  lines: Lines,
  line: number,
  noise: number,
  softness: number,
): number[][] {
  const limit = SHARE_OF_PSF_SOFTNESS * softness;
  return isBad(plane, lines, line, noise, limit)
    ? [Array.from({ length: lines.length }, (_, k) => line * lines.between + k * lines.along)]
    : badRuns(plane, lines, line, (MIN_RUN_JUMP * noise) / softness, limit);
}

/** The lines that are faulty under the softest PSF. No other line is under any PSF. */
const suspectsIn = remembering((plane, lines: Lines, noise: number) => {
  const inner = Array.from({ length: lines.count - 6 }, (_, index) => index + 3);
  return inner.filter((line) => faultsIn(plane, lines, line, noise, 1).length > 0);
});

/** The indices of the samples in each bad row and column, and in each bad stretch of one. */
export function findBadLines(plane: Plane, psf: Plane, noise: number): number[][] {
  if (noise === 0 || Math.min(plane.width, plane.height) < MIN_LENGTH) return [];
  return linesOf(plane).flatMap((lines, axis) => {
    const softness = leastSoftness(psf, linesOf(psf)[axis]);
    if (softness < MIN_USABLE_SOFTNESS) return [];
    const found = suspectsIn(plane, lines, noise).flatMap((line) =>
      faultsIn(plane, lines, line, noise, softness),
    );
    return found.length > Math.max(1, MAX_SHARE * lines.count) ? [] : found;
  });
}
