import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { quantile } from '../../numeric/statistics';
import { seenWidth } from './component';
import { misfitOver, strengthOf } from './judge';
import { measureComponents } from './measure';
import type { Group, Search } from './search';
import { ASSUMED_SHAPE_ERROR } from './standards';

// The strongest lines show how far the PSF can be trusted.

/** The strongest lines judge the PSF. More would add faint ones, and a fit for each. */
const WITNESSES = 9;
/** The least shape error that is believed, the most, and the most on one line's word. */
const SHAPE_ERROR = { least: 5e-4, most: 0.08, lone: 0.01 };
/** A line is narrower than the PSF if its own variance is this many standard errors below zero. */
const NARROW_DEVIATIONS = 3.5;

/** A misfit is proven by as much of its χ² as lies this many deviations above that of noise. */
const PROOF_DEVIATIONS = 2;

/** Nothing where the line is too faint to show even the assumed error. */
function shapeErrorOf({ trial, fit }: Group): { likely: number; proven: number }[] {
  const [line] = fit.components;
  const { chiSquare, freedom } = misfitOver(trial, fit, line);
  const strength = strengthOf(trial, fit.variances, line);
  const doubt = Math.sqrt(2 * freedom);
  if (doubt > strength * ASSUMED_SHAPE_ERROR ** 2) return [];
  const likely = Math.sqrt(Math.max(chiSquare - freedom, doubt / 4) / strength);
  const proven = Math.sqrt(Math.max(chiSquare - freedom - PROOF_DEVIATIONS * doubt, 0) / strength);
  return [{ likely, proven }];
}

/** Some of the lines may be blends, so one that fits well counts for more than one that does not. */
function typicalOf(errors: readonly number[]): number {
  if (errors.length < 2) return Math.min(...errors, SHAPE_ERROR.lone);
  return Math.min(
    errors.length === 2 ? Math.min(...errors) : quantile(errors, 1 / 3),
    SHAPE_ERROR.most,
  );
}

function excessOf({ trial, fit }: Group): number {
  const [line] = measureComponents(trial, fit);
  const { instrument } = trial;
  const variance = (seenWidth(line, instrument) / FWHM_PER_SIGMA) ** 2 - instrument.variance;
  return variance < -NARROW_DEVIATIONS * line.breadthError ? -variance : 0;
}

/** Sets the search's standards by its strongest lines. */
export function hearWitnesses(search: Search): void {
  const lines = search.tallestFirst(search.components.all.filter((each) => search.isLine(each)));
  search.standards = { ...search.standards, provenError: 0 };
  const groups = lines.slice(0, WITNESSES).map((line) => search.fitAround(line));
  const errors = groups.flatMap(shapeErrorOf);
  search.standards = {
    ...search.standards,
    shapeError: Math.max(typicalOf(errors.map(({ likely }) => likely)), SHAPE_ERROR.least),
    provenError: errors.length > 0 ? typicalOf(errors.map(({ proven }) => proven)) : 0,
    psfExcess: Math.max(0, ...groups.map(excessOf)),
  };
}
