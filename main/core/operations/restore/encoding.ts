// Blur mixes light, and not the coded values of a photograph.
import type { ImageDataset } from '../../data/dataset';
import { sampleTypeOf, type SampleType } from '../../data/raster';
import { measureNoise } from '../../noise/noise-curve';
import type { Coding } from '../../psf/kernel';
import { decodeSrgb } from '../../signal/srgb';
import type { Channel } from './defects';
import type { RestoreSettings } from './parameters';
import { isNoiseMeasured } from './stated-noise';

const WHITES: Partial<Record<SampleType, number>> = { uint8: 255, uint16: 65535 };

/**
 * Only an 8-bit file may be a coded photograph unasked. Calibration frames and a stated noise speak of
 * the values as they are.
 */
export function codingOf(
  { metadata, raster }: ImageDataset,
  channels: readonly Channel[],
  settings: RestoreSettings,
): Coding {
  const type = metadata.sourceType ?? sampleTypeOf(raster.channels[0]);
  const white = WHITES[type] ?? 1;
  if (settings.encoding !== 'auto') return { white, encodings: [settings.encoding] };
  const isAsRead = channels.every(({ raw, corrected }) => raw === corrected);
  const mayBeCoded = type === 'uint8' && isAsRead && isNoiseMeasured(settings);
  return { white, encodings: mayBeCoded ? ['linear', 'srgb'] : ['linear'] };
}

export function inLinearLight(channel: Channel, white: number): Channel {
  const { raw, mask, fullScale } = channel;
  const corrected = decodeSrgb(channel.corrected, white);
  return { raw, corrected, mask, fullScale, ...measureNoise(corrected, mask) };
}
