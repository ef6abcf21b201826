import { readFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import type { z } from 'zod';
import { InputError } from '../../core/input-error';
import { makeFolder } from '../system/folders';

const WRITE_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'the file is too large for this disk; choose another place',
  EACCES: 'permission is denied; choose another place',
  EPERM: 'permission is denied; choose another place',
  EROFS: 'the disk is read-only; choose another place',
  ENOENT: 'the folder is gone; open or start another session',
  ENOTDIR: 'part of the path is a file; choose a folder',
  EEXIST: 'a file has that name; choose a folder',
};

export function errorCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Runs `write`, and turns the faults that a user can mend into messages. */
export async function writingTo<T>(place: string, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    const fault = WRITE_FAULTS[errorCodeOf(error)];
    throw fault ? new InputError(`Cannot write to ${place}: ${fault}.`) : error;
  }
}

/** @param place What a message calls the folder. */
export async function createFolder(folder: string, place = folder): Promise<void> {
  await writingTo(place, async () => {
    try {
      makeFolder(folder);
    } catch (error) {
      if (errorCodeOf(error) !== 'ENOENT') throw error;
      throw new InputError(
        `Cannot write to ${place}: no folder can be made there; choose another.`,
      );
    }
  });
}

/** Replaces the file in one step, so that a kill leaves either the old text or the new. */
export function writeJson(file: string, value: unknown): Promise<void> {
  return writingTo(file, () => writeFileAtomic(file, `${JSON.stringify(value, null, 2)}\n`));
}

export function damaged(file: string, cause: string): InputError {
  return new InputError(`${file} is damaged (${cause}); restore it from a backup.`);
}

export async function readJson(file: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
  } catch (error) {
    if (error instanceof SyntaxError) throw damaged(file, 'it is not JSON');
    const code = errorCodeOf(error);
    throw damaged(file, code === 'ENOENT' ? 'it is missing' : `reading failed with ${code}`);
  }
}

/** Checks what was read from `file`. */
export function checked<T>(value: unknown, schema: z.ZodType<T>, file: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw damaged(file, `bad "${parsed.error.issues[0].path.join('.') || 'content'}"`);
}
