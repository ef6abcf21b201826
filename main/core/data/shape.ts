import type { DataKind, Dataset } from './dataset';
import { sampleTypeOf, type SampleType } from './raster';

/**
 * A spectrum's points are its width; a table's columns and rows are its width and height. A set of
 * spectra has the shape of a spectrum, with a frame for each.
 */
export interface DataShape {
  readonly kind: DataKind;
  readonly width: number;
  readonly height: number;
  readonly channelCount: number;
  readonly frameCount: number;
  readonly sampleType: SampleType;
}

export function shapeOf(dataset: Dataset): DataShape {
  const plain = {
    kind: dataset.kind,
    channelCount: 1,
    frameCount: 1,
    sampleType: 'float64',
  } as const;
  switch (dataset.kind) {
    case 'image': {
      const { width, height, channels } = dataset.raster;
      const sampleType = sampleTypeOf(channels[0]);
      return { ...plain, width, height, channelCount: channels.length, sampleType };
    }
    case 'series': {
      const { width, height, channelCount, frameCount, sampleType } = dataset;
      const kind = dataset.spectral ? 'spectrum' : 'series';
      return { kind, width, height, channelCount, frameCount, sampleType };
    }
    case 'spectrum':
      return { ...plain, width: dataset.y.length, height: 1 };
    case 'table':
      return { ...plain, width: dataset.columns.length, height: dataset.columns[0]?.length ?? 0 };
  }
}
