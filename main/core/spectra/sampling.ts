import type { SpectrumDataset } from '../data/dataset';
import type { Plane } from '../data/plane';
import { InputError } from '../input-error';
import { finiteRange, median, quantile } from '../numeric/statistics';
import { linearAt } from '../signal/interpolation';
import { interpolate, intervalOf, meanStep, risingPoints } from './interpolate';
import { withoutRounding } from './rounding';

const MIN_POINTS = 4;
/** Steps within this share of the usual one are even: resampling would do more harm than they do. */
const EVEN_TOLERANCE = 0.025;
/** The even grid is as fine as this quantile of the spacings. */
const FINE_QUANTILE = 0.2;
const MAX_OVERSAMPLING = 16;

/** The way from a spectrum's points to the even row that the solvers need, and back. */
export interface Sampling {
  /** The axis value of each sample of the row. */
  readonly positions: Float64Array;
  /** From one sample to the next, in axis units; negative where the axis falls. */
  readonly step: number;
  readonly unit?: string;
  /** Present where the row is interpolated: 1 at the sample nearest each point. */
  readonly support?: Plane;
  toRow(values: ArrayLike<number>): Plane;
  fromRow(row: Plane): Float64Array;
}

function spacingsOf(x: Float64Array): Float64Array {
  const spacings = x.slice(1);
  for (let i = 0; i < spacings.length; i++) spacings[i] -= x[i];
  return spacings;
}

/** The different values of an axis, rising. */
function distinctOf(x: Float64Array): Float64Array {
  const { min, max } = finiteRange(spacingsOf(x));
  if (min > 0) return x;
  return max < 0 ? x.slice().reverse() : risingPoints({ x, y: x }).x;
}

export const rowOf = (values: ArrayLike<number>): Plane => ({
  width: values.length,
  height: 1,
  data: new Float32Array(values),
});

function isEven(x: Float64Array): boolean {
  const step = meanStep(x);
  return spacingsOf(x).every((spacing) => Math.abs(spacing / step - 1) <= EVEN_TOLERANCE);
}

export function isMonotonic(x: Float64Array): boolean {
  const direction = Math.sign(meanStep(x));
  return spacingsOf(x).every((spacing) => spacing * direction >= 0);
}

function pointByPoint({ x, xAxis }: SpectrumDataset): Sampling {
  return {
    positions: x,
    step: median(spacingsOf(x)) || meanStep(x),
    unit: xAxis.unit,
    toRow: rowOf,
    fromRow: ({ data }) => new Float64Array(data),
  };
}

function onEvenGrid({ x, xAxis }: SpectrumDataset, distinct: Float64Array): Sampling {
  const span = distinct[distinct.length - 1] - distinct[0];
  const wanted = Math.round(span / quantile(spacingsOf(distinct), FINE_QUANTILE)) + 1;
  const count = Math.min(wanted, MAX_OVERSAMPLING * distinct.length);
  const step = span / (count - 1);
  const positions = Float64Array.from({ length: count }, (_, index) => distinct[0] + index * step);
  const support = rowOf(new Float32Array(count));
  for (const position of distinct) support.data[Math.round((position - distinct[0]) / step)] = 1;
  return {
    positions,
    step,
    unit: xAxis.unit,
    support,
    toRow(values) {
      const points = risingPoints({ x, y: Float64Array.from(values) });
      return rowOf(positions.map((position) => interpolate(points, position)));
    },
    fromRow({ data }) {
      const points = { x: positions, y: Float64Array.from(data) };
      return x.map((position) => interpolate(points, position));
    },
  };
}

/**
 * @param blurIn Whether the blur has a constant width in samples or along the axis. Only the
 * second needs an uneven axis to be resampled.
 */
export function samplingOf(spectrum: SpectrumDataset, blurIn: 'samples' | 'axis'): Sampling {
  if (!spectrum.x.every(Number.isFinite)) {
    throw new InputError("The spectrum's axis has a missing value; remove that row.", 'data');
  }
  const x = withoutRounding(spectrum.x);
  const distinct = distinctOf(x);
  if (distinct.length < MIN_POINTS) {
    const counted = `${MIN_POINTS} different axis values, but this has ${distinct.length}`;
    throw new InputError(`A spectrum needs at least ${counted}; check --columns.`, 'data');
  }
  const isUsable = isMonotonic(x) && (blurIn === 'samples' || isEven(x));
  return isUsable ? pointByPoint({ ...spectrum, x }) : onEvenGrid({ ...spectrum, x }, distinct);
}

/** The sample nearest an axis value, or undefined where the value lies off the axis. */
export function sampleAt({ positions, step }: Sampling, position: number): number | undefined {
  const direction = Math.sign(step);
  const rising = positions.map((value) => direction * value);
  const target = direction * position;
  if (target < rising[0] || target > rising[rising.length - 1]) return undefined;
  const start = intervalOf(rising, target);
  return target - rising[start] <= rising[start + 1] - target ? start : start + 1;
}

/** The axis value at a fractional sample. */
export function positionAt({ positions }: Sampling, sample: number): number {
  return linearAt(positions, sample);
}
