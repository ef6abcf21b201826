import type { JsonObject } from '../core/framework/operation';
import type { Source } from '../core/framework/recipe';
import type { Kept } from './kept';
import type { Draft } from './routes/workbench';

/** Dates are ISO 8601. */
export interface SessionDetails {
  readonly name: string;
  readonly notes: string;
  readonly createdAt: string;
  readonly updatedAt: string;
}

/** What an item holds, by kind. `details` belongs to the code that writes the item's files. */
export type ItemContent =
  | {
      readonly kind: 'source';
      readonly source: Source;
      /** Where its files were before they moved, as the recipes of earlier results still say. */
      readonly formerPaths?: readonly (readonly string[])[];
    }
  | { readonly kind: 'result'; readonly operation: string; readonly method: string }
  | { readonly kind: 'capture' | 'plan'; readonly details?: JsonObject };

export type Item = ItemContent & {
  /** The name of its folder, such as `0003-result`. */
  readonly id: string;
  readonly name: string;
  readonly notes: string;
  readonly createdAt: string;
  /** The item that this one was made from. */
  readonly parent?: string;
};

/** An item that cannot be read. Its folder is left as it is. */
export interface DamagedItem {
  readonly id: string;
  readonly problem: string;
}

/** What the user should hear on coming to a session. */
export interface SessionNotice {
  readonly text: string;
  /** The run that was cut short. */
  readonly draft?: Draft;
  /** The key of the session that could not be reopened. */
  readonly session?: string;
}

/** The open session, as the window knows it. */
export interface SessionView extends SessionDetails {
  /** Tells one session from another. */
  readonly key: string;
  /** Oldest first. */
  readonly items: readonly Item[];
  readonly damaged: readonly DamagedItem[];
  /** These can be put back. */
  readonly removed: readonly Item[];
  readonly kept: Kept;
  readonly notices: readonly SessionNotice[];
}
