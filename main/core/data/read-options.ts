/** The user's choices about how a file is read. Every count starts from 1. */
export interface ReadOptions {
  /** Columns of a table, such as `1,3`. More than one y, as in `1,2-9`, makes a set of spectra. */
  readonly columns?: string;
  /** Frames of a series or spectra of a set, such as `1-20,25` or `1-100:2`. */
  readonly select?: string;
  /** The channel of a multi-channel stack. */
  readonly channel?: number;
  /** `XY,Z` or `X,Y,Z` in µm. It also says that the frames are slices. */
  readonly voxel?: string;
  /** The array of a MATLAB, HDF5 or NPZ file, or `X,Y` for a spectrum. Of a workbook, the sheet. */
  readonly variable?: string;
  /** Takes every row, or every column, as one spectrum of a set. */
  readonly spectra?: 'rows' | 'columns';
  /** Whether three planes are red, green and blue, and whether a Bayer mosaic is interpolated. */
  readonly colour?: 'on' | 'off';
  /** Overrides the byte order of a SER file. */
  readonly byteOrder?: 'little' | 'big';
  /** Overrides the detected encoding of a text file. */
  readonly encoding?: string;
  /** Settles numbers such as `1,234`, which can be read two ways. */
  readonly decimal?: 'point' | 'comma';
}

/**
 * What a grid of numbers (a text table or a 2-D array) stands for.
 * - `auto`: a spectrum or an image, told from the content. An array of shape (N, 2) is a spectrum.
 * - `frames`: as `auto`, but never a spectrum.
 * - `table`: its columns as they are. Pictures stay pictures.
 */
export type Interpretation = 'auto' | 'frames' | 'table';
