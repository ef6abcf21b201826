import type { Plane } from '../../data/plane';
import { defineMethod, type Method } from '../../framework/operation';
import type { Codec } from '../../walsh/codec';
import { fillPartialFrame, zeroFilledFrame } from './fill';
import { fillNoisyFrame } from './noisy-fill';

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
      'The exact inverse of a whole frame. A partial frame is filled in by an edge-preserving prior, and rid of its noise if that is given.',
    accepts: DECODE_ACCEPTS,
    parameters: {
      noise: {
        kind: 'number',
        label: 'Noise',
        help: 'The deviation of one coefficient of a partial frame. Without it, they are all kept exactly.',
        unit: 'data units',
        min: 0,
      },
    },
    run(measurement: Measurement, { noise }, context) {
      const { codec, values } = measurement;
      if (isWhole(measurement)) {
        if (noise)
          context.warn(
            'A whole frame is decoded exactly, so noise has no effect; denoise it with restore.',
          );
        return codec.decode(values);
      }
      return noise === undefined
        ? fillPartialFrame(codec, values, context)
        : fillNoisyFrame(codec, values, noise, context);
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
