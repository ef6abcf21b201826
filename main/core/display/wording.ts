// Messages name things as the command line spells them. The window and reports name them by label.
import type { ReadOptions } from '../data/read-options';
import type { OperationInfo } from '../framework/operation';
import type { Parameters } from '../framework/parameter';

export const READ_SECTION = 'How the file is read';

export const READ_LABELS: Readonly<Record<keyof ReadOptions, string>> = {
  columns: 'Columns',
  select: 'Frames',
  channel: 'Channel',
  voxel: 'Voxel size',
  variable: 'Array or sheet',
  spectra: 'Spectra in',
  colour: 'Colour',
  byteOrder: 'Byte order',
  decimal: 'Decimal mark',
  encoding: 'Encoding',
};

/** Where two declare one name, the later label is taken. */
export interface Vocabulary {
  /** Such as a device's. */
  readonly parameters?: readonly Parameters[];
  readonly operations: readonly OperationInfo[];
  readonly items?: readonly { readonly id: string; readonly name: string }[];
}

/** A word by itself, and no part of a file's name. */
const alone = (word: string): RegExp =>
  new RegExp(`(?<=^|[\\s(])${word}(?![\\w/\\\\-]|\\.\\w)`, 'g');

const METHOD = alone('--method ([a-z][a-z-]*)');
const ASSIGNMENT =
  /\b(?:([Uu]se|[Ss]et|[Gg]ive|[Tt]ry|[Aa]dd|with) )?(?:--set )?([a-zA-Z]+)=([\w-]+(?:\.\d+)?)/g;
const OPTION = alone('--(?:set )?([a-z][a-zA-Z-]*)');
const COMPOUND_NAME = alone('([a-z]+[A-Z][a-zA-Z]*)');
const REFUSED_NAME = /^([a-z]\w*)(?= must be )/;
const ITEM_ID = alone('(\\d{4,}-[a-z]+)');
const SWITCH_WORDS = new Map([
  ['true', 'on'],
  ['false', 'off'],
]);

const camelCase = (flag: string): string =>
  flag.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

function labelsOf({ operations, parameters = [] }: Vocabulary): Map<string, string> {
  const declarations: Readonly<Record<string, { readonly label: string }>>[] = [
    ...parameters,
    ...operations.flatMap((one) => [
      one.inputs,
      ...one.methods.map((method) => method.parameters),
      one.parameters,
    ]),
  ];
  const declared = declarations.flatMap((group) => Object.entries(group));
  return new Map([
    ...declared.map(([name, { label }]) => [name, label] as const),
    ...Object.entries(READ_LABELS),
  ]);
}

/** The ids of the items that a message names. */
export const itemsNamedIn = (message: string): string[] => message.match(ITEM_ID) ?? [];

/** Unknown names are left as they are. */
export function inLabelWords(message: string, vocabulary: Vocabulary): string {
  const labels = labelsOf(vocabulary);
  const methods = vocabulary.operations.flatMap((operation) => operation.methods).reverse();
  const labelled = (whole: string, name: string): string =>
    labels.has(camelCase(name)) ? `“${labels.get(camelCase(name))}”` : whole;
  return message
    .replace(METHOD, (whole, name: string) => {
      const method = methods.find((candidate) => candidate.name === name);
      return method ? `the method “${method.label}”` : whole;
    })
    .replace(ASSIGNMENT, (whole, verb: string | undefined, name: string, value: string) => {
      if (!labels.has(name)) return whole;
      const [label, setting] = [labelled(name, name), SWITCH_WORDS.get(value) ?? value];
      if (!verb || verb === 'with') return `${verb ?? ''} ${label} set to ${setting}`.trimStart();
      const order = SWITCH_WORDS.has(value)
        ? `turn ${setting} ${label}`
        : `set ${label} to ${setting}`;
      return /^[A-Z]/.test(verb) ? order[0].toUpperCase() + order.slice(1) : order;
    })
    .replace(OPTION, labelled)
    .replace(COMPOUND_NAME, labelled)
    .replace(REFUSED_NAME, labelled)
    .replace(ITEM_ID, (id) => {
      const item = vocabulary.items?.find((candidate) => candidate.id === id);
      return item ? `“${item.name}”` : id;
    });
}

const PSF_EXAMPLE = /\b(as in|such as|try|or) ([a-z]+):[\w,]*\w(?:\.\d+)?/g;

/** Where the PSF is chosen from a list, "such as widefield:520,1.4" names an entry of that list. */
export function inPsfListWords(
  message: string,
  models: readonly { readonly name: string; readonly label: string }[],
): string {
  return message.replace(PSF_EXAMPLE, (whole, lead: string, name: string) => {
    const model = models.find((candidate) => candidate.name === name);
    return model ? `${lead === 'as in' ? 'under' : lead} “${model.label}”` : whole;
  });
}

/** As `inLabelWords`, and it points to the reading options where the message names one. */
export function inWindowWords(message: string, vocabulary: Vocabulary): string {
  const flags = Array.from(message.matchAll(OPTION), ([, flag]) => camelCase(flag));
  const isOfReading = flags.some((name) => Object.hasOwn(READ_LABELS, name));
  return inLabelWords(message, vocabulary) + (isOfReading ? ` See “${READ_SECTION}”.` : '');
}
