import { subtractMultiple } from '../../spectra/polynomials';
import { movingMean } from '../../spectra/running-sums';
import { ByPosition } from './by-position';
import { seenHeight, seenWidth, type Component } from './component';
import type { Instrument } from './instrument';
import { isJudgedAmong, MAX_WIDTH_RATIO, type Trial } from './judge';
import type { LineNoise } from './noise/law';
import { withWings } from './moves';
import { renderComponents } from './render';
import { shapeVariances } from './noise/shape-noise';
import { firstStandards, type Standards } from './standards';
import { maxDegreeOf, MIN_DEGREE, variancesOver } from './window';
import { fitWindow, type WindowFit } from './window-fit';

// Lines are fitted in groups, each in a window of its own with all others held, so that the cost is
// linear in the length of the spectrum.

/** Two lines affect each other's fit within this many times the sum of their widths. */
const OVERLAP = 1.3;
/** Lines that are fitted together. More untangle a longer blend, at a cost that grows as their square. */
const MAX_GROUP = 6;
/** A component this many times wider than a line is as good as baseline to it, and is fitted apart. */
const BASELINE_RATIO = 5;
/** How much baseline is seen on each side of a line. Less would widen the errors of areas. */
const MARGIN = { widths: 3.5, psfWidths: 3.5 };
const MIN_MARGIN = 12;
/** Further than this many widths from a window, a held line's wing is smooth enough for the baseline. */
const HELD_REACH = 4;

export interface Group {
  readonly members: readonly Component[];
  readonly trial: Trial;
  readonly fit: WindowFit;
  /** The members that need no fit of their own: the window suits them, and holds their neighbours. */
  readonly settled: readonly Component[];
}

/** A spectrum, and the components found in it so far. */
export class Search {
  readonly components = new ByPosition<Component>();
  standards: Standards;
  /** Unit noise, until a survey has measured it. */
  noise: LineNoise;
  private widest = 0;

  constructor(
    readonly observed: Float32Array,
    readonly mask: Float32Array,
    readonly instrument: Instrument,
    caution = 1,
  ) {
    this.standards = firstStandards(instrument, observed.length, caution);
    this.noise = { floor: 1, gain: 0, base: 0, factors: mask };
  }

  add(component: Component): void {
    this.components.add(component);
    this.widest = Math.max(this.widest, this.widthOf(component));
  }

  widthOf(component: Component): number {
    return seenWidth(component, this.instrument);
  }

  /** Whether a component is no edge, no band, and not centred past an end. */
  isLine(component: Component): boolean {
    const { kind, position } = component;
    const isInside = position >= 0 && position <= this.mask.length - 1;
    return kind === 'line' && isInside && this.widthOf(component) <= this.standards.widestLine;
  }

  tallestFirst(components: Iterable<Component>): Component[] {
    const size = (component: Component): number => Math.abs(seenHeight(component, this.instrument));
    return [...components].sort((first, second) => size(second) - size(first));
  }

  /** The components that overlap one, nearest first. */
  neighboursOf(component: Component): Component[] {
    const width = this.widthOf(component);
    const distance = (other: Component): number =>
      Math.abs(other.position - component.position) / (width + this.widthOf(other));
    const isNear = (other: Component): boolean =>
      other !== component &&
      distance(other) < OVERLAP &&
      Math.abs(Math.log(this.widthOf(other) / width)) < Math.log(BASELINE_RATIO);
    const reach = OVERLAP * (width + Math.min(this.widest, BASELINE_RATIO * width));
    const near = this.components.within(component.position, reach).filter(isNear);
    return near.sort((first, second) => distance(first) - distance(second));
  }

  /** Fits a component together with those that overlap it, and with theirs. Much wider ones are held. */
  fitAround(focus: Component): Group {
    const members = [focus];
    const whole = [focus];
    const limit = MAX_WIDTH_RATIO * this.widthOf(focus);
    const isMissing = (other: Component): boolean =>
      !members.includes(other) && this.widthOf(other) < limit;
    for (const member of members) {
      const missing = this.neighboursOf(member).filter(isMissing);
      const room = MAX_GROUP - members.length;
      if (member !== focus && missing.length <= room) whole.push(member);
      members.push(...missing.slice(0, room));
    }
    const settled = whole.filter((member) => isJudgedAmong(member, members, this.instrument));
    const trial = this.trialFor(members);
    const rest = renderComponents(members, this.instrument, trial, Math.sqrt(this.noise.floor));
    for (let i = 0; i < rest.length; i++) rest[i] = trial.target[i] - rest[i];
    subtractMultiple(rest, 1, movingMean(rest, 2 * this.instrument.width));
    const variances = variancesOver(trial, rest);
    const components = members.map((member) => withWings(trial, variances, member));
    const fit = fitWindow(trial, { components, degree: MIN_DEGREE, variances });
    return { members, settled, trial, fit };
  }

  /** The window about some components, with all others taken from its data. */
  trialFor(members: readonly Component[]): Trial {
    const { instrument, noise } = this;
    const ends = members.flatMap((member) => {
      const margin = Math.max(
        MARGIN.widths * this.widthOf(member) + MARGIN.psfWidths * instrument.width,
        MIN_MARGIN,
      );
      return [-margin, margin].map((side) => Math.round(member.position + instrument.lag + side));
    });
    const start = Math.max(Math.min(...ends, this.mask.length - MIN_MARGIN), 0);
    const end = Math.min(Math.max(...ends, MIN_MARGIN) + 1, this.mask.length);
    const span = { start, length: end - start };
    const [centre, half] = [(start + end) / 2 - instrument.lag, span.length / 2];
    const held = this.components
      .within(centre, half + HELD_REACH * this.widest)
      .filter(
        (other) => Math.abs(other.position - centre) < half + HELD_REACH * this.widthOf(other),
      )
      .filter((other) => !members.includes(other));
    const observed = this.observed.subarray(start, end);
    const mask = this.mask.subarray(start, end);
    const images = renderComponents(held, instrument, span, Math.sqrt(noise.floor));
    return {
      ...span,
      ...this.standards,
      instrument,
      held,
      observed,
      mask,
      maxDegree: maxDegreeOf(mask, Math.max(...members.map((member) => this.widthOf(member)))),
      shapeVariances: shapeVariances(
        [...members, ...held],
        instrument,
        span,
        this.standards.provenError,
      ),
      noise: { ...noise, factors: noise.factors.subarray(start, end) },
      target: images.map((image, i) => observed[i] - image),
    };
  }
}
