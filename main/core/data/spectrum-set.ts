// A set of spectra, such as a kinetic series or a line scan: a series whose frames are one row each.
import type {
  Dataset,
  ImageDataset,
  SeriesDataset,
  SpectralAxes,
  SpectrumDataset,
} from './dataset';
import type { Raster } from './raster';

export interface SpectrumSet extends SeriesDataset {
  readonly spectral: SpectralAxes;
}

export function isSpectrumSet(dataset: Dataset): dataset is SpectrumSet {
  return dataset.kind === 'series' && dataset.spectral !== undefined;
}

export const axisAt = ({ x }: SpectralAxes, index: number): Float64Array =>
  x[x.length > 1 ? index : 0];

export async function spectrumAt(set: SpectrumSet, index: number): Promise<SpectrumDataset> {
  const { spectral, metadata } = set;
  const x = axisAt(spectral, index);
  const y = Float64Array.from((await set.frame(index)).channels[0].subarray(0, x.length));
  return { kind: 'spectrum', x, y, xAxis: spectral.xAxis, yAxis: spectral.yAxis, metadata };
}

/** One member of a series, as it would be if it had a file of its own. */
export async function frameAt(
  series: SeriesDataset,
  index: number,
): Promise<ImageDataset | SpectrumDataset> {
  if (isSpectrumSet(series)) return spectrumAt(series, index);
  return { kind: 'image', raster: await series.frame(index), metadata: series.metadata };
}

/** The values of a spectrum as a frame of its set. */
export function spectrumFrame(y: ArrayLike<number>, width: number): Raster {
  const row = new Float64Array(width).fill(NaN);
  row.set(y);
  return { width, height: 1, channels: [row] };
}

/** The one axis that all share, or else each of them. */
export function sharedAxes(axes: readonly Float64Array[]): readonly Float64Array[] {
  const [first] = axes;
  const isAlike = (x: Float64Array): boolean =>
    x === first || (x.length === first.length && x.every((value, i) => value === first[i]));
  return axes.every(isAlike) ? [first] : axes;
}
