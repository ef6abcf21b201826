// The lab's messages name options as the command line spells them. The window names its controls.
import type { MethodInfo, OperationInfo, ReadOptions } from '../../main/api/types';

export const READ_SECTION = 'How the file is read';
export const READ_LABELS: Readonly<Record<keyof ReadOptions, string>> = {
  columns: 'Columns',
  select: 'Frames',
  channel: 'Channel',
  byteOrder: 'Byte order',
  decimal: 'Decimal mark',
  encoding: 'Encoding',
};

const METHOD = /(?<=^|\s)--method ([a-z][a-z-]*)/g;
const ASSIGNMENT = /\b(?:use --set|use|set) ([a-zA-Z]+)=([\w-]+(?:\.\d+)?)/g;
const OPTION = /(?<=^|[\s(])--([a-z][a-z-]*)(?![\w-]|\.\w)/g;
const SWITCH_WORDS = new Map([
  ['true', 'on'],
  ['false', 'off'],
]);

const camelCase = (flag: string): string =>
  flag.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

function labelsOf({ inputs, parameters, methods }: OperationInfo): [string, string][] {
  return [inputs, ...methods.map((method) => method.parameters), parameters].flatMap((declared) =>
    Object.entries<{ label: string }>(declared).map(([name, { label }]): [string, string] => [
      name,
      label,
    ]),
  );
}

/** Where operations share a name, the last one's label is taken. Unknown names are left as they are. */
export function inWindowWords(message: string, operations: readonly OperationInfo[]): string {
  const readLabels = new Map(Object.entries(READ_LABELS));
  const labels = new Map([...operations.flatMap(labelsOf), ...readLabels]);
  const methods = new Map<string, MethodInfo>(
    operations.flatMap((operation) => operation.methods.map((method) => [method.name, method])),
  );
  const reworded = message
    .replace(METHOD, (whole, name: string) =>
      methods.has(name) ? `the method “${methods.get(name)?.label}”` : whole,
    )
    .replace(ASSIGNMENT, (whole, name: string, value: string) =>
      labels.has(name) ? `set “${labels.get(name)}” to ${SWITCH_WORDS.get(value) ?? value}` : whole,
    )
    .replace(OPTION, (whole, flag: string) =>
      labels.has(camelCase(flag)) ? `“${labels.get(camelCase(flag))}”` : whole,
    );
  const flags = Array.from(message.matchAll(OPTION), ([, flag]) => camelCase(flag));
  const isOfReading = flags.some((name) => readLabels.has(name));
  return isOfReading ? `${reworded} See “${READ_SECTION}”.` : reworded;
}
