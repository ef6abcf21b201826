import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');

/** @type {(file: string) => number} */
export function newestChange(file) {
  const status = statSync(file);
  if (!status.isDirectory()) return status.mtimeMs;
  const inside = readdirSync(file).map((name) => newestChange(path.join(file, name)));
  return Math.max(status.mtimeMs, ...inside);
}

/**
 * Whether an output is newer than all its sources. Paths are from the project's root.
 * @param {string} output
 * @param {string[]} sources Files or folders.
 */
export function isFresh(output, sources) {
  const built = path.join(root, output);
  if (!existsSync(built)) return false;
  const builtAt = statSync(built).mtimeMs;
  const all = [...sources, 'scripts/build', 'package.json', 'package-lock.json'];
  return all.every((source) => newestChange(path.join(root, source)) <= builtAt);
}
