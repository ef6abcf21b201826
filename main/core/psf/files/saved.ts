import { imageOf, type Dataset, type Metadata } from '../../data/dataset';
import type { Figure } from '../../framework/figure';
import type { JsonObject } from '../../framework/operation';
import { refusePsf } from '../kernel';

/**
 * The PSF of a run, as data to write and to give as a PSF file. A picture carries the image's pixel
 * size and a line shape its offsets, so either is resampled for data at another pitch.
 * @param facts The summary's `psf`.
 */
export function psfDatasetOf(
  facts: JsonObject | undefined,
  figures: readonly Figure[],
  { pixelSize }: Metadata,
): Dataset {
  const figure = figures.find(({ id }) => id === 'psf');
  if (figure?.kind === 'plot') {
    const { lines, xAxis, yAxis } = figure;
    const [x, y] = [lines[0].x, lines[0].y].map((values) => Float64Array.from(values));
    return { kind: 'spectrum', x, y, xAxis, yAxis, metadata: {} };
  }
  if (figure?.kind !== 'picture')
    return refusePsf('This run used no PSF, so there is none to save.');
  const { plane } = figure;
  if (facts?.size !== `${plane.width}x${plane.height}`) {
    refusePsf(
      `The PSF is ${facts?.size}, and only a flat one of up to 512 pixels a side is saved.`,
    );
  }
  return imageOf([plane], { pixelSize });
}
