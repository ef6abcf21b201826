import type { Dataset } from '../../data/dataset';
import { pedestalOf } from '../../data/pedestal';
import type { Samples } from '../../data/raster';
import type { Inputs, Outcome } from '../../framework/operation';
import type { Values } from '../../framework/parameter';

/** Inputs and settings that hold levels, or that depend on where zero is. */
const TIED_TO_ZERO = ['dark', 'flat', 'lower', 'upper', 'saturation', 'gain', 'readNoise'];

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
