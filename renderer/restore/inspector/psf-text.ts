import type { Catalogue } from '../../../main/api/routes/workbench';
import type { DataKind, NumberParameter, Parameters, Values } from '../../../main/api/types';

export type PsfModel = Catalogue['psfModels'][number];
type PsfArgument = PsfModel['arguments'][number];

/** With more arguments than this, the optional ones are folded away. */
const MOST_UNFOLDED = 2;

/** Splits `motion:15,30` into its name and its words. */
export function splitPsf(text: string): { name: string; words: string[] } {
  const [name, body] = text.split(':').map((part) => part.trim());
  return { name: name.toLowerCase(), words: body ? body.split(',') : [] };
}

function argumentsFor(model: PsfModel, kind: DataKind): PsfArgument[] {
  return model.arguments.filter(({ imagesOnly }) => kind !== 'spectrum' || !imagesOnly);
}

function parameterOf(
  argument: PsfArgument,
  isCrowded: boolean,
  axisUnit?: string,
): NumberParameter {
  const { label, slider, quantity, optional } = argument;
  const isOnAxis = axisUnit !== undefined;
  const isSamples = isOnAxis && quantity === 'length';
  return {
    kind: 'number',
    label,
    slider,
    unit: isSamples ? 'samples' : (argument.unit ?? axisUnit),
    help: isSamples && axisUnit ? `Or give it with the axis's unit, as in 0.5${axisUnit}.` : '',
    advanced: optional && isCrowded,
  };
}

/** A model's arguments as a form. `axisUnit` is that of a spectrum, and empty if it has none. */
export function psfParameters(model: PsfModel, kind: DataKind, axisUnit?: string): Parameters {
  const shown = argumentsFor(model, kind);
  const isCrowded = shown.length > MOST_UNFOLDED;
  return Object.fromEntries(shown.map((one) => [one.name, parameterOf(one, isCrowded, axisUnit)]));
}

/** A word with a unit, such as `0.3nm`, stays text. */
export function psfValues(model: PsfModel, words: readonly string[]): Values {
  const given = model.arguments.slice(0, words.length).map(({ name }, index) => {
    const word = words[index].trim();
    return [name, Number.isFinite(Number(word)) && word ? Number(word) : word];
  });
  return Object.fromEntries(given.filter(([, value]) => value !== ''));
}

/** Arguments go by position, so those before the last one that is given take their defaults. */
export function psfText(model: PsfModel, values: Values): string {
  const needed = model.arguments.map(({ name, optional }) => !optional || name in values);
  const written = model.arguments.slice(0, needed.lastIndexOf(true) + 1);
  return `${model.name}:${written.map((one) => values[one.name] ?? one.default ?? '').join(',')}`;
}
