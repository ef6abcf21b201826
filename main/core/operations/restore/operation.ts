import type { SeriesDataset } from '../../data/dataset';
import { SAMPLE_ARRAYS, sampleTypeOf, type Raster } from '../../data/raster';
import { isSpectrumSet } from '../../data/spectrum-set';
import { choosePsfSource } from '../../estimation/psf';
import { hasDepth } from '../../estimation/psf/volume';
import { InputError } from '../../input-error';
import type { Context } from '../../framework/context';
import { defineOperation, type Inputs, type Outcome } from '../../framework/operation';
import { RESTORE_METHODS } from './methods';
import { RESTORE_INPUTS, RESTORE_PARAMETERS } from './parameters';
import { restoreOne, withMasterFrames } from './pipeline';
import type { Treatment } from './solve';
import { restoreSet } from './spectrum-set';
import { restoreStack, warnOfFlatPsf } from './volume';

function rasterIn({ result }: Outcome): Raster {
  if (result.kind !== 'image') throw new Error(`A frame was restored as a ${result.kind}.`);
  return result.raster;
}

/** Each frame is restored when it is read. The summary and figures are those of the first. */
async function restoreSeries(
  inputs: Inputs,
  series: SeriesDataset,
  treatment: Treatment,
  context: Context,
): Promise<Outcome> {
  const { frameCount, metadata } = series;
  const restoreFrame = async (index: number, frameContext: Context): Promise<Outcome> => {
    const data = { kind: 'image', raster: await series.frame(index), metadata } as const;
    return restoreOne({ ...inputs, data }, treatment, frameContext);
  };
  const first = await restoreFrame(0, context);
  const sampleType = sampleTypeOf(rasterIn(first).channels[0]);
  const frame = async (index: number): Promise<Raster> => {
    if (index === 0) return rasterIn(first);
    const warn = (message: string): void => context.warn(`${series.frameName(index)}: ${message}`);
    const progress = (share: number): void =>
      context.progress((index + share) / frameCount, 'Restoring frames');
    const raster = rasterIn(await restoreFrame(index, { ...context, warn, progress }));
    // Only frames on a pedestal come out in double precision, and a series has one type.
    const Type = SAMPLE_ARRAYS[sampleType];
    const channels = raster.channels.map((samples) =>
      samples instanceof Type ? samples : new Type(samples),
    );
    return { ...raster, channels };
  };
  return {
    result: { ...series, sampleType, metadata: first.result.metadata, frame },
    summary: { frames: frameCount, ...first.summary },
    figures: first.figures,
  };
}

export const restore = defineOperation({
  name: 'restore',
  label: 'Restore',
  description: 'Remove a known, measured or estimated blur from an image or a spectrum.',
  eachFile: true,
  inputs: {
    data: {
      label: 'Blurred data',
      help: 'An image, a spectrum, a z-stack, or frames or spectra to restore one by one.',
      accepts: ['image', 'spectrum', 'series'],
      keepsAxes: true,
    },
    ...RESTORE_INPUTS,
  },
  parameters: RESTORE_PARAMETERS,
  methods: RESTORE_METHODS,
  async run({ inputs: given, method, settings, values, region, frame }, context) {
    const curve = ['lower', 'upper'].find((name) => given[name]);
    if (curve && !(curve in method.parameters)) {
      throw new InputError(`${method.name} takes no ${curve} bound; choose jansson.`, curve);
    }
    const inputs = await withMasterFrames(given);
    const treatment = { method, settings, values };
    if (isSpectrumSet(inputs.data)) return restoreSet(inputs, inputs.data, treatment, context);
    const { data } = inputs;
    if (data.kind !== 'series') return restoreOne(inputs, treatment, context, region);
    const source = choosePsfSource(inputs.psf, settings.psf);
    if (hasDepth(source, data)) {
      return restoreStack({ ...inputs, data }, treatment, { region, frame }, context);
    }
    warnOfFlatPsf(data, source, context);
    return restoreSeries(inputs, data, treatment, context);
  },
});
