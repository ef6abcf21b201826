import type { Warn } from '../../framework/context';

interface Remembered<T> {
  readonly keys: readonly unknown[];
  readonly value: T;
  readonly warnings: readonly string[];
}

/**
 * Keeps the last result for each image, with its warnings. Previews of one image follow each other
 * quickly, and must not each pay for a pass over all of it.
 */
export class Memory<T> {
  private readonly entries = new WeakMap<object, Remembered<T>>();

  recall(data: object, keys: readonly unknown[], warn: Warn, compute: (warn: Warn) => T): T {
    let entry = this.entries.get(data);
    if (
      !entry ||
      entry.keys.length !== keys.length ||
      entry.keys.some((key, index) => key !== keys[index])
    ) {
      const warnings: string[] = [];
      entry = { keys, warnings, value: compute((message) => warnings.push(message)) };
      this.entries.set(data, entry);
    }
    for (const message of entry.warnings) warn(message);
    return entry.value;
  }
}
