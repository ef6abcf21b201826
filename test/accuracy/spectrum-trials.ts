// One trial restores a seeded spectrum as a user would, and scores its lines, its peaks and its curve.
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { distance, sum } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { movingMean } from '../../main/core/spectra/running-sums';
import { range, spectrum, table } from '../restore/support';
import { POINTS, psfTaps, simulateSpectrum } from './spectrum-scenes';

/** The widest of the PSFs at half height. A listed line is a true one's if it lies within this. */
const REACH = 7;
/** A line this many deviations of its area over the noise must be found. */
const CLEAR = 10;
/** The curve is false where it is off by this many deviations of one sample, and this share of the signal. */
const FALSE_FEATURE = { deviations: 4, share: 0.02 };

export const QUANTITIES = ['position', 'area', 'width'];

/** Pairs each true line with the nearest listed one of its sign. What is left over is false. */
function match(listed, lines, sizeOf) {
  const gapOf = ([line, item]) => Math.abs(item.position - line.position);
  const isNear = (pair) => gapOf(pair) < Math.max(REACH, pair[0].width);
  const candidates = lines
    .flatMap((line) => listed.map((item) => [line, item]))
    .filter((pair) => isNear(pair) && pair[0].area * sizeOf(pair[1]) > 0)
    .sort((first, second) => gapOf(first) - gapOf(second));
  const [pairs, left] = [new Map(), new Set(listed)];
  for (const [line, item] of candidates) {
    if (!pairs.has(line) && left.delete(item)) pairs.set(line, item);
  }
  return { pairs, falseOnes: left.size };
}

/** How many stretches of the curve, away from every line, hold something that the truth does not. */
function falseFeatures({ truth, lines }, curve, photons) {
  const isFalse = (x) =>
    lines.every(({ position, width }) => Math.abs(x - position) > REACH + width) &&
    Math.abs(curve[x] - truth[x]) >
      FALSE_FEATURE.deviations * Math.sqrt(truth[x] + 1) + FALSE_FEATURE.share * photons;
  return range(POINTS).filter((x) => isFalse(x) && !(x > 0 && isFalse(x - 1))).length;
}

function isClear({ position, area, width }, { withoutRays }) {
  const level = Math.max(withoutRays[Math.round(position)], 1);
  return Math.abs(area) > CLEAR * Math.sqrt(2 * level * Math.hypot(REACH, width));
}

export async function spectrumTrial({ scene, psf, photons, psfError = 0, seed, method }) {
  const made = simulateSpectrum(scene, psf, photons, seed);
  const context = localContext();
  const inputs = {
    data: spectrum(range(POINTS), (x) => made.observed[x]),
    psf: table(psfTaps(psf, 1 + psfError)),
  };
  const { result, summary } = await perform(restore, inputs, { method }, context);
  const { pairs, falseOnes } = match(summary.lines, made.lines, ({ area }) => area);
  // Lines are compared at about the finest width that the grid holds.
  const errorOf = (values) => distance(movingMean(values, 1), movingMean(made.truth, 1));
  const inBars = ([line, listed]) =>
    QUANTITIES.map((name) => [name, (listed[name] - line[name]) / listed[`${name}Error`]]);
  return {
    gain: 20 * Math.log10(errorOf(made.withoutRays) / errorOf(result.y)),
    flux: sum(result.y) / sum(made.withoutRays),
    lines: summary.lines.length,
    falseLines: falseOnes,
    falsePeaks: match(summary.peaks.after, made.lines, ({ height }) => height).falseOnes,
    falseFeatures: falseFeatures(made, result.y, photons),
    missed: made.lines.filter((line) => isClear(line, made) && !pairs.has(line)).length,
    errorsInBars: [...pairs].map((pair) => Object.fromEntries(inBars(pair))),
    isWarned: context.warnings.some((text) => !/masked/i.test(text)),
  };
}
