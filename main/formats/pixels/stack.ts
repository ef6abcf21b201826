import { seriesOf, type Dataset, type SeriesDataset } from '../../core/data/dataset';
import { describeSize } from '../../core/data/plane';
import type { Raster, Samples } from '../../core/data/raster';
import { axesOf, metadataAt, placeOfFrame } from '../../core/data/stack';
import type { InputFile } from '../files/input-file';
import { checkSize } from '../limits';
import { sharedAxes } from '../../core/data/spectrum-set';

type StackLayout = Omit<SeriesDataset, 'kind' | 'frame' | 'frameName'>;

/** The frames of one file, each read when it is asked for. */
export function stackOf(
  file: InputFile,
  layout: StackLayout,
  readFrame: (index: number) => Raster | Promise<Raster>,
): SeriesDataset {
  const { width, height, frameCount, channelCount, sampleType, metadata } = layout;
  checkSize(file, layout);
  if (frameCount < 1) throw file.refusal('holds no frames; record or export it again');
  return {
    kind: 'series',
    ...{ width, height, frameCount, channelCount, sampleType },
    metadata: { sourceType: sampleType, ...metadata },
    frame: (index) => file.whileOpen(() => readFrame(index)),
    frameName: (index) => (frameCount === 1 ? file.name : `frame ${index + 1} of ${file.name}`),
  };
}

/** The same for one channel, from the samples of each frame. */
export function greyStackOf(
  file: InputFile,
  layout: Omit<StackLayout, 'channelCount'>,
  readSamples: (index: number) => Samples,
): SeriesDataset {
  const { width, height } = layout;
  return stackOf(file, { ...layout, channelCount: 1 }, (index) => ({
    width,
    height,
    channels: [readSamples(index)],
  }));
}

/** Such as `640 × 480 grey uint16`. */
export function describeFrames(layout: Omit<StackLayout, 'frameCount' | 'metadata'>): string {
  return `${describeSize(layout)} ${layout.channelCount > 1 ? 'colour' : 'grey'} ${layout.sampleType}`;
}

/** An image as a series of one, so that a codec has one case to handle. */
export function asSeries(dataset: Dataset): SeriesDataset {
  if (dataset.kind === 'series') return dataset;
  if (dataset.kind === 'image') return seriesOf([dataset.raster], dataset.metadata);
  throw new TypeError(`A ${dataset.kind} has no frames.`);
}

export async function* framesOf(
  series: SeriesDataset,
  progress?: (fraction: number) => void,
): AsyncGenerator<Raster> {
  for (let index = 0; index < series.frameCount; index++) {
    progress?.(index / series.frameCount);
    yield await series.frame(index);
  }
}

/** The given frames of a series, counted from 0, with their shifts, spectral axes or places in a stack. */
export function pickFrames(series: SeriesDataset, indices: readonly number[]): SeriesDataset {
  const { scan, spectral, metadata } = series;
  const axes = axesOf(series);
  const pick = <T>(all: readonly T[]): T[] => indices.map((index) => all[index]);
  return {
    ...series,
    frameCount: indices.length,
    metadata: axes
      ? metadataAt(
          metadata,
          indices.map((index) => placeOfFrame(axes, index)),
        )
      : metadata,
    scan: scan && { ...scan, shifts: pick(scan.shifts) },
    spectral: spectral && {
      ...spectral,
      x: spectral.x.length > 1 ? sharedAxes(pick(spectral.x)) : spectral.x,
      names: spectral.names && pick(spectral.names),
    },
    frame: (index) => series.frame(indices[index]),
    frameName: (index) => series.frameName(indices[index]),
  };
}
