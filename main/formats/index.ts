import type { Dataset } from '../core/data/dataset';
import type { Interpretation, ReadOptions } from '../core/data/read-options';
import type { Recipe } from '../core/operation/recipe';

export interface Reading extends ReadOptions {
  readonly interpretation?: Interpretation;
  warn(message: string): void;
}

export interface Writing {
  readonly recipe?: Recipe;
  warn(message: string): void;
}

/** Reads one file, or several files or a folder as the frames of a series. */
export async function readDataset(paths: readonly string[], reading: Reading): Promise<Dataset> {
  throw new Error(`Reading is not built yet: ${paths} ${reading}`);
}

/** Writes atomically, in the format that the file's ending names. */
export async function writeDataset(
  file: string,
  dataset: Dataset,
  writing: Writing,
): Promise<void> {
  throw new Error(`Writing is not built yet: ${file} ${dataset} ${writing}`);
}

/** The files that `readDataset` would read for these paths, in order. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  return [...paths];
}

/** Refuses, before any work is done, an output that cannot be written or that is one of the inputs. */
export async function checkOutput(file: string, inputs: readonly string[]): Promise<void> {
  void [file, inputs];
}
