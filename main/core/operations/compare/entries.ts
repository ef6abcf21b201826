import { InputError } from '../../input-error';
import type { Values } from '../../framework/parameter';
import { findMethod } from '../../framework/perform';
import { resolveSettings } from '../../framework/settings';
import { RESTORE_METHODS } from '../restore/methods';
import type { RestoreMethod } from '../../deconvolution/problem';

/** A method to compare, with its own checked values. */
export interface Entry {
  /** As the user wrote it, which tells two entries of one method apart. */
  readonly label: string;
  readonly method: RestoreMethod;
  readonly values: Values;
}

function entryOf(label: string, iterations: number | string): Entry {
  const [name, ...assignments] = label.split(':');
  const method = findMethod(RESTORE_METHODS, name);
  const given = assignments.map((assignment) => {
    const [parameter, value] = assignment.split('=');
    if (value !== undefined) return [parameter, value];
    throw new InputError(`In methods, "${label}" must be written METHOD:NAME=VALUE.`, 'methods');
  });
  const shared = 'iterations' in method.parameters ? { iterations } : {};
  const values = { ...shared, ...Object.fromEntries(given) };
  return {
    label,
    method,
    values: resolveSettings(method.parameters, values, `The ${name} method`) as Values,
  };
}

/** Reads a list such as `wiener,fixed-corridor:d=2,fixed-corridor:d=1`, or `all`. */
export function parseEntries(text: string, iterations: number | string): Entry[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const labels = words.flatMap((word) =>
    word === 'all' ? RESTORE_METHODS.map(({ name }) => name) : word,
  );
  if (labels.length === 0) {
    throw new InputError('There are no methods to compare; list some, as in wiener,tv.', 'methods');
  }
  return [...new Set(labels)].map((label) => entryOf(label, iterations));
}
