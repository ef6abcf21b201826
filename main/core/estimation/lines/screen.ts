import { dot } from '../../numeric/statistics';
import { drawComponent, type Component } from './component';
import type { Trial } from './judge';
import { baselinesOf, DEGREE_COST, excessOf, MIN_DEGREE, weigh } from './window';

/** A seed's place and width are rough, so it need show only this share of what a line must. */
const SHARE_OF_THRESHOLD = 0.5;

/**
 * Whether a seed, as it stands, explains something that no baseline does as cheaply. This linear test
 * spares a full fit for most of the seeds that noise and the bends of a continuum give.
 */
export function isPromising(trial: Trial, variances: Float64Array, seed: Component): boolean {
  const polynomials = baselinesOf(trial, variances);
  const image = new Float64Array(trial.length);
  drawComponent(seed, trial.instrument, trial.start, { area: image });
  const [data, line] = [trial.target.slice(), image].map((values) =>
    weigh(values, polynomials.roots),
  );
  const [ofData, ofLine] = [data, line].map((values) =>
    polynomials.project(values, trial.maxDegree),
  );
  let [misfit, match, power] = [dot(data, data), dot(data, line), dot(line, line)];
  const excess = excessOf(trial, misfit - (match * match) / power);
  let [without, withSeed] = [Infinity, Infinity];
  const highest = ofData.length - 1;
  for (let degree = highest; degree >= Math.min(MIN_DEGREE, highest); degree--) {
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
