import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { leastBy } from '../../numeric/extremes';
import { clamp, mean } from '../../numeric/statistics';
import { AREA_PER_WIDTH, ownVariance, seenHeight, seenWidth, type Component } from './component';
import type { Instrument } from './instrument';
import { cancels, costOf, isJudgedAmong, scoreOf, strengthOf, type Trial } from './judge';
import { MatchedFilter, octavesOf, type Seed } from './seeds';
import { excessOf } from './window';
import { freeParameters } from './window-model';
import { fitWindow, type WindowFit } from './window-fit';

// Stepwise selection within one group: drop a line, add one, split one, stretch the PSF under one or
// turn one into an edge, for as long as the score falls.

const MAX_MOVES = 6;
/** A move that gains less has only come back to where it began. */
const MIN_GAIN = 0.5;
/** A misfit is looked into from this many deviations, and within this many widths of a line. */
const MISFIT_SCORE = 2.8;
const GROUP_REACH = 2;
/** A misfit this large may need two remedies at once. */
const GROSS_MISFIT_SCORE = 6;
/** A line that explains this much χ² has its wings fitted from the start. */
const WINGED_STRENGTH = 150;
/** A line whose area is this many times its cost, in χ², is not tried without. */
const SAFE_MARGIN = 3;
/** If so many of the weakest all repay their cost, the rest will too. */
const MAX_SUSPECTS = 3;
/** A line this close on another, whose area has so little χ², only mends that one's shape. */
const FILLER = { widths: 0.6, significance: 4 };
/** From this degree up, the baseline may be doing what an edge or a line should. */
const BUSY_DEGREE = 5;
/** An edge is tried where the levels on a line's two sides differ by this share of its height. */
const MIN_STEP = 0.5;

export function componentOf(seed: Seed, instrument: Instrument): Component {
  const variance = (seed.width / FWHM_PER_SIGMA) ** 2 - instrument.variance;
  return {
    kind: 'line',
    area: AREA_PER_WIDTH * seed.height * seed.width,
    position: seed.position - instrument.lag,
    variance: Math.max(variance, 0),
    lorentz: undefined,
    stretch: undefined,
  };
}

export function withWings(trial: Trial, variances: Float64Array, component: Component): Component {
  const isStrong = strengthOf(trial, variances, component) > WINGED_STRENGTH;
  return isStrong && component.kind === 'line'
    ? { ...component, lorentz: component.lorentz ?? 0 }
    : component;
}

/** The fit with one component replaced by others, which may be none. */
function replacing(trial: Trial, fit: WindowFit, old: Component, ...fresh: Component[]): WindowFit {
  const components = fit.components.flatMap((each) => (each === old ? fresh : [each]));
  return fitWindow(trial, {
    ...fit,
    components: components.map((each) => withWings(trial, fit.variances, each)),
  });
}

function nearestTo(
  position: number,
  components: readonly Component[],
  instrument: Instrument,
): Component | undefined {
  const distance = (each: Component): number =>
    Math.abs(each.position - position) / seenWidth(each, instrument);
  const near = components.filter((each) => distance(each) < GROUP_REACH);
  return leastBy(near, distance);
}

/** The fit without a line, whose light goes to a neighbour that overlaps it. */
function without(trial: Trial, fit: WindowFit, line: Component): WindowFit {
  const { instrument } = trial;
  const components = fit.components.filter((each) => each !== line);
  const heirs = components.filter(({ kind, area }) => kind === line.kind && area * line.area > 0);
  const heir = nearestTo(line.position, heirs, instrument);
  const gap = heir ? line.position - heir.position : Infinity;
  if (!heir || Math.abs(gap) > seenWidth(heir, instrument))
    return fitWindow(trial, { ...fit, components });
  const area = heir.area + line.area;
  const share = line.area / area;
  const variance =
    heir.variance + share * (line.variance - heir.variance + (1 - share) * gap * gap);
  const merged = { ...heir, area, position: heir.position + share * gap, variance };
  return replacing(trial, { ...fit, components }, heir, merged);
}

function liesOnAnother(
  line: Component,
  { components }: WindowFit,
  instrument: Instrument,
): boolean {
  const width = seenWidth(line, instrument);
  return components.some((other) => {
    const reach = FILLER.widths * Math.max(width, seenWidth(other, instrument));
    return (
      other !== line &&
      other.area * line.area > 0 &&
      Math.abs(other.position - line.position) < reach
    );
  });
}

/** Drops the components that do not repay their cost, the weakest first. */
export function prune(trial: Trial, fit: WindowFit): WindowFit {
  const covariance = fit.covariance();
  let row = 0;
  const margins = fit.components.map((component) => {
    const significance = component.area ** 2 / covariance[row][row];
    row += freeParameters(component).length;
    return {
      component,
      significance,
      margin: significance / (excessOf(trial, fit.deviance) * costOf(trial, fit, component)),
    };
  });
  const safe = fit.degree >= BUSY_DEGREE ? SAFE_MARGIN ** 3 : SAFE_MARGIN;
  const suspects = margins.filter(
    ({ component, margin }) =>
      !(margin > safe) && isJudgedAmong(component, fit.components, trial.instrument),
  );
  const score = scoreOf(trial, fit);
  suspects.sort((first, second) => first.margin - second.margin);
  for (const { component, significance } of suspects.slice(0, MAX_SUSPECTS)) {
    const simpler = without(trial, fit, component);
    const isFiller =
      significance < FILLER.significance && liesOnAnother(component, fit, trial.instrument);
    if (isFiller || scoreOf(trial, simpler) <= score) return prune(trial, simpler);
  }
  return fit;
}

/** Two lines with the area, centre and about the variance of one. */
function halvesOf(line: Component, instrument: Instrument): Component[] {
  const variance = Math.max(ownVariance(line, instrument) + (line.lorentz ?? 0) ** 2, 0);
  const offset = Math.max(Math.sqrt(0.8 * variance), 0.1 * instrument.width);
  const half = {
    ...line,
    area: line.area / 2,
    variance: 0.2 * variance,
    lorentz: undefined,
    stretch: undefined,
  };
  return [-offset, offset].map((shift) => ({ ...half, position: line.position + shift }));
}

/** The edge that a line may have been standing in for. It lies on the steeper flank of the line. */
function edgeFor({ target, start, length, instrument }: Trial, line: Component): Component {
  const width = seenWidth(line, instrument);
  const levelAt = (widths: number): number => {
    const from = Math.round(line.position + instrument.lag - start + (widths - 0.5) * width);
    const first = clamp(from, 0, length - 1);
    return mean(target.subarray(first, first + Math.ceil(width)));
  };
  const area = levelAt(2) - levelAt(-2);
  const position = line.position - Math.sign(area * line.area) * width * 0.7;
  return { ...line, kind: 'edge', area, position, lorentz: undefined, stretch: undefined };
}

/** The clearest misfit that lies on or beside a component, with that component. */
function worstMisfit(trial: Trial, fit: WindowFit): { seed: Seed; host: Component } | undefined {
  const { instrument, mask, start } = trial;
  const widest = Math.max(...fit.components.map((each) => seenWidth(each, instrument)));
  const widths = octavesOf(instrument.width / 2, widest);
  const filter = new MatchedFilter({ values: fit.residual, variances: fit.variances, mask });
  const seeds = filter.scan(widths, MISFIT_SCORE);
  for (const seed of seeds.sort((first, second) => second.score ** 2 - first.score ** 2)) {
    const position = seed.position + start;
    const host = nearestTo(position - instrument.lag, fit.components, instrument);
    if (host && isJudgedAmong(host, fit.components, instrument))
      return { seed: { ...seed, position, width: Math.max(seed.width, instrument.width) }, host };
  }
  return undefined;
}

/** What might stand in for a component that has a misfit on or beside it. */
function remediesFor(host: Component, misfit: Seed, instrument: Instrument): Component[][] {
  const added = componentOf(misfit, instrument);
  const remedies = cancels(added, host, instrument) ? [] : [[host, added]];
  if (host.kind === 'edge') return remedies;
  const halves = halvesOf(host, instrument);
  remedies.push(halves);
  if (instrument.isGaussian) return remedies;
  const stretch = seenWidth({ ...host, lorentz: 0 }, instrument) / instrument.width;
  if (host.stretch === undefined) remedies.push([{ ...host, variance: 0, stretch }]);
  if (Math.abs(misfit.score) > GROSS_MISFIT_SCORE)
    remedies.push(halves.map((half) => ({ ...half, stretch: 1 })));
  return remedies;
}

function alternativesTo(trial: Trial, fit: WindowFit): WindowFit[] {
  const { instrument } = trial;
  const misfit = worstMisfit(trial, fit);
  const host = misfit?.host ?? fit.components[0];
  const width = seenWidth(host, instrument);
  const options =
    misfit && width <= trial.widestLine ? remediesFor(host, misfit.seed, instrument) : [];
  if (
    host.kind === 'line' &&
    (misfit || fit.degree >= BUSY_DEGREE || width > 2 * instrument.width)
  ) {
    const edge = edgeFor(trial, host);
    if (Math.abs(edge.area) > MIN_STEP * Math.abs(seenHeight(host, instrument)))
      options.push([edge]);
  }
  return options.map((fresh) => replacing(trial, fit, host, ...fresh));
}

/** A broad line with its flanks cut off by dips looks much like a pair, and no single move gets there. */
function pairsInPlaceOfFlanks(trial: Trial, fit: WindowFit): WindowFit[] {
  const { instrument } = trial;
  return fit.components.flatMap((line) => {
    const width = seenWidth(line, instrument);
    const isFlank = ({ kind, area, position }: Component): boolean =>
      kind === 'line' &&
      area / line.area < 0 &&
      area / line.area > -1 &&
      Math.abs(position - line.position) < width;
    const flanks = fit.components.filter(isFlank);
    if (line.kind !== 'line' || flanks.length === 0 || width > trial.widestLine) return [];
    const components = fit.components.filter((each) => !flanks.includes(each));
    const lone = fitWindow(trial, { ...fit, components });
    const host = lone.components[components.indexOf(line)];
    return [replacing(trial, lone, host, ...halvesOf(host, instrument))];
  });
}

export function improve(trial: Trial, first: WindowFit): WindowFit {
  let fit = prune(trial, first);
  for (let move = 0; move < MAX_MOVES && fit.components.length > 0; move++) {
    const alternatives = [...alternativesTo(trial, fit), ...pairsInPlaceOfFlanks(trial, fit)];
    const best = leastBy(alternatives, (each) => scoreOf(trial, each));
    if (!best || !(scoreOf(trial, best) < scoreOf(trial, fit))) break;
    const pruned = prune(trial, best);
    if (!(scoreOf(trial, pruned) < scoreOf(trial, fit) - MIN_GAIN)) break;
    fit = pruned;
  }
  return fit;
}
