/** A value that would mend a fault, for a form to offer. */
export interface Choice {
  readonly value: string;
  readonly detail: string;
}

/**
 * A fault in what the user gave, as opposed to a defect in the program. The message is one line
 * that names the file or option, the cause and the remedy.
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param field The parameter or input at fault, so that a form can show the message beside it. */
  constructor(
    message: string,
    readonly field?: string,
    readonly choices?: readonly Choice[],
  ) {
    super(message);
  }
}

/**
 * The entry of a table that has this name. Any other name is refused, with the list of the known ones.
 * @param noun What the entries are.
 */
export function findNamed<T extends { readonly name: string }>(
  table: readonly T[],
  name: string,
  noun: string,
  field?: string,
): T {
  const found = table.find((entry) => entry.name === name);
  if (found) return found;
  const names = table.map((entry) => entry.name).join(', ');
  throw new InputError(`There is no ${noun} "${name}"; choose one of ${names}.`, field);
}

/** Ends a job that the user stopped, or that a newer one replaced. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

export const OUT_OF_MEMORY =
  'The system gives the job no more memory; crop the data, close other programs, or on a cluster raise the limit (ulimit -v).';
