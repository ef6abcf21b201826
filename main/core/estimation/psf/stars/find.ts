// Finds the stars or beads of a picture, and says why each other bright source is not one.
import { separation, type Plane, type Point } from '../../../data/plane';
import { estimateNoise } from '../../../noise/estimate-noise';
import { weightedMedian } from '../../../numeric/robust';
import { finiteRange } from '../../../numeric/statistics';
import { valueAt } from '../../../signal/patch';
import { findPeaks, type Peak } from './peaks';
import { coreAbout, hasFlatTop, measureSource, signalToNoise, type Source } from './source';

/** The brightest of a rich field tell all that the rest would. */
const MAX_SOURCES = 500;
/** Bounds the time that is spent on a picture with wide bright areas. */
const MAX_SEARCHED_PIXELS = 200_000;
/** Peaks come by prominence, so after this many in a row that are no source, few more would be. */
const MAX_MISSES = 40;
/** The peak of a fainter source is too noisy to be centred or judged. */
export const MIN_SIGNAL_TO_NOISE = 10;
/** A drawing has no noise, but its values have this precision, as a share of their range. */
const PRECISION = 1e-5;
/** Beside the peak of a star one pixel wide there is 0.15 of its height; less is no image at all. */
const SPIKE_SHOULDER = 0.08;
/** Sensors bend before they clip. */
const LINEAR_SHARE = 0.95;
/** A star's background and core need this many widths of room from the frame's edge. */
const EDGE_ROOM = 1.5;
/** A neighbour of this share of a star's height, within this many widths, makes it double. */
const NEIGHBOUR = { share: 0.25, widths: 3 };
/** The widths, as shares of those of the stars around, between which a source is a star too. */
const LIKE_WIDTHS = { least: 0.7, most: 1.2 };
/** Noise moves a width by up to this many pixels, over the signal to noise of the peak. */
const WIDTH_NOISE = 5;
/** Sources vote on the width of a star by their signal to noise, up to this, and by nearness. */
const VOTE = { maxSignalToNoise: 100, shareOfFrame: 0.15 };

/** `sharp` is a hot pixel or a cosmic ray, and `extended` is anything wider than a star. */
export type Flaw = 'saturated' | 'double' | 'extended' | 'sharp' | 'atEdge';

export interface StarField {
  /** The most prominent come first. */
  readonly stars: readonly Source[];
  /** The stars, and every other bright and compact source. */
  readonly sources: readonly Source[];
  /** How many bright sources were left out, for each reason. */
  readonly leftOut: Readonly<Record<Flaw, number>>;
  readonly noise: number;
}

/** The noise of a picture, and never quite zero. */
export function noiseOf(plane: Plane): number {
  const { min, max } = finiteRange(plane.data);
  return Math.max(estimateNoise(plane), PRECISION * (max - min));
}

function isSpike(plane: Plane, { x, y, level }: Peak): boolean {
  const heightAt = (dx: number, dy: number): number =>
    valueAt(plane, { x: x + dx, y: y + dy }) - level;
  const shoulders = [heightAt(-1, 0) + heightAt(1, 0), heightAt(0, -1) + heightAt(0, 1)];
  return Math.min(...shoulders) / 2 < SPIKE_SHOULDER * heightAt(0, 0);
}

/** One source for each core, however many peaks it has. */
function sourcesIn(plane: Plane, noise: number, leaveOut: (flaw: Flaw) => void): Source[] {
  const sources: Source[] = [];
  const searched = new Set<number>();
  let misses = 0;
  for (const peak of findPeaks(plane, noise)) {
    if (misses === MAX_MISSES) break;
    if (sources.length === MAX_SOURCES || searched.size > MAX_SEARCHED_PIXELS) break;
    if (searched.has(peak.y * plane.width + peak.x)) continue;
    if (isSpike(plane, peak)) {
      leaveOut('sharp');
      continue;
    }
    const core = coreAbout(plane, peak, peak.level);
    const isOnBrighter = [...core.members].some((index) => searched.has(index));
    for (const index of core.members) searched.add(index);
    if (isOnBrighter) continue;
    const source = measureSource(plane, peak, core, noise);
    const isClear = source && signalToNoise(source) >= MIN_SIGNAL_TO_NOISE;
    misses = isClear ? 0 : misses + 1;
    if (isClear) sources.push(source);
    else if (peak.prominence >= 2 * MIN_SIGNAL_TO_NOISE) leaveOut('extended');
  }
  return sources;
}

/** The level at which the brightest source is cut off flat, if it is. */
function clippingLevel(plane: Plane, sources: readonly Source[]): number {
  const top = Math.max(...sources.map(({ summit }) => valueAt(plane, summit)));
  const isClipped = sources.some(
    (source) => valueAt(plane, source.summit) === top && hasFlatTop(plane, source),
  );
  return isClipped && estimateNoise(plane) > 0 ? top : Infinity;
}

export const roomAround = ({ width, height }: Plane, { x, y }: Point): number =>
  Math.min(x, y, width - 1 - x, height - 1 - y);

function isDouble(source: Source, sources: readonly Source[]): boolean {
  return sources.some(
    (other) =>
      other !== source &&
      other.height > NEIGHBOUR.share * source.height &&
      separation(source, other) < NEIGHBOUR.widths * Math.min(source.major, other.major),
  );
}

/** The width of the bright sources around one. It is local, as a lens is softer in its corners. */
function usualWidth(source: Source, sources: readonly Source[], plane: Plane): number {
  const others = sources.filter((other) => other !== source);
  if (others.length === 0) return source.major;
  const reach = VOTE.shareOfFrame * Math.max(plane.width, plane.height);
  const votes = others.map((other) => {
    const strength = Math.min(signalToNoise(other), VOTE.maxSignalToNoise);
    return (strength / (separation(source, other) ** 2 + reach ** 2)) ** 2;
  });
  const widths = others.map(({ major }) => major);
  return weightedMedian(widths, votes);
}

/** @param saturation The level at which the sensor saturates, where it is known. */
export function findStars(plane: Plane, saturation = Infinity): StarField {
  const noise = noiseOf(plane);
  const leftOut = { saturated: 0, double: 0, extended: 0, sharp: 0, atEdge: 0 };
  const sources = sourcesIn(plane, noise, (flaw) => leftOut[flaw]++);
  const ceiling = Math.min(saturation, clippingLevel(plane, sources));
  const passes = (flaw: Flaw | undefined): boolean => {
    if (flaw) leftOut[flaw]++;
    return !flaw;
  };
  const ownFlaw = (source: Source): Flaw | undefined => {
    const { summit, background, major } = source;
    const peak = valueAt(plane, summit) - background;
    if (peak >= LINEAR_SHARE * (ceiling - background)) return 'saturated';
    if (roomAround(plane, source) < EDGE_ROOM * major) return 'atEdge';
    return isDouble(source, sources) ? 'double' : undefined;
  };
  const sound = sources.filter((source) => passes(ownFlaw(source)));
  const oddWidth = (source: Source): Flaw | undefined => {
    const usual = usualWidth(source, sound, plane);
    const slack = (WIDTH_NOISE * source.scatter) / source.height;
    const widest = LIKE_WIDTHS.most * usual + slack;
    // A close pair is longer than a star, but no wider.
    if (source.major > widest) return source.minor < widest ? 'double' : 'extended';
    // Among a few sources, the narrowest is more likely the star than a flaw.
    return sound.length > 4 && source.major < LIKE_WIDTHS.least * usual - slack
      ? 'sharp'
      : undefined;
  };
  return { stars: sound.filter((source) => passes(oddWidth(source))), sources, leftOut, noise };
}

const FLAW_WORDS: Readonly<Record<Flaw, string>> = {
  saturated: 'saturated',
  double: 'double',
  extended: 'extended',
  sharp: 'too sharp to be an image',
  atEdge: 'at the edge',
};

/** "2 saturated, 1 double", or nothing. */
export function describeLeftOut(leftOut: StarField['leftOut']): string {
  const flaws = (Object.keys(FLAW_WORDS) as Flaw[]).filter((flaw) => leftOut[flaw] > 0);
  return flaws.map((flaw) => `${leftOut[flaw]} ${FLAW_WORDS[flaw]}`).join(', ');
}
