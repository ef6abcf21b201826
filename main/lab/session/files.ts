import { readFile } from 'node:fs/promises';
import type { z } from 'zod';
import { InputError } from '../../core/input-error';
import { writeAtomically } from '../../formats/files/atomic-write';
import { explainSystemError } from '../../formats/files/system-errors';
import { makeFolder } from '../system/folders';

export function errorCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Runs `write`, and turns the faults that a user can mend into messages. */
export async function writingTo<T>(place: string, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    throw explainSystemError(error, 'write', `to ${place}`);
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
  return writeAtomically(file, `${JSON.stringify(value, null, 2)}\n`);
}

export function damaged(file: string, cause: string): InputError {
  return new InputError(`${file} is damaged (${cause}); restore it from a backup.`);
}

export function unreadable(file: string, error: unknown): InputError {
  const code = errorCodeOf(error);
  return damaged(file, code === 'ENOENT' ? 'it is missing' : `reading failed with ${code}`);
}

export async function readJson(file: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
  } catch (error) {
    throw error instanceof SyntaxError ? damaged(file, 'it is not JSON') : unreadable(file, error);
  }
}

/** For what can be done without: undefined where the file is missing or damaged. */
export async function readIfSound<T>(file: string, schema: z.ZodType<T>): Promise<T | undefined> {
  return schema.safeParse(await readJson(file).catch(() => undefined)).data;
}

/** Checks what was read from `file`. */
export function checked<T>(value: unknown, schema: z.ZodType<T>, file: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw damaged(file, `bad "${parsed.error.issues[0].path.join('.') || 'content'}"`);
}

/** Refuses what a later program wrote. `subject` opens the message, as in "The session /a/b". */
export function checkVersion(version: number, newest: number, subject: string): void {
  if (version <= newest) return;
  throw new InputError(
    `${subject} has format version ${version}, and this program reads up to ${newest}; ` +
      'update Resolvent to open it.',
  );
}
