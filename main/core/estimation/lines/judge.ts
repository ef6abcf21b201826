import { clamp, finiteRange, sum } from '../../numeric/statistics';
import { RunningSums } from '../../spectra/running-sums';
import { AREA_PER_WIDTH, seenHeight, seenWidth, type Component } from './component';
import type { Instrument } from './instrument';
import type { Standards } from './standards';
import { DEGREE_COST, tempered, type Window } from './window';
import type { WindowFit } from './window-fit';

// One score decides every question about a group of lines: the deviance, plus a cost for each thing
// in the model. A line's cost is what noise could gain by it somewhere in the spectrum, plus what a
// wrong PSF could gain by it beside a taller line.

/** A dip inside a line, or a line inside a dip, is less likely than a pair of one sign. */
const OPPOSITE_SIGN = { cost: 10, factor: 4 };
/** Edges, and a PSF of another width than was given, are less usual than plain lines. */
const EDGE_COST = 4;
const STRETCH_COST = 10;
/** A dip in the middle of a line is told from the line's shape once it is this many times narrower. */
const MIN_REVERSAL_RATIO = 2.5;
/** Larger values merge more of the true blends under a PSF that is too wide. */
const FLAT_TOP = { widths: 0.6, shareOfLeastVariance: 0.5 };
/** In units of the data's range. Where samples are masked a line may be taller, as a saturated one is. */
const MAX_HEIGHT = 2;
/** A line is judged in a window of its own if its group holds anything this many times wider. */
export const MAX_WIDTH_RATIO = 2.5;
const FORBIDDEN = 1e30;
/** The misfit of one line's shape may be this many times that of a typical line's, in χ². */
const MISFIT_MARGIN = 5;
/** The misfit of a line's shape lies within about this many widths of it. */
const MISFIT_REACH = 1.4;

/** A window, with what its fits are judged by. */
export interface Trial extends Window, Standards {
  /** The components nearby that are held as they are. */
  readonly held: readonly Component[];
}

/** A wide component's window has a stiff baseline and much misfit, in which a narrow line would be lost. */
export function isJudgedAmong(
  component: Component,
  group: readonly Component[],
  instrument: Instrument,
): boolean {
  const limit = MAX_WIDTH_RATIO * seenWidth(component, instrument);
  return group.every((other) => seenWidth(other, instrument) < limit);
}

/** Whether a component is taller than anything in the data, so that the baseline must cancel most of it. */
function isWild({ observed, mask, instrument }: Trial, component: Component): boolean {
  const { min, max } = finiteRange(observed);
  return (
    Math.abs(seenHeight(component, instrument)) > MAX_HEIGHT * (max - min) && !mask.includes(0)
  );
}

/** The χ² of a line of this height and width, at a component's place. */
function strengthAt(
  trial: Trial,
  variances: Float64Array,
  component: Component,
  height: number,
): number {
  const { instrument, start, length } = trial;
  const sample = clamp(Math.round(component.position + instrument.lag) - start, 0, length - 1);
  const breadth = (AREA_PER_WIDTH * seenWidth(component, instrument)) / Math.SQRT2;
  return (height * height * breadth) / variances[sample];
}

/** About the χ² that a component explains, were it alone on a known baseline. */
export function strengthOf(trial: Trial, variances: Float64Array, component: Component): number {
  return strengthAt(trial, variances, component, seenHeight(component, trial.instrument));
}

function costBeside(trial: Trial, fit: WindowFit, component: Component, other: Component): number {
  const { instrument, shapeError } = trial;
  const [height, otherHeight] = [component, other].map((each) => seenHeight(each, instrument));
  if (other === component || Math.abs(otherHeight) < Math.abs(height)) return 0;
  const [width, otherWidth] = [component, other].map((each) => seenWidth(each, instrument));
  const distance = Math.abs(component.position - other.position) / (MISFIT_REACH * otherWidth);
  const overlap = Math.min(1, width / otherWidth) ** 2 / (1 + distance ** 6);
  const together = Math.abs(otherHeight) + overlap * Math.abs(height);
  const misfit = shapeError ** 2 * strengthAt(trial, fit.variances, other, together);
  const cost = MISFIT_MARGIN * misfit;
  return (
    overlap * (height * otherHeight < 0 ? OPPOSITE_SIGN.factor * cost + OPPOSITE_SIGN.cost : cost)
  );
}

/** Whether two components of opposite signs lie so much on each other that they mostly cancel. */
export function cancels(first: Component, second: Component, instrument: Instrument): boolean {
  if (first.kind !== second.kind || first.area * second.area >= 0) return false;
  const widths = [first, second].map((each) => seenWidth(each, instrument));
  const [narrower, wider] = [Math.min(...widths), Math.max(...widths)];
  return (
    wider < MIN_REVERSAL_RATIO * narrower && Math.abs(first.position - second.position) < wider / 2
  );
}

/** Whether two lines, close together and far narrower than the PSF, only draw the flat top of one. */
function mimicsFlatTop(first: Component, second: Component, instrument: Instrument): boolean {
  const gap = Math.abs(first.position - second.position);
  const narrowest = Math.min(first.variance, second.variance);
  return (
    first !== second &&
    first.area * second.area > 0 &&
    Math.max(first.variance, second.variance) < instrument.variance &&
    gap < FLAT_TOP.widths * instrument.width &&
    narrowest < FLAT_TOP.shareOfLeastVariance * instrument.minVariance
  );
}

export function costOf(trial: Trial, fit: WindowFit, component: Component): number {
  const others = [...fit.components, ...trial.held];
  const isBadPair = (other: Component): boolean =>
    cancels(component, other, trial.instrument) ||
    mimicsFlatTop(component, other, trial.instrument);
  if (others.some(isBadPair) || isWild(trial, component)) return FORBIDDEN;
  const beside = sum(others.map((other) => costBeside(trial, fit, component, other)));
  const stretching = component.stretch === undefined ? 0 : STRETCH_COST;
  return trial.threshold + beside + stretching + (component.kind === 'edge' ? EDGE_COST : 0);
}

/** Lower is better. Nothing earns a place by explaining a small part of a large misfit. */
export function scoreOf(trial: Trial, fit: WindowFit): number {
  const { threshold } = trial;
  const extras = sum(fit.components.map((component) => costOf(trial, fit, component) - threshold));
  const misfit = tempered(trial, fit.deviance + extras);
  return misfit + DEGREE_COST * fit.degree + threshold * fit.components.length;
}

/** The residual over a component, in boxes a third of its width long, and the χ² that noise gives. */
export function misfitOver(
  trial: Trial,
  { residual, variances }: WindowFit,
  component: Component,
): { chiSquare: number; freedom: number } {
  const { instrument, start, mask } = trial;
  const width = seenWidth(component, instrument);
  const centre = component.position + instrument.lag - start;
  const from = Math.max(0, Math.round(centre - MISFIT_REACH * width));
  const end = Math.max(from, Math.round(centre + MISFIT_REACH * width) + 1);
  const [values, noise] = [residual, variances].map(
    (row) => new RunningSums(row.subarray(from, end), mask.subarray(from, end)),
  );
  const box = Math.ceil(width / 3);
  let [chiSquare, freedom] = [0, 0];
  for (let at = 0; at < end - from; at += box) {
    const variance = noise.between(at, at + box);
    if (variance <= 0) continue;
    chiSquare += values.between(at, at + box) ** 2 / variance;
    freedom++;
  }
  return { chiSquare, freedom };
}
