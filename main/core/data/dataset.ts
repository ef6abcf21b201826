import type { Plane, Point, Size } from './plane';
import { rasterOf, sampleTypeOf, type Raster, type SampleType } from './raster';

/** What a file says about itself, kept through every operation where it still holds. */
export interface Metadata {
  /** The width of one pixel, such as `{ value: 0.65, unit: 'µm' }`. */
  readonly pixelSize?: { readonly value: number; readonly unit: string };
  /** The column and row of a PSF's origin, from 0, where its file states them. */
  readonly origin?: Point;
  readonly valueUnit?: string;
  /** The value at which the converter saturates, where the source states it. */
  readonly saturation?: number;
  /** How the file stored the values. It sets black and white when a result is exported as integers. */
  readonly sourceType?: SampleType;
  /** Which picture a "before" is, where that needs saying: `frame 3 of 40`. */
  readonly caption?: string;
  /** Facts to show in the inspector and the report: the format, device settings, columns taken. */
  readonly notes?: Readonly<Record<string, string>>;
}

export interface ImageDataset {
  readonly kind: 'image';
  readonly raster: Raster;
  readonly metadata: Metadata;
}

/** The sensor's displacement in its own pixels, rightwards and downwards. */
export interface Shift {
  readonly dx: number;
  readonly dy: number;
}

export const NO_SHIFT: Shift = { dx: 0, dy: 0 };

/** What a capture session knows about its frames. */
export interface ScanGeometry {
  readonly shifts: readonly Shift[];
  readonly factor: number;
  /** Device settings that reconstruction can use, under the names of `superres` parameters. */
  readonly optics?: Readonly<Record<string, number | string>>;
}

/** Frames of one size, read on demand so that a series of any length fits in memory. */
export interface SeriesDataset extends Size {
  readonly kind: 'series';
  readonly frameCount: number;
  readonly channelCount: number;
  readonly sampleType: SampleType;
  readonly scan?: ScanGeometry;
  readonly metadata: Metadata;
  frame(index: number): Promise<Raster>;
  /** Names a frame in messages: its file, or "frame 3 of stack.tif". */
  frameName(index: number): string;
}

export interface Axis {
  readonly label: string;
  readonly unit?: string;
}

/** Points in file order: `x` may rise or fall, and need not be evenly spaced. */
export interface SpectrumDataset {
  readonly kind: 'spectrum';
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly metadata: Metadata;
}

/** Columns of numbers, such as shifts or coefficients. A name is empty where the file has none. */
export interface TableDataset {
  readonly kind: 'table';
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly metadata: Metadata;
}

export type Dataset = ImageDataset | SeriesDataset | SpectrumDataset | TableDataset;
export type DataKind = Dataset['kind'];

export function imageOf(planes: readonly Plane[], metadata: Metadata = {}): ImageDataset {
  return { kind: 'image', raster: rasterOf(planes), metadata };
}

/** A series over frames that are already in memory. */
export function seriesOf(frames: readonly Raster[], metadata: Metadata = {}): SeriesDataset {
  const { width, height, channels } = frames[0];
  return {
    kind: 'series',
    width,
    height,
    frameCount: frames.length,
    channelCount: channels.length,
    sampleType: sampleTypeOf(channels[0]),
    metadata,
    frame: async (index) => frames[index],
    frameName: (index) => `frame ${index + 1}`,
  };
}
