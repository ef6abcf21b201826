import { imageOf, type Dataset } from '../data/dataset';
import { addToMean, copyPlane, createPlane, difference, type Plane } from '../data/plane';
import { planesOf } from '../data/raster';
import { isSpectrumSet, spectrumAt } from '../data/spectrum-set';
import type { Warn } from '../framework/context';
import { InputError } from '../input-error';
import { alignedWith } from '../metrics/align';
import { mean } from '../numeric/statistics';
import type { Inputs } from '../framework/operation';
import { Calibration, TO_MEAN, type Masters } from './flat-field';

/** The mean of a series of calibration frames or spectra; anything else is returned as it is. */
export async function masterOf(frames: Dataset | undefined): Promise<Dataset | undefined> {
  if (frames?.kind !== 'series') return frames;
  const master = Array.from({ length: frames.channelCount }, () => createPlane(frames));
  for (let index = 0; index < frames.frameCount; index++) {
    const planes = planesOf(await frames.frame(index));
    planes.forEach((plane, channel) => addToMean(master[channel], plane, index + 1));
  }
  if (!isSpectrumSet(frames)) return imageOf(master);
  if (frames.spectral.x.length > 1) {
    throw new InputError(
      'The dark or flat spectra have different axes; give ones that share an axis.',
    );
  }
  return { ...(await spectrumAt(frames, 0)), y: Float64Array.from(master[0].data) };
}

const levelOf = ({ data }: Plane): number => mean(data.filter(Number.isFinite));

function responseOf(flat: Plane, dark: Plane | undefined, warn: Warn): Plane {
  const response = difference(flat, dark);
  if (levelOf(response) > 0) return response;
  if (!(levelOf(flat) > 0)) {
    throw new InputError('The flat field holds no light; give an evenly lit exposure.', 'flat');
  }
  warn('The flat field is no brighter than the dark frame, so it was taken as already corrected.');
  return flat;
}

/** The dark and the flat for each channel of the data. Those that cannot match it are refused. */
export function mastersFor({ data, dark, flat }: Inputs, warn: Warn): Masters[] {
  const darks = dark && alignedWith(dark, data, 'dark');
  const flats = flat && alignedWith(flat, data, 'flat');
  const count = data.kind === 'image' ? data.raster.channels.length : 1;
  return Array.from({ length: count }, (_, index) => ({
    dark: darks?.[index],
    flat: flats && responseOf(flats[index], darks?.[index], warn),
  }));
}

/** (data − dark) / (flat − dark), scaled to keep the data's level. Dead samples become NaN. */
export function calibrate(channels: readonly Plane[], inputs: Inputs, warn: Warn): Plane[] {
  if (!inputs.dark && !inputs.flat) return [...channels];
  return mastersFor(inputs, warn).map((masters, index) =>
    new Calibration(masters, TO_MEAN).correct(copyPlane(channels[index])),
  );
}
