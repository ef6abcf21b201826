import { imageOf, type Dataset } from '../../../data/dataset';
import { createPlane, type Plane } from '../../../data/plane';
import { planesOf } from '../../../data/raster';
import { InputError } from '../../../input-error';
import { alignedWith } from '../../../metrics/align';
import { mean } from '../../../numeric/statistics';
import type { Inputs } from '../../../framework/operation';

/** A sample that gets less than this share of the flat's mean light is dead. */
const MIN_RESPONSE = 0.02;

/** The mean of a series of calibration frames; anything else is returned as it is. */
export async function masterOf(frames: Dataset | undefined): Promise<Dataset | undefined> {
  if (frames?.kind !== 'series') return frames;
  const master = Array.from({ length: frames.channelCount }, () => createPlane(frames));
  for (let index = 0; index < frames.frameCount; index++) {
    planesOf(await frames.frame(index)).forEach(({ data }, channel) => {
      const running = master[channel].data;
      for (let i = 0; i < data.length; i++) running[i] += (data[i] - running[i]) / (index + 1);
    });
  }
  return imageOf(master);
}

export function difference(plane: Plane, subtracted?: Plane): Plane {
  if (!subtracted) return plane;
  return { ...plane, data: plane.data.map((value, index) => value - subtracted.data[index]) };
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
  const darks = dark && alignedWith(dark, data, 'dark');
  const flats = flat && alignedWith(flat, data, 'flat');
  return channels.map((channel, index) => {
    const signal = difference(channel, darks?.[index]);
    if (!flats) return signal;
    const response = responseOf(flats[index], darks?.[index], warn);
    const level = levelOf(response);
    const corrected = signal.data.map((value, i) =>
      response.data[i] > MIN_RESPONSE * level ? (value * level) / response.data[i] : NaN,
    );
    return { ...signal, data: corrected };
  });
}
