import type { ImageDataset } from '../../data/dataset';
import { meanPlane, type Plane } from '../../data/plane';
import type { Psf, PsfSource } from '../../estimation/psf';
import { resolvePsfOnce } from '../../estimation/psf/once';
import type { Context } from '../../framework/context';
import { repairsOf } from '../../psf/files/parameters';
import type { Channel } from './defects';
import { codingOf } from './encoding';
import { Memory } from './memory';
import type { RestoreSettings } from './parameters';

const psfs = new Memory<Psf>();

/** The PSF of a whole image, measured on its corrected channels where it comes from the data. */
export function psfOfImage(
  data: ImageDataset,
  channels: readonly Channel[],
  source: PsfSource,
  settings: RestoreSettings,
  context: Context,
): Psf {
  const { pixelSize, saturation } = data.metadata;
  const planes = channels.map(({ corrected }) => corrected);
  const repairs = repairsOf(settings);
  const coding = codingOf(data, channels, settings);
  const keys = [source, channels, coding.encodings.join(), ...Object.values(repairs)];
  return psfs.recall(data, keys, context.warn, (warn) => {
    let grey: Plane | undefined;
    const plane = (): Plane => (grey ??= meanPlane(planes));
    const subject = {
      plane,
      channels: planes,
      coding,
      pixelSize,
      saturation,
      repairs,
      context,
      warn,
    };
    return resolvePsfOnce(source, subject, { planes, facts: [pixelSize, saturation, coding] });
  });
}
