import type { OperationInfo } from '../framework/operation';
import type { Parameters } from '../framework/parameter';
import type { Recipe } from '../framework/recipe';
import { formatSetting, labelOf } from './quantities';

export interface Contender {
  readonly recipe: Recipe;
  readonly operation?: OperationInfo;
  /** What its data is called, where that is more than the name of a file. */
  readonly dataName?: string;
}

/** A label has room for no more. */
const MAX_DIFFERENCES = 3;

const fileNameOf = (place: string): string => place.split(/[/\\]/).at(-1) ?? place;

interface Trait {
  /** What is compared, and how it reads. */
  readonly value: string;
  readonly text: string;
}

/** All that may set a run apart, by a key that other runs share, the most telling first. */
function traitsOf({ recipe, operation, dataName }: Contender): Map<string, Trait> {
  const method = operation?.methods.find(({ name }) => name === recipe.method);
  const declared: Partial<Parameters> = { ...operation?.parameters, ...method?.parameters };
  const traits = new Map<string, Trait>();
  traits.set('operation', { value: recipe.operation, text: operation?.label ?? recipe.operation });
  traits.set('method', { value: recipe.method, text: method?.label ?? recipe.method });
  for (const [name, { paths, options, sha256 }] of Object.entries(recipe.inputs)) {
    const file = fileNameOf(paths[0]);
    const text =
      name === 'data'
        ? (dataName ?? file)
        : `${operation?.inputs[name]?.label ?? labelOf(name)} ${file}`;
    traits.set(name, { value: sha256 + JSON.stringify(options ?? {}), text });
  }
  for (const [name, value] of Object.entries(recipe.parameters)) {
    const text = `${declared[name]?.label ?? labelOf(name)} ${formatSetting(value, declared[name])}`;
    if (!traits.has(name)) traits.set(name, { value: `${value}`, text });
  }
  return traits;
}

/** For each run, what sets it apart from the others: "Smoothing 2×", or "Wiener filter". */
export function tellApart(contenders: readonly Contender[]): string[] {
  const all = contenders.map(traitsOf);
  return all.map((traits) => {
    // A setting that another method lacks is no news.
    const differs = ([key, { value }]: [string, Trait]): boolean =>
      all.some((other) => {
        const isAlike = other.get('method')?.value === traits.get('method')?.value;
        return other.has(key) ? other.get(key)?.value !== value : isAlike;
      });
    const texts = [...traits].filter(differs).map(([, { text }]) => text);
    if (texts.length > 0) return texts.slice(0, MAX_DIFFERENCES).join(', ');
    const isFewer = all.some((other) => other.size > traits.size);
    return `${traits.get('method')?.text}, ${isFewer ? 'with nothing added' : 'the same settings'}`;
  });
}
