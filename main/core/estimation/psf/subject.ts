import type { Dataset } from '../../data/dataset';
import { greyOf } from '../../data/raster';
import { inpaintGaps } from '../../signal/inpainting';
import { samplingOf } from '../../spectra/sampling';
import { refusePsf, type PsfSubject } from '../../psf/kernel';

export function subjectOf(
  data: Dataset | undefined,
  blurIn: 'samples' | 'axis',
  warn: PsfSubject['warn'],
): PsfSubject {
  if (data?.kind === 'spectrum') {
    const sampling = samplingOf(data, blurIn);
    return { sampling, warn, plane: () => inpaintGaps(sampling.toRow(data.y)) };
  }
  return {
    warn,
    pixelSize: data?.metadata.pixelSize,
    plane: () =>
      data?.kind === 'image'
        ? inpaintGaps(greyOf(data.raster))
        : refusePsf('There is no image to measure the PSF on; give a model with its numbers.'),
  };
}
