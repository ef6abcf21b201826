import { RECIPE_VERSION, type Recipe } from '../core/framework/recipe';
import { parseAnnotation } from './annotation';
import { InputFile } from './files/input-file';
import { detectFormat } from './formats';
import { parseJson } from './json';
import { readText } from './text/encoding';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isText = (value: unknown): boolean => typeof value === 'string';

function isSource(source: unknown): boolean {
  if (!isFields(source) || !Array.isArray(source.paths)) return false;
  const { paths, sha256, options = {} } = source;
  if (paths.length === 0 || ![sha256, ...paths].every(isText) || !isFields(options)) return false;
  const { channel = 1, ...others } = options;
  return Number.isInteger(channel) && Object.values(others).every(isText);
}

function isRecipe(value: unknown): value is Recipe {
  if (!isFields(value) || !isFields(value.parameters) || !isFields(value.inputs)) return false;
  return (
    [value.program, value.operation, value.method].every(isText) &&
    Object.values(value.parameters).every((setting) => typeof setting !== 'object') &&
    Object.values(value.inputs).every(isSource)
  );
}

async function findRecipe(file: InputFile): Promise<unknown> {
  const format = detectFormat(file);
  if (format.annotationOf) return parseAnnotation(await format.annotationOf(file)).recipe;
  const { text } = await readText(file);
  if (!text.trimStart().startsWith('{')) return undefined;
  const json = parseJson(text);
  if (!isFields(json)) throw file.damaged('it is not valid JSON');
  return json.recipe ?? json;
}

/** The recipe in an exported result, or in a JSON file that is a recipe or has a `recipe` field. */
export async function readRecipe(location: string): Promise<Recipe> {
  const file = new InputFile(location);
  const found = await file.whileOpen(() => findRecipe(file));
  if (!isFields(found) || found.version === undefined) {
    throw file.refusal(
      'holds no recipe; give a result saved as TIFF, FITS, NPY, PNG or JPEG, or a --recipe file',
    );
  }
  if (found.version !== RECIPE_VERSION) {
    throw file.refusal('has a recipe from a later version of Resolvent; update the program');
  }
  if (!isRecipe(found)) throw file.damaged('its recipe is incomplete');
  return found;
}
