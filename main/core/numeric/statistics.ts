type Values = ArrayLike<number>;

/** Plain arrays come in many internal kinds, and a loop that meets them all runs ten times slower. */
function typed(values: Values): Values {
  return Array.isArray(values) ? new Float64Array(values) : values;
}

export function sum(list: Values): number {
  const values = typed(list);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Values): number {
  return sum(values) / values.length;
}

export function centredOnMean(values: Values): Float64Array {
  const centre = mean(values);
  return Float64Array.from(values, (value) => value - centre);
}

export function unitSum(values: Float64Array): Float64Array {
  const total = sum(values);
  return values.map((value) => value / total);
}

export function dot(left: Values, right: Values): number {
  const [first, second] = [typed(left), typed(right)];
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}

export function norm(values: Values): number {
  return Math.sqrt(dot(values, values));
}

export function rootMeanSquare(values: Values): number {
  return norm(values) / Math.sqrt(values.length);
}

/** The Euclidean norm of the difference. */
export function distance(left: Values, right: Values): number {
  const [first, second] = [typed(left), typed(right)];
  let total = 0;
  for (let i = 0; i < first.length; i++) total += (first[i] - second[i]) ** 2;
  return Math.sqrt(total);
}

export function standardDeviation(list: Values): number {
  const values = typed(list);
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return Math.sqrt(total / values.length);
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

const STRETCH = 4096;

function widen(bounds: Float64Array, values: Values, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (value < bounds[0] && value > -Infinity) bounds[0] = value;
    if (value > bounds[1] && value < Infinity) bounds[1] = value;
  }
}

/** The least and greatest finite values in several lists; both are 0 where there is none. */
export function jointRange(lists: readonly Values[]): Range {
  const bounds = Float64Array.of(Infinity, -Infinity);
  for (const list of lists) {
    const values = typed(list);
    // In stretches, because the engine optimises short calls sooner than one long loop.
    for (let start = 0; start < values.length; start += STRETCH) {
      widen(bounds, values, start, Math.min(start + STRETCH, values.length));
    }
  }
  const [min, max] = bounds;
  return min <= max ? { min, max } : { min: 0, max: 0 };
}

export const finiteRange = (values: Values): Range => jointRange([values]);

/** The value below which `share` of the values lie, interpolated between neighbours. */
export function quantile(values: Values, share: number): number {
  const sorted = new Float64Array(values).sort();
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

export function median(values: Values): number {
  return quantile(values, 0.5);
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/** Every `stride`th value, which is enough for a quantile of very many. */
export function everyNth(values: Values, stride: number): Float64Array {
  return new Float64Array(Math.ceil(values.length / stride)).map((_, i) => values[i * stride]);
}

/** About `count` values. The stride is odd, so that it does not keep to a few columns of an image. */
export function sparseSample(values: Values, count: number): Float64Array {
  return everyNth(values, Math.floor(values.length / count) | 1);
}
