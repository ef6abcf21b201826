import type { Dataset, Metadata } from '../../data/dataset';
import { addScaled, createPlane, describeSize, sameSize, type Plane } from '../../data/plane';
import { planesOf, rasterOf, type Raster } from '../../data/raster';
import { isZStack } from '../../data/stack';
import type { Context } from '../../framework/context';
import { defineOperation, type Inputs } from '../../framework/operation';
import { InputError } from '../../input-error';
import { parseQuantity } from '../../psf/text';
import { isSampleUnit } from '../../psf/units';
import { findGaps, inpaint } from '../../signal/inpainting';
import { edge } from './edge';
import { frc } from './frc';
import { points } from './points';
import type { Specimen } from './problem';

type Exposure = () => Promise<Raster>;

function exposuresOf(dataset?: Dataset): Exposure[] {
  if (dataset?.kind === 'image') return [async () => dataset.raster];
  if (dataset?.kind !== 'series') return [];
  return Array.from({ length: dataset.frameCount }, (_, index) => () => dataset.frame(index));
}

function filledIn(plane: Plane, { warn }: Context): Plane {
  const gaps = findGaps(plane);
  if (gaps.length === plane.data.length) {
    throw new InputError('The data holds no finite value; check the file.', 'data');
  }
  if (gaps.length > 0) warn('NaN or infinite pixels were filled in from their surroundings.');
  return inpaint(plane, gaps);
}

function requireAlike(first: Raster, second: Raster): void {
  if (sameSize(first, second) && first.channels.length === second.channels.length) return;
  const [one, other] = [first, second].map(
    (raster) => `${describeSize(raster)} in ${raster.channels.length > 1 ? 'colour' : 'grey'}`,
  );
  throw new InputError(`The exposures are ${one} and ${other}; give two alike.`, 'second');
}

async function meanOf(exposures: readonly Exposure[], context: Context): Promise<Raster> {
  let means: Plane[] | undefined;
  for (const [index, exposure] of exposures.entries()) {
    context.progress(index / exposures.length, 'Measuring');
    const planes = planesOf(await exposure()).map((plane) => filledIn(plane, context));
    if (exposures.length === 1) return rasterOf(planes);
    means ??= planes.map(createPlane);
    requireAlike(rasterOf(means), rasterOf(planes));
    means.forEach((mean, channel) => addScaled(mean, planes[channel], 1 / exposures.length));
  }
  return rasterOf(means ?? []);
}

function pixelSizeOf(text: string | undefined, { pixelSize }: Metadata): Metadata['pixelSize'] {
  if (!text) return pixelSize;
  const size = parseQuantity(text);
  if (size && size.value > 0 && Number.isFinite(size.value) && !isSampleUnit(size.unit))
    return size;
  const form = 'a length with its unit, such as 3.45um';
  throw new InputError(`pixelSize must be ${form}, not "${text}".`, 'pixelSize');
}

function specimenOf(
  { data, second }: Inputs,
  size: string | undefined,
  context: Context,
): Specimen {
  const exposures = [...exposuresOf(data), ...exposuresOf(second)];
  const half = (parity: number): Promise<Raster> =>
    meanOf(
      exposures.filter((_, index) => index % 2 === parity),
      context,
    );
  const pixelSize = pixelSizeOf(size, data.metadata);
  const metadata = { ...data.metadata, pixelSize };
  return {
    pixelSize,
    stack: data.kind === 'series' && isZStack(data) ? { ...data, metadata } : undefined,
    saturation: data.metadata.saturation,
    picture() {
      if (exposures.length > 1) {
        const remedy = 'any movement counts as blur. Take one with --select';
        context.warn(`The mean of ${exposures.length} frames was measured, so ${remedy}.`);
      }
      return meanOf(exposures, context);
    },
    async halves() {
      if (exposures.length < 2) return undefined;
      const pair = [await half(0), await half(1)] as const;
      requireAlike(...pair);
      return pair;
    },
  };
}

export const measure = defineOperation({
  name: 'measure',
  label: 'Measure',
  description:
    'Measure the resolution of an image: on an edge, on stars or beads, or on two exposures.',
  measures: true,
  inputs: {
    data: {
      label: 'Image',
      help: 'An image, several exposures of one scene, or a z-stack of beads.',
      accepts: ['image', 'series'],
      keepsAxes: true,
      interpretation: 'frames',
    },
    second: {
      label: 'Second exposure',
      help: 'For ring correlation: the same scene again, with its own noise.',
      accepts: ['image'],
      interpretation: 'frames',
      methods: ['frc'],
    },
  },
  parameters: {
    pixelSize: {
      kind: 'text',
      label: 'Pixel size',
      help: 'For physical units, where the file states no pixel size or a wrong one.',
      examples: ['3.45um', '0.4arcsec'],
      flag: true,
    },
  },
  methods: [edge, points, frc],
  async run({ inputs, method, settings, values }, context) {
    if (inputs.second && method !== frc) {
      throw new InputError(`${method.name} takes no second exposure; choose frc.`, 'second');
    }
    return method.run(specimenOf(inputs, settings.pixelSize, context), values, context);
  },
});
