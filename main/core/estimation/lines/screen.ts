import { dot } from '../../numeric/statistics';
import { WeightedPolynomials } from '../../spectra/polynomials';
import { drawComponent, type Component } from './component';
import type { Trial } from './judge';
import { DEGREE_COST, excessOf, MIN_DEGREE, weigh } from './window';

/** A seed's place and width are rough, so it need show only this share of what a line must. */
const SHARE_OF_THRESHOLD = 0.5;

/**
 * Whether a seed, as it stands, explains something that no baseline does as cheaply. This linear test
 * spares a full fit for most of the seeds that noise and the bends of a continuum give.
 */
export function isPromising(trial: Trial, variances: Float64Array, seed: Component): boolean {
  const roots = variances.map((variance, i) => trial.mask[i] / Math.sqrt(variance));
  const image = new Float64Array(trial.length);
  drawComponent(seed, trial.instrument, trial.start, { area: image });
  const [data, line] = [trial.target.slice(), image].map((values) => weigh(values, roots));
  const polynomials = new WeightedPolynomials(roots);
  const [ofData, ofLine] = [data, line].map((values) =>
    polynomials.project(values, trial.maxDegree),
  );
  let [misfit, match, power] = [dot(data, data), dot(data, line), dot(line, line)];
  const excess = excessOf(trial, misfit - (match * match) / power);
  let [without, withSeed] = [Infinity, Infinity];
  for (
    let degree = ofData.length - 1;
    degree >= Math.min(MIN_DEGREE, ofData.length - 1);
    degree--
  ) {
    const score = misfit / excess + DEGREE_COST * degree;
    const gain = match * seed.area > 0 ? (match * match) / power / excess : 0;
    without = Math.min(without, score);
    withSeed = Math.min(withSeed, score - gain);
    misfit += ofData[degree] ** 2;
    match += ofData[degree] * ofLine[degree];
    power += ofLine[degree] ** 2;
  }
  return without - withSeed > SHARE_OF_THRESHOLD * trial.threshold;
}
