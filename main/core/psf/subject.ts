import type { Dataset } from '../data/dataset';
import { greyOf } from '../data/raster';
import { withoutGaps } from '../restore/defects/stand-ins';
import { samplingOf } from '../spectra/sampling';
import { refusePsf, type PsfSubject } from './kernel';

export function subjectOf(
  data: Dataset | undefined,
  blurIn: 'samples' | 'axis',
  warn: PsfSubject['warn'],
): PsfSubject {
  if (data?.kind === 'spectrum') {
    const sampling = samplingOf(data, blurIn);
    return { sampling, warn, plane: () => withoutGaps(sampling.toRow(data.y)) };
  }
  return {
    warn,
    pixelSize: data?.metadata.pixelSize,
    plane: () =>
      data?.kind === 'image'
        ? withoutGaps(greyOf(data.raster))
        : refusePsf('There is no image to measure the PSF on; give a model with its numbers.'),
  };
}
