import { existsSync, mkdirSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../core/input-error';
// Not from the formats' index, which would load every codec at start-up.
import { isFolder } from '../../formats/files/is-folder';
import { discard, retryWhileHeldSync } from '../../formats/files/retry';
import { expandWildcards } from '../../formats/files/wildcards';

export { discard, expandWildcards, isFolder, retryWhileHeldSync };

/**
 * Makes a folder and any missing parents. Node's recursive `mkdir` never returns where a parent
 * exists but takes no children, as a deleted working folder or a kernel's file system does.
 */
export function makeFolder(folder: string): void {
  const parent = path.dirname(folder);
  if (parent !== folder && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!isFolder(folder)) throw error;
  }
}

export async function pathsIn(folder: string): Promise<string[]> {
  return (await readdir(folder)).map((name) => path.join(folder, name));
}

/** Node can neither start a thread nor resolve a path once the working folder is deleted. */
export function lostWorkingFolder(error: unknown): InputError | undefined {
  const isLost = error instanceof Error && 'syscall' in error && error.syscall === 'uv_cwd';
  if (!isLost) return undefined;
  return new InputError('The working folder no longer exists; start Resolvent from another one.');
}
