import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { readOptionsSchema, valuesSchema } from '../../api/schemas';
import { InputError } from '../../core/input-error';
import { RECIPE_VERSION, type Recipe } from '../../core/framework/recipe';
import { isFolder, readRecipe } from '../../formats';
import { parseJson } from '../../formats/json';
import { REPORT_FORMAT, REPORT_VERSION } from '../../report/numbers';
import { checked } from '../session/files';
import { withPresentPaths } from '../session/lineage';
import {
  findItemAt,
  isSession,
  itemFolder,
  readSession,
  sessionFolderOf,
} from '../session/read-session';
import { readResult } from '../session/results';
import { findResult } from './session-report';

export interface FoundRecipe {
  readonly recipe: Recipe;
  /** The file or the result's folder that holds it. */
  readonly place: string;
}

const sourceSchema = z.object({
  paths: z.array(z.string()).min(1),
  options: readOptionsSchema.optional(),
  sha256: z.string(),
});

const recipeSchema = z.object({
  version: z.literal(RECIPE_VERSION),
  program: z.string(),
  operation: z.string(),
  method: z.string(),
  parameters: valuesSchema,
  inputs: z.record(z.string(), sourceSchema),
});

const versionedSchema = z.looseObject({ version: z.int().positive() });
const markSchema = z.looseObject({ format: z.literal(REPORT_FORMAT) });
const reportSchema = z.object({
  results: z.array(z.object({ id: z.string().optional(), recipe: z.unknown() })),
});

function refuseLaterVersion(stored: unknown, newest: number, place: string): void {
  if (checked(stored, versionedSchema, place).version <= newest) return;
  throw new InputError(`${place} was made by a later version of Resolvent; update the program.`);
}

function checkedRecipe(stored: unknown, place: string): FoundRecipe {
  refuseLaterVersion(stored, RECIPE_VERSION, place);
  return { recipe: checked(stored, recipeSchema, place), place };
}

function chooseResult<T extends { readonly id?: string }>(
  results: readonly T[],
  wanted: string | undefined,
  place: string,
): T {
  if (results.length === 0)
    throw new InputError(`${place} holds no result; there is nothing to replay.`);
  if (wanted !== undefined) return findResult(results, wanted, place);
  if (results.length === 1) return results[0];
  const ids = results.map(({ id }) => id).join(', ');
  throw new InputError(`${place} holds several results; add --result with one of ${ids}.`);
}

async function recipeInFolder(place: string, wanted: string | undefined): Promise<FoundRecipe> {
  const item = await findItemAt(place);
  const home = item ? sessionFolderOf(place) : place;
  // A result's folder may have been copied out of its session.
  const session = item && !isSession(home) ? undefined : await readSession(home);
  const results = (item ? [item] : (session?.items ?? [])).filter(({ kind }) => kind === 'result');
  const { id } = chooseResult(results, wanted, place);
  const folder = item ? place : itemFolder(place, id);
  const { recipe } = checkedRecipe((await readResult(folder)).record.recipe, folder);
  return { recipe: session ? withPresentPaths(session, recipe) : recipe, place: folder };
}

/** Undefined for any other file, whose faults are then for `readRecipe` to name. */
async function readJsonReport(file: string): Promise<unknown> {
  if (path.extname(file).toLowerCase() !== '.json') return undefined;
  const text = await readFile(file, 'utf8').catch(() => '');
  return markSchema.safeParse(parseJson(text.trimStart())).data;
}

/**
 * The recipe in a recipe file, an exported result, a JSON report, a session or a result's folder.
 * @param wanted The id of a result, where the place holds several.
 */
export async function findRecipe(place: string, wanted?: string): Promise<FoundRecipe> {
  if (await isFolder(place)) return recipeInFolder(place, wanted);
  const report = await readJsonReport(place);
  if (report) refuseLaterVersion(report, REPORT_VERSION, place);
  const results: z.output<typeof reportSchema>['results'] = report
    ? checked(report, reportSchema, place).results
    : [{ recipe: await readRecipe(place) }];
  return checkedRecipe(chooseResult(results, wanted, place).recipe, place);
}
