import type { DataKind, Dataset } from '../core/data/dataset';
import type { Interpretation, ReadOptions } from '../core/data/read-options';
import type { Recipe } from '../core/framework/recipe';
import type { Chunks } from './files/atomic-write';
import type { InputFile } from './files/input-file';

export interface Reading extends ReadOptions {
  readonly interpretation?: Interpretation;
  warn(message: string): void;
}

/** Bits in a sample: 8 and 16 are unsigned integers, 32 is floating point. */
export type Depth = 8 | 16 | 32;

export interface Writing {
  readonly recipe?: Recipe;
  /** By default, the data's own sample type where the format can hold it. */
  readonly depth?: Depth;
  warn(message: string): void;
  /** Called between frames. If it throws, nothing is written. */
  progress?(fraction: number): void;
}

/** A `Writing`, with the output's name for messages. */
export interface Encoding extends Writing {
  readonly name: string;
}

export interface Writer {
  readonly kinds: readonly DataKind[];
  readonly depths: readonly Depth[];
  /** Yields the file piece by piece. It is only given data of the listed kinds; a set counts as a spectrum. */
  encode(dataset: Dataset, encoding: Encoding): Chunks;
}

export interface Format {
  readonly name: string;
  /** In lower case with the dot, the usual one first. They choose the format of outputs only. */
  readonly endings: readonly string[];
  /** Recognises the format from the first bytes of a file, and its length. */
  matches(head: Buffer, size: number): boolean;
  /** Pictures come back as a series, even of one frame, with their pixels still unread. */
  read(file: InputFile, reading: Reading): Promise<Dataset> | Dataset;
  /** `read` applies `Reading.channel` itself. Otherwise the option picks red, green or blue. */
  readonly picksChannel?: boolean;
  /** The file may hold several arrays or sheets, of which `Reading.variable` picks one. */
  readonly hasVariables?: boolean;
  /** The JSON text that `writer` embeds; see `Annotation`. */
  annotationOf?(file: InputFile): Promise<string | undefined> | string | undefined;
  readonly writer?: Writer;
}
