import type { Samples, SampleType } from '../../core/data/raster';
import { listSome } from '../../core/display/numbers';

/** Numbers of any shape, from NPY, NPZ, MATLAB or HDF5, before it is known what they stand for. */
export interface NumericArray {
  readonly shape: readonly number[];
  /** For a complex array, the type of each part. */
  readonly sampleType: SampleType;
  readonly complex: boolean;
  /**
   * - `rows`: the last index runs fastest, and the first counts the frames.
   * - `columns`: the first index runs fastest, and counts the frames.
   * - `matlab`: the first index runs fastest, and the last counts the frames.
   */
  readonly order: 'rows' | 'columns' | 'matlab';
  readonly unit?: string;
  /** Samples in the stored order. A complex element is two of them. */
  read(start: number, count: number): Samples;
}

/** One of the arrays of a file that may hold several. */
export interface Variable {
  readonly name: string;
  readonly shape: readonly number[];
  open(): NumericArray;
}

export const describeShape = (shape: readonly number[]): string =>
  `(${listSome(shape.map(String))})`;
