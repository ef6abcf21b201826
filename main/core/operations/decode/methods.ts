import type { Plane } from '../../data/plane';
import { defineMethod, type Method } from '../../framework/operation';
import type { Codec } from '../../walsh/codec';
import { fillPartialFrame, zeroFilledFrame } from './fill';

/** One channel of one frame. Values that are not finite, or past the list's end, were not measured. */
export interface Measurement {
  readonly codec: Codec;
  readonly values: Float32Array;
}

function isWhole({ codec, values }: Measurement): boolean {
  return values.length === codec.valueCount && values.every(Number.isFinite);
}

export const DECODE_ACCEPTS = ['table', 'image', 'series'] as const;

export const DECODE_METHODS: readonly Method<Measurement, Plane>[] = [
  defineMethod({
    name: 'auto',
    label: 'Automatic',
    description:
      'The exact inverse of a whole frame. A partial frame becomes the picture of least total variation that has its coefficients.',
    accepts: DECODE_ACCEPTS,
    parameters: {},
    run(measurement: Measurement, _settings, context) {
      const { codec, values } = measurement;
      return isWhole(measurement) ? codec.decode(values) : fillPartialFrame(codec, values, context);
    },
  }),
  defineMethod({
    name: 'zero-fill',
    label: 'Zero fill',
    description:
      'The inverse transform with missing coefficients taken as zero: linear, but blocky.',
    accepts: DECODE_ACCEPTS,
    parameters: {},
    run: ({ codec, values }: Measurement) => zeroFilledFrame(codec, values),
  }),
];
