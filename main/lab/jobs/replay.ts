import path from 'node:path';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import type { Source } from '../../core/framework/recipe';
import { checkOutputs } from '../../formats';
import { runToFiles, type FileRun } from './files';
import { PROGRAM_VERSION } from '../system/version';
import type { JobContext } from '../workers/protocol';
import { findRecipe, type FoundRecipe } from '../reports/find-recipe';
import { locateInput } from '../reports/locate-input';

export interface Replay extends Omit<FileRun, 'request'> {
  /** What holds the recipe. */
  readonly place: string;
  /** The id of a result, where the place holds several. */
  readonly result?: string;
  /** Refuse an input that has changed, where the usual course is to warn. */
  readonly strict?: boolean;
}

async function presentInputs(
  { recipe, place }: FoundRecipe,
  strict: boolean,
  context: JobContext,
): Promise<{ inputs: Record<string, Source>; changed: string[] }> {
  const inputs: Record<string, Source> = {};
  const changed: string[] = [];
  for (const [name, recorded] of Object.entries(recipe.inputs)) {
    const found = await locateInput(recorded, path.dirname(path.resolve(place)));
    if (found.state === 'missing') {
      throw new InputError(
        `The ${name} input ${found.file} is missing; put it back, or beside ${place}.`,
      );
    }
    const input = `The ${name} input ${recorded.paths[0]}`;
    if (found.state === 'moved')
      context.warn(`${input} was found unchanged at ${found.source.paths[0]}.`);
    if (found.state === 'changed') {
      const fault = `${input} has changed since the recipe was made`;
      if (strict) throw new InputError(`${fault}; put the original back, or leave out --strict.`);
      context.warn(`${fault}, so the result may differ.`);
      changed.push(name);
    }
    inputs[name] = found.source;
  }
  return { inputs, changed };
}

/** Runs a stored recipe again. Returns the summary, as `--json` prints it. */
export async function replay(
  { place, result, strict = false, ...files }: Replay,
  context: JobContext,
): Promise<JsonObject> {
  const found = await findRecipe(place, result);
  await checkOutputs([files.output ?? [], files.report?.file ?? []].flat(), [found.place]);
  const { program, operation, method, parameters } = found.recipe;
  if (program !== PROGRAM_VERSION) {
    context.warn(
      `The recipe is from Resolvent ${program} and this is ${PROGRAM_VERSION}, so the result may differ.`,
    );
  }
  const { inputs, changed } = await presentInputs(found, strict, context);
  const summary = await runToFiles(
    { ...files, request: { operation, method, parameters, inputs } },
    context,
  );
  return { operation, ...summary, changedInputs: changed };
}
