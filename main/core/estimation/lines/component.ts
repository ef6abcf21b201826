import { drawVoigt, voigtWidth, type VoigtRows } from '../../spectra/voigt';
import type { Instrument } from './instrument';

/** A Gaussian of unit width at half height has this area under a peak of 1. */
export const AREA_PER_WIDTH = Math.sqrt(Math.PI / (4 * Math.LN2));
/** A Gaussian is below 1e-7 of its peak this many deviations out. */
export const GAUSSIAN_REACH = 5.7;

/** One sharp part of a spectrum, as it was before the PSF. Lengths are in samples. */
export interface Component {
  /** An edge is the integral of a line: a step, as a filter or an absorption edge makes. */
  readonly kind: 'line' | 'edge';
  /** Negative for a dip. For an edge it is the height of the step. */
  readonly area: number;
  readonly position: number;
  /** Of the Gaussian part. */
  readonly variance: number;
  /** The half width of the Lorentzian part. Absent where no wings are fitted. */
  readonly lorentz?: number;
  /** How much wider the PSF is here than it was given. Absent where that is not fitted. */
  readonly stretch?: number;
}

export const PARAMETER_NAMES = ['area', 'position', 'variance', 'lorentz', 'stretch'] as const;
export type ParameterName = (typeof PARAMETER_NAMES)[number];

/** The Gaussian variance that the component has beyond the PSF as it was given. */
export function ownVariance({ variance, stretch = 1 }: Component, instrument: Instrument): number {
  return variance + (stretch * stretch - 1) * instrument.variance;
}

/** The full width at half height in the data. */
export function seenWidth(component: Component, instrument: Instrument): number {
  const variance = ownVariance(component, instrument) + instrument.variance;
  return Math.max(voigtWidth(variance, component.lorentz ?? 0), 1);
}

/** About the height in the data, with its sign. */
export function seenHeight(component: Component, instrument: Instrument): number {
  if (component.kind === 'edge') return component.area;
  return component.area / (AREA_PER_WIDTH * seenWidth(component, instrument));
}

/** A stretch of samples. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

const createRows = (length: number): VoigtRows => ({
  value: new Float64Array(length),
  byPosition: new Float64Array(length),
  byVariance: new Float64Array(length),
  byLorentz: new Float64Array(length),
});

/** Shared by all drawing, which is done many times for each line. */
let rows = createRows(1024);

/** Adds `scale` times the convolution, whose first sample is that of `target` at `shift`. */
function addConvolved(
  target: Float64Array,
  shift: number,
  source: Float64Array,
  count: number,
  taps: Float64Array,
  scale: number,
): void {
  const end = Math.min(target.length, shift + count + taps.length - 1);
  for (let i = Math.max(0, shift); i < end; i++) {
    const at = i - shift;
    const last = Math.min(taps.length - 1, at);
    let k = Math.max(0, at - count + 1);
    let even = 0;
    let odd = 0;
    for (; k < last; k += 2) {
      even += taps[k] * source[at - k];
      odd += taps[k + 1] * source[at - k - 1];
    }
    if (k === last) even += taps[k] * source[at - k];
    target[i] += scale * (even + odd);
  }
}

/** Turns a line into an edge, by the trapezoid rule. */
export function integrate(values: Float64Array): void {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    total += values[i];
    values[i] = total - values[i] / 2;
  }
}

/**
 * Adds a component's image to `targets.area`, for unit area, and the image's derivatives to the
 * other targets. Each target begins at sample `start`. An edge is drawn as its line.
 */
export function drawComponent(
  component: Component,
  instrument: Instrument,
  start: number,
  targets: Partial<Record<ParameterName, Float64Array>> & { area: Float64Array },
): void {
  const { area, lorentz } = component;
  const { first, taps, byStretch } = instrument.comb(component.stretch);
  const variance = component.variance + instrument.coreVariance;
  const centre = component.position + instrument.coreOffset + first - start;
  const hasWings = lorentz !== undefined && (lorentz > 0 || targets.lorentz);
  const reach = hasWings ? Infinity : GAUSSIAN_REACH * Math.sqrt(variance);
  const from = Math.max(1 - taps.length, Math.ceil(centre - reach));
  const count = Math.min(targets.area.length, Math.ceil(centre + reach)) - from;
  if (count > rows.value.length) rows = createRows(2 * count);
  drawVoigt(rows, from - centre, count, variance, lorentz ?? 0);
  const add = (name: ParameterName, source: Float64Array, comb = taps, scale = area): void => {
    const target = targets[name];
    if (target) addConvolved(target, from, source, count, comb, scale);
  };
  add('area', rows.value, taps, 1);
  add('position', rows.byPosition);
  add('variance', rows.byVariance);
  add('lorentz', rows.byLorentz);
  add('stretch', rows.value, byStretch);
}
