import path from 'node:path';
import { InputError } from '../../core/input-error';
import type { Context } from '../../core/framework/context';
import { resolveChoices } from '../../core/framework/perform';
import {
  checkFormat,
  checkOutputs,
  explainSystemError,
  fittingEnding,
  isFolder,
  listFiles,
  writableEnding,
  type Depth,
} from '../../formats';
import { makeFolder } from '../system/folders';
import { findOperation } from './operations';
import type { RunRequest } from './run';
import { findItemAt, isSession } from '../session/read-session';
import { sceneOf } from '../sources/source-names';
import { openSource } from '../sources';

export interface BatchRequest {
  readonly paths: readonly string[];
  readonly folder: string;
  /** The ending of the results. By default each keeps its input's, where that can be written. */
  readonly format?: string;
  readonly depth?: Depth;
  /** What will be run on each input, so that a fault in it is refused once and not for each. */
  readonly request?: RunRequest;
}

export interface BatchItem {
  readonly input: string;
  readonly output: string;
}

/** A session or one of its items is one input, although it is a folder. */
async function inputsAt(place: string, { warn }: Context): Promise<string[]> {
  const isStored = isSession(place) || (await findItemAt(place)) !== undefined;
  return isStored ? [place] : listFiles([place], warn);
}

function outputName(input: string, format: string | undefined): string {
  const scene = sceneOf(input);
  const isFile = scene === undefined && !isFolder(input);
  const stem =
    scene?.replaceAll(':', '-') ?? path.parse(path.resolve(input))[isFile ? 'name' : 'base'];
  if (format !== undefined) return `${stem}.${format.replace(/^\./, '')}`;
  if (!isFile) return `${stem}.fits`;
  return stem + (writableEnding(input) ?? fittingEnding(input));
}

/** Names that differ only in case are one file on Windows and macOS. */
function checkClashes(items: readonly BatchItem[]): void {
  const makers = new Map<string, string>();
  for (const { input, output } of items) {
    const key = output.normalize().toLowerCase();
    const other = makers.get(key);
    if (other !== undefined) {
      throw new InputError(
        `${other} and ${input} would both be written to ${output}; rename one, or run them apart.`,
      );
    }
    makers.set(key, input);
  }
}

/** Returns the paths of the inputs that all the runs share. */
async function checkRequest(request: RunRequest): Promise<string[]> {
  const operation = findOperation(request.operation);
  resolveChoices(operation, request);
  const shared = Object.entries(request.inputs).filter(([name]) => name !== 'data');
  for (const [name, source] of shared) {
    await openSource(source, operation.inputs[name]?.interpretation, { warn: () => undefined });
  }
  return shared.flatMap(([, source]) => source.paths);
}

/** Pairs each input with its output and makes the folder, or refuses the whole batch. */
export async function planBatch(batch: BatchRequest, context: Context): Promise<BatchItem[]> {
  const { paths, folder, format, depth, request } = batch;
  const shared = request ? await checkRequest(request) : [];
  const inputs: string[] = [];
  for (const place of paths) inputs.push(...(await inputsAt(place, context)));
  const items = inputs.map((input) => ({
    input,
    output: path.join(folder, outputName(input, format)),
  }));
  const outputs = items.map(({ output }) => output);
  checkClashes(items);
  outputs.forEach((output) => checkFormat(output, { depth }));
  try {
    makeFolder(folder);
  } catch (error) {
    throw explainSystemError(error, 'write', folder);
  }
  await checkOutputs(outputs, [...inputs, ...shared]);
  return items;
}
