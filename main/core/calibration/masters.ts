import { imageOf, type Dataset } from '../data/dataset';
import { copyPlane, createPlane, difference, type Plane } from '../data/plane';
import { planesOf } from '../data/raster';
import { isSpectrumSet, spectrumAt } from '../data/spectrum-set';
import { InputError } from '../input-error';
import { alignedWith } from '../metrics/align';
import { mean } from '../numeric/statistics';
import type { Inputs } from '../framework/operation';
import { Calibration, TO_MEAN } from './flat-field';

/** The mean of a series of calibration frames or spectra; anything else is returned as it is. */
export async function masterOf(frames: Dataset | undefined): Promise<Dataset | undefined> {
  if (frames?.kind !== 'series') return frames;
  const master = Array.from({ length: frames.channelCount }, () => createPlane(frames));
  for (let index = 0; index < frames.frameCount; index++) {
    planesOf(await frames.frame(index)).forEach(({ data }, channel) => {
      const running = master[channel].data;
      for (let i = 0; i < data.length; i++) running[i] += (data[i] - running[i]) / (index + 1);
    });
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

function responseOf(flat: Plane, dark: Plane | undefined, warn: (text: string) => void): Plane {
  const response = difference(flat, dark);
  if (levelOf(response) > 0) return response;
  if (!(levelOf(flat) > 0)) {
    throw new InputError('The flat field holds no light; give an evenly lit exposure.', 'flat');
  }
  warn('The flat field is no brighter than the dark frame, so it was taken as already corrected.');
  return flat;
}

/** (data − dark) / (flat − dark), scaled to keep the data's level. Dead samples become NaN. */
export function calibrate(
  channels: readonly Plane[],
  { data, dark, flat }: Inputs,
  warn: (text: string) => void,
): Plane[] {
  if (!dark && !flat) return [...channels];
  const darks = dark && alignedWith(dark, data, 'dark');
  const flats = flat && alignedWith(flat, data, 'flat');
  return channels.map((channel, index) => {
    const response = flats && responseOf(flats[index], darks?.[index], warn);
    const calibration = new Calibration({ dark: darks?.[index], flat: response }, TO_MEAN);
    return calibration.correct(copyPlane(channel));
  });
}
