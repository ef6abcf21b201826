import { accessSync, constants, readdirSync, statSync, type BigIntStats } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { explaining, notAFile } from './system-errors';

function statusOf(file: string): BigIntStats | undefined {
  try {
    return statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every name of one file: links of both kinds, and other letter cases. */
function identityOf(file: string): string | undefined {
  const status = statusOf(file);
  if (!status) return undefined;
  // Some network drives number every file 0.
  return status.ino === 0n ? path.resolve(file) : `${status.dev}:${status.ino}`;
}

function filesUnder(input: string): string[] {
  if (!statusOf(input)?.isDirectory()) return [input];
  return explaining('read', input, () => readdirSync(input)).map((name) => path.join(input, name));
}

function checkWritable(file: string): void {
  if (file === '') throw new InputError('The name of the output is empty; name a file.');
  const existing = statusOf(file);
  if (/[/\\]$/.test(file) || (existing && !existing.isFile())) throw notAFile(file);
  const folder = path.dirname(file) + path.sep;
  explaining('write', file, () => accessSync(folder, constants.W_OK));
  if (existing) explaining('write', file, () => accessSync(file, constants.W_OK));
}

/** As `checkOutput`, for many outputs at the cost of one look at the inputs. */
export async function checkOutputs(
  files: readonly string[],
  inputs: readonly string[],
): Promise<void> {
  files.forEach(checkWritable);
  const replaced = files.filter(statusOf);
  if (replaced.length === 0) return;
  const protectedFiles = new Set(inputs.flatMap(filesUnder).map(identityOf));
  const clash = replaced.find((file) => protectedFiles.has(identityOf(file)));
  if (clash !== undefined) {
    throw new InputError(
      `${clash} is an input, and inputs are never replaced; choose another output.`,
    );
  }
}

/** Refuses, before any work is done, an output that cannot be written or that is one of the inputs. */
export function checkOutput(file: string, inputs: readonly string[]): Promise<void> {
  return checkOutputs([file], inputs);
}
