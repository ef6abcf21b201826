import type { ReadOptions } from '../data/read-options';
import type { Figure } from './figure';
import type { Summary } from './operation';
import type { Values } from './parameter';

export const RECIPE_VERSION = 1;

/** Where data comes from: files, a folder of frames, a session, or `scene:NAME`. */
export interface Source {
  readonly paths: readonly string[];
  readonly options?: ReadOptions;
}

export interface HashedSource extends Source {
  /** Of the file's bytes; for several files, of their hashes in order. */
  readonly sha256: string;
}

/** Everything needed to make a result again. */
export interface Recipe {
  readonly version: typeof RECIPE_VERSION;
  /** The program's version. */
  readonly program: string;
  readonly operation: string;
  readonly method: string;
  /** Every value used, defaults included, so that a later change of default does not alter it. */
  readonly parameters: Values;
  readonly inputs: Readonly<Record<string, HashedSource>>;
}

/** What is known about a finished run, apart from its data. */
export interface RunRecord {
  readonly recipe: Recipe;
  readonly summary: Summary;
  readonly figures: readonly Figure[];
  readonly warnings: readonly string[];
  readonly seconds: number;
  /** ISO 8601. */
  readonly finishedAt: string;
}
