import { imageOf, seriesOf, type Dataset } from '../../data/dataset';
import { drawPlane } from '../../data/plane';
import { rasterOf, type Raster } from '../../data/raster';
import { InputError } from '../../input-error';
import { metricsAgainst } from '../../metrics';
import { nthPart, type Context } from '../../framework/context';
import { defineOperation } from '../../framework/operation';
import { Codec } from '../../walsh/codec';
import { LAYOUTS, ORDERS, valuesPerCoefficient } from '../../walsh/readout';
import { chooseReadout } from './choose-readout';
import { coefficientListsOf } from './coefficient-lists';
import { frameSize, givenSize } from './frame-size';
import { DECODE_ACCEPTS, DECODE_METHODS, type Measurement } from './methods';

const PARAMETERS = {
  order: {
    kind: 'choice',
    label: 'Order',
    help: 'The order of the coefficients; auto tries each and takes the smoothest picture.',
    choices: [...ORDERS, 'auto'],
    default: 'natural',
    flag: true,
  },
  pairs: {
    kind: 'switch',
    label: 'Pairs',
    help: 'Each coefficient is a positive reading minus the negative one beside or after it.',
    default: false,
    flag: true,
  },
  size: {
    kind: 'text',
    label: 'Size',
    help: 'The frame’s width and height, needed unless it is square and whole.',
    examples: ['32x32', '64x16'],
    format: 'size',
    flag: true,
  },
  basis: {
    kind: 'text',
    label: 'Basis',
    help: 'walsh, raster, or chrestenson:M, whose coefficients have a real and an imaginary part.',
    default: 'walsh',
    examples: ['walsh', 'chrestenson:3', 'raster'],
    advanced: true,
    flag: true,
  },
  layout: {
    kind: 'choice',
    label: 'Layout',
    help: 'One transform of all the pixels, or of rows and columns; auto is flat unless the order is auto.',
    choices: ['auto', ...LAYOUTS],
    default: 'auto',
    advanced: true,
    flag: true,
  },
} as const;

function countCoefficients(values: Float32Array, basis: string): number {
  if (!values.some(Number.isFinite)) {
    throw new InputError(
      'The data holds no finite coefficient; check the file and its columns.',
      'data',
    );
  }
  const count = values.length / valuesPerCoefficient(basis);
  if (Number.isInteger(count)) return count;
  throw new InputError(
    `${basis} coefficients have a real and an imaginary part, but there are ${values.length} values; give two columns.`,
    'basis',
  );
}

function countFinite(values: Float32Array): number {
  return values.reduce((count, value) => count + (Number.isFinite(value) ? 1 : 0), 0);
}

/** @param frames The numbers of those that lack more than the first list does. */
function warnOfGaps(frames: readonly number[], context: Context): void {
  if (frames.length === 0) return;
  const others = frames.length > 1 ? ` and ${frames.length - 1} more` : '';
  context.warn(
    `Coefficients that are not finite in frame ${frames[0]}${others} are taken as missing, and filled in.`,
  );
}

/** The share of a frame's coefficients that were measured, with a word to the user if it is not all. */
function measuredShare({ codec, values }: Measurement, context: Context): number {
  const measured = countFinite(values) / codec.valuesPerCoefficient;
  if (measured === codec.coefficientCount) return 1;
  const isCutShort = values.length < codec.valueCount;
  const advice =
    isCutShort && codec.readout.order === 'natural'
      ? '; in natural order that leaves out whole parts of the picture, so measure in zigzag or cake-cutting order'
      : '';
  context.warn(
    `Only ${measured} of ${codec.coefficientCount} coefficients were measured, so the rest are filled in${advice}.`,
  );
  return measured / codec.coefficientCount;
}

/** The coefficients in the order listed, row by row. */
function coefficientPicture({ codec, values }: Measurement): Dataset {
  const { width } = codec.readout;
  const valueAt = (k: number): number => values[k * codec.valuesPerCoefficient];
  const plane = drawPlane(codec.readout, (x, y) =>
    Number.isFinite(valueAt(y * width + x)) ? valueAt(y * width + x) : 0,
  );
  return imageOf([plane]);
}

export const decode = defineOperation({
  name: 'decode',
  label: 'Decode',
  description: 'Turn Walsh, Hadamard or Chrestenson coefficients into an image.',
  inputs: {
    data: {
      label: 'Coefficients',
      help: 'A list, a table of pairs, or a matrix of coefficients.',
      accepts: DECODE_ACCEPTS,
      interpretation: 'table',
    },
    truth: {
      label: 'Truth',
      help: 'The true image, to score the result against.',
      accepts: ['image'],
      interpretation: 'frames',
      advanced: true,
    },
  },
  parameters: PARAMETERS,
  methods: DECODE_METHODS,
  eachFile: true,
  async run({ inputs, method, settings, values }, context) {
    if (inputs.data.metadata.notes?.Readout !== undefined) {
      throw new InputError(
        'These frames were decoded as they were read; use convert to export them.',
        'data',
      );
    }
    const { basis, order, layout, pairs } = settings;
    const size = givenSize(settings.size);
    const options = { pairs, size, valuesPerCoefficient: valuesPerCoefficient(basis) };
    const lists = coefficientListsOf(inputs.data, options, context);
    const [first] = await lists.read(0);
    const count = countCoefficients(first, basis);
    const { width, height } = frameSize(count, basis, size ?? lists.shape);
    const sample = { values: first, isWhole: count === width * height };
    const { readout, figures } = chooseReadout(
      sample,
      { basis, order, layout, width, height },
      context,
    );
    const codec = Codec.of(readout);
    const share = measuredShare({ codec, values: first }, context);
    const firstCount = countFinite(first);
    const frames: Raster[] = [];
    const gapped: number[] = [];
    for (let index = 0; index < lists.frameCount; index++) {
      const part = nthPart(context, index, lists.frameCount);
      part.progress(0, 'Decoding');
      const channels = await lists.read(index);
      if (channels.some((list) => countFinite(list) < firstCount)) gapped.push(index + 1);
      frames.push(
        rasterOf(channels.map((list) => method.run({ codec, values: list }, values, part))),
      );
    }
    warnOfGaps(gapped, context);
    const metadata = { valueUnit: inputs.data.metadata.valueUnit };
    const result: Dataset =
      frames.length > 1
        ? seriesOf(frames, metadata)
        : { kind: 'image', raster: frames[0], metadata };
    const metrics = inputs.truth && metricsAgainst(result, inputs.truth);
    const noise = typeof values.noise === 'number' ? values.noise : undefined;
    const before = coefficientPicture({ codec, values: first });
    return {
      result,
      before,
      summary: { ...readout, frames: frames.length, share, noise, metrics },
      figures,
    };
  },
});
