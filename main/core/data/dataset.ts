import { mean } from '../numeric/statistics';
import type { Metadata } from './metadata';
import type { Plane, Size } from './plane';
import { rasterOf, sampleTypeOf, type Raster, type SampleType } from './raster';

export type { Metadata };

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

export function meanShift(shifts: readonly Shift[]): Shift {
  return { dx: mean(shifts.map(({ dx }) => dx)), dy: mean(shifts.map(({ dy }) => dy)) };
}

/** What a capture session knows about its frames. */
export interface ScanGeometry {
  readonly shifts: readonly Shift[];
  readonly factor: number;
  /** Device settings that reconstruction can use, under the names of `superres` parameters. */
  readonly optics?: Readonly<Record<string, number | string>>;
  /** The plan's name. */
  readonly plan?: string;
  /** How many exposures each frame is the mean of. */
  readonly exposures?: number;
  /** Seconds of exposure, travel and settling. */
  readonly duration?: number;
  /** What a simulated sensor looked at, over its field at any size, in units of its own. */
  scene?(size: Size): Promise<Plane | undefined>;
}

/** One frame of a series. */
export interface Frame extends Raster {
  /**
   * Each pixel's inverse variance, relative to a typical pixel's; 1 everywhere if absent. It is 0 for
   * a dead, hot or saturated cell, whose value is then fit to be shown but is no measurement.
   */
  readonly weights?: Plane;
  /** 1 for each saturated cell, whose value is still a lower bound. Absent where there is none. */
  readonly saturated?: Plane;
}

/** Frames of one size, read on demand so that a series of any length fits in memory. */
export interface SeriesDataset extends Size {
  readonly kind: 'series';
  readonly frameCount: number;
  readonly channelCount: number;
  readonly sampleType: SampleType;
  readonly scan?: ScanGeometry;
  /** Makes the series a set of spectra, with one in each frame. */
  readonly spectral?: SpectralAxes;
  readonly metadata: Metadata;
  frame(index: number): Promise<Frame>;
  /** Names a frame in messages: its file, or "frame 3 of stack.tif". */
  frameName(index: number): string;
}

export interface Axis {
  readonly label: string;
  readonly unit?: string;
}

export interface SpectralAxes {
  /** One axis for all the spectra, or one for each. A frame is NaN past the end of its axis. */
  readonly x: readonly Float64Array[];
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  /** What tells the spectra apart, such as their headings, times or positions. */
  readonly names?: readonly string[];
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

/** A table from its columns by name. */
export function tableOf(named: Readonly<Record<string, ArrayLike<number>>>): TableDataset {
  const columns = Object.values(named).map((column) => Float64Array.from(column));
  return { kind: 'table', names: Object.keys(named), columns, metadata: {} };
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
