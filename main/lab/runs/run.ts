import type { Dataset } from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import type { Interpretation } from '../../core/data/read-options';
import { InputError } from '../../core/input-error';
import { sum } from '../../core/numeric/statistics';
import type { Context } from '../../core/framework/context';
import type { Inputs, Operation, Outcome } from '../../core/framework/operation';
import { perform, resolveChoices, type Choices } from '../../core/framework/perform';
import {
  RECIPE_VERSION,
  type HashedSource,
  type RunRecord,
  type Source,
} from '../../core/framework/recipe';
import { findOperation } from './operations';
import { absoluteName } from '../sources/source-names';
import { hashSource, openSource } from '../sources';
import { PROGRAM_VERSION } from '../system/version';
import type { JobContext } from '../workers/protocol';

/** What a user asks for. Running it gives the full recipe. */
export interface RunRequest extends Choices {
  readonly operation: string;
  readonly inputs: Readonly<Record<string, Source>>;
}

export interface Run {
  /** A series is computed as its frames are read, so take this after they have been written. */
  readonly record: RunRecord;
  readonly inputs: Inputs;
  readonly outcome: Outcome;
}

/** A fault in reading names the input as its field, so that a form can show it there. */
export async function openInputs<S extends Source>(
  operation: Operation,
  sources: Readonly<Record<string, S>>,
  context: Context,
  open: (
    source: S,
    as: Interpretation | undefined,
    context: Context,
  ) => Promise<Dataset> = openSource,
): Promise<Inputs> {
  const inputs: Record<string, Dataset> = {};
  for (const [name, source] of Object.entries(sources)) {
    if (!Object.hasOwn(operation.inputs, name)) {
      throw new InputError(`${operation.name} takes no input named "${name}".`, name);
    }
    inputs[name] = await open(source, operation.inputs[name].interpretation, context).catch(
      (error) => {
        throw error instanceof InputError ? new InputError(error.message, name) : error;
      },
    );
  }
  if (!inputs.data) throw new InputError(`${operation.name} needs data to work on.`, 'data');
  return inputs as Inputs;
}

async function hashInputs(sources: RunRequest['inputs']): Promise<Record<string, HashedSource>> {
  const hashed: Record<string, HashedSource> = {};
  for (const [name, source] of Object.entries(sources)) {
    const paths = source.paths.map(absoluteName);
    hashed[name] = { ...source, paths, sha256: await hashSource(source) };
  }
  return hashed;
}

/** Notes in `times` the milliseconds that each frame of a series takes. */
function withTimedFrames(result: Dataset, times: Map<number, number>): Dataset {
  if (result.kind !== 'series') return result;
  const frame = async (index: number): Promise<Raster> => {
    const start = performance.now();
    const raster = await result.frame(index);
    if (!times.has(index)) times.set(index, performance.now() - start);
    return raster;
  };
  return { ...result, frame };
}

/** Reads the inputs, runs the operation and records how. Every host's runs come through here. */
export async function runRequest(request: RunRequest, context: JobContext): Promise<Run> {
  const operation = findOperation(request.operation);
  const { method, values } = resolveChoices(operation, request);
  context.progress(0, 'Reading');
  const inputs = await openInputs(operation, request.inputs, context);
  const hashed = await hashInputs(request.inputs);
  const start = performance.now();
  const outcome = await perform(operation, inputs, request, context);
  const elapsed = performance.now() - start;
  const frameTimes = new Map<number, number>();
  const facts = {
    recipe: {
      version: RECIPE_VERSION,
      program: PROGRAM_VERSION,
      operation: operation.name,
      method: method.name,
      parameters: values,
      inputs: hashed,
    },
    summary: outcome.summary,
    figures: outcome.figures,
    finishedAt: new Date().toISOString(),
  } as const;
  return {
    inputs,
    outcome: { ...outcome, result: withTimedFrames(outcome.result, frameTimes) },
    get record() {
      const seconds = (elapsed + sum([...frameTimes.values()])) / 1000;
      return { ...facts, warnings: [...context.warnings], seconds };
    },
  };
}
