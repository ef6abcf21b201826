/** The user's choices about how a file is read. Every count starts from 1. */
export interface ReadOptions {
  /** Columns of a table, such as `1,3`. */
  readonly columns?: string;
  /** Frames of a series, such as `1-20,25` or `1-100:2`. */
  readonly select?: string;
  /** The channel of a multi-channel stack. */
  readonly channel?: number;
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
