import type { Metadata, SeriesDataset } from '../../data/dataset';
import type { Raster } from '../../data/raster';
import type { Method, Outcome } from '../../framework/operation';

export interface Specimen {
  /** The picture: the mean of all the exposures. */
  picture(): Promise<Raster>;
  /** The means of the odd and of the even exposures. Undefined where there is only one. */
  halves(): Promise<readonly [Raster, Raster] | undefined>;
  /** Present where the frames are the slices of a z-stack. */
  readonly stack?: SeriesDataset;
  readonly pixelSize: Metadata['pixelSize'];
  readonly saturation?: number;
}

export type MeasureMethod = Method<Specimen, Promise<Outcome>>;
