import type { Dataset, ImageDataset } from '../../data/dataset';
import { greyOf } from '../../data/raster';
import type { Context } from '../../framework/context';
import type { Outcome } from '../../framework/operation';
import type { Settings, Values } from '../../framework/parameter';
import { perform } from '../../framework/perform';
import { choosePsfSource, type PsfSource } from '../../estimation/psf';
import type { PSF_FILE_PARAMETERS } from '../../psf/files/parameters';
import { parsePsfText } from '../../psf/text';
import { restore } from '../restore/operation';
import { measureCommonBlur } from './common-blur';

/** The file or text that the user gave, checked before the long work begins. */
export function chooseFinalPsf(file: Dataset | undefined, text: string): PsfSource {
  if (text === 'auto') return file ?? text;
  if (text !== 'none') parsePsfText(text);
  return choosePsfSource(file, text) ?? 'none';
}

/**
 * Removes a PSF from the stack, by the default method of `restore`.
 * @param warping As in `Combination`. Without it, `auto` looks for no blur.
 */
export async function finalDeconvolution(
  stack: ImageDataset,
  psf: PsfSource,
  { psfPitch, psfBackground, psfOrigin }: Settings<typeof PSF_FILE_PARAMETERS>,
  warping: number | undefined,
  context: Context,
): Promise<Outcome> {
  const untouched = { result: stack, summary: {}, figures: [] };
  if (psf === 'none' || (psf === 'auto' && warping === undefined)) return untouched;
  const { psf: measured, noise } = measureCommonBlur(greyOf(stack.raster), warping ?? 0);
  const source = psf === 'auto' ? measured : psf;
  if (!source) return untouched;
  context.progress(0, 'Deconvolving');
  const isText = typeof source === 'string';
  const inputs = { data: stack, psf: isText ? undefined : source };
  const ofPsf: Values = isText ? { psf: source } : { psfPitch, psfBackground, psfOrigin };
  const parameters = { noise, saturation: 'off', hotPixels: false, ...ofPsf };
  const { result, summary, figures } = await perform(restore, inputs, { parameters }, context);
  return {
    result,
    summary: { psf: summary.psf, sharpening: summary.sharpening },
    figures: figures.filter(({ id }) => id.startsWith('psf')),
  };
}
