import type { Dataset } from '../data/dataset';
import { sampleTypeOf, type Samples } from '../data/raster';
import { finiteRange } from '../numeric/statistics';
import type { Inputs, Outcome } from '../operation/operation';
import type { Values } from '../operation/parameter';

/** Above this ratio of level to range, single precision keeps under 14 bits of the signal. */
const MOST_LEVEL_OVER_RANGE = 1024;
const WIDE_TYPES = ['float64', 'int32', 'uint32'];
/** Inputs and settings that hold levels, or that depend on where zero is. */
const TIED_TO_ZERO = ['dark', 'flat', 'lower', 'upper', 'saturation'];

function samplesOf(data: Dataset): readonly Samples[] {
  if (data.kind === 'image') return data.raster.channels;
  return data.kind === 'spectrum' ? [data.y] : [];
}

/** The level under data whose detail single precision would lose, and 0 for any other data. */
export function pedestalOf(data: Dataset): number {
  const channels = samplesOf(data).filter((samples) => WIDE_TYPES.includes(sampleTypeOf(samples)));
  const ranges = channels.map((samples) => finiteRange(samples));
  const min = Math.min(...ranges.map((range) => range.min));
  const span = Math.max(...ranges.map((range) => range.max)) - min;
  // One span of room stays below, so that a method's positivity does not clip what it sharpens.
  return span > 0 && Math.abs(min) > MOST_LEVEL_OVER_RANGE * span ? min - span : 0;
}

function raised<D extends Dataset>(data: D, level: number): D {
  const add = (samples: Samples): Float64Array =>
    new Float64Array(samples).map((value) => value + level);
  const { saturation } = data.metadata;
  const metadata = { ...data.metadata, saturation: saturation && saturation + level };
  if (data.kind === 'spectrum') return { ...data, metadata, y: add(data.y) };
  if (data.kind !== 'image') return data;
  return { ...data, metadata, raster: { ...data.raster, channels: data.raster.channels.map(add) } };
}

/** Solves with any pedestal taken off, and puts it back in double precision. */
export function withoutPedestal(
  inputs: Inputs,
  values: Values,
  solve: (inputs: Inputs) => Outcome,
): Outcome {
  const isTied =
    values.boundary === 'zero' ||
    TIED_TO_ZERO.some((name) => inputs[name] || typeof values[name] === 'number');
  const pedestal = isTied ? 0 : pedestalOf(inputs.data);
  if (pedestal === 0) return solve(inputs);
  const truth = inputs.truth && raised(inputs.truth, -pedestal);
  const outcome = solve({ ...inputs, data: raised(inputs.data, -pedestal), truth });
  const summary = { ...outcome.summary, pedestal };
  return { ...outcome, result: raised(outcome.result, pedestal), summary };
}

export function warnOfPedestal(data: Dataset, warn: (message: string) => void): void {
  const pedestal = pedestalOf(data);
  if (pedestal === 0) return;
  const level = +pedestal.toPrecision(7);
  warn(`Single precision loses detail in data that stays so near ${level}; subtract that first.`);
}
