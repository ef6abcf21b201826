import path from 'node:path';
import type { OperationInfo } from '../core/operation/operation';
import type { Parameter, Value } from '../core/operation/parameter';
import type { Recipe } from '../core/operation/recipe';

export type Shell = 'posix' | 'powershell';

export interface CommandLineOptions {
  /** The recipe's operation. With it, defaults are left out and parameters use their own options. */
  readonly operation?: OperationInfo;
  readonly output?: string;
  /** By default, the usual shell of this platform. */
  readonly shell?: Shell;
}

/** PowerShell reads a comma as a list, and takes typographic quotes for plain ones. */
const QUOTING: Record<Shell, { plain: RegExp; escape(word: string): string }> = {
  posix: { plain: /^[\p{L}\p{N}_+=:,./-]+$/u, escape: (word) => word.replaceAll("'", "'\\''") },
  powershell: {
    plain: /^[\p{L}\p{N}_+=:./\\-]+$/u,
    escape: (word) => word.replace(/['‘-‛]/g, '$&$&'),
  },
};

const PLATFORM_SHELL: Shell = process.platform === 'win32' ? 'powershell' : 'posix';

/** Quotes each word that the shell would otherwise split or expand. */
export function quoteWords(words: readonly string[], shell = PLATFORM_SHELL): string[] {
  const { plain, escape } = QUOTING[shell];
  return words.map((word) => (plain.test(word) ? word : `'${escape(word)}'`));
}

/** Breaks quoted words into lines of about `columns` characters, which a shell joins again. */
export function continuedLines(words: readonly string[], columns: number): string[] {
  const mark = PLATFORM_SHELL === 'posix' ? ' \\' : ' `';
  const phrases: string[] = [];
  words.forEach((word, i) => {
    const isValue = words[i - 1]?.startsWith('-') && !word.startsWith('--');
    phrases.push(isValue ? `${phrases.pop()} ${word}` : word);
  });
  const lines = phrases.slice(0, 1);
  for (const phrase of phrases.slice(1)) {
    const longer = `${lines[lines.length - 1]} ${phrase}`;
    if (longer.length + mark.length <= columns) lines[lines.length - 1] = longer;
    else lines.push(`  ${phrase}`);
  }
  return lines.map((line, i) => (i < lines.length - 1 ? line + mark : line));
}

const optionOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

function parameterWords(name: string, value: Value, declared: Parameter | undefined): string[] {
  if (declared?.default === value) return [];
  if (!declared?.flag || value === false) return ['--set', `${name}=${value}`];
  return value === true ? [optionOf(name)] : [optionOf(name), `${value}`];
}

/** An option takes one path, so a list of frames is named by the folder that holds them. */
const singlePath = (paths: readonly string[]): string =>
  paths.length === 1 ? paths[0] : path.dirname(paths[0]);

/** The arguments of `resolvent` that run a recipe again. */
export function commandWordsOf(recipe: Recipe, options: CommandLineOptions = {}): string[] {
  const { operation, output } = options;
  const method = operation?.methods.find(({ name }) => name === recipe.method);
  const declared = { ...operation?.parameters, ...method?.parameters };
  const { data, ...others } = recipe.inputs;
  const reading = Object.entries(data.options ?? {}).filter(([, value]) => value !== undefined);
  return [
    recipe.operation,
    ...data.paths,
    ...reading.flatMap(([name, value]) => [optionOf(name), `${value}`]),
    ...Object.entries(others).flatMap(([name, { paths }]) => [optionOf(name), singlePath(paths)]),
    ...['--method', recipe.method],
    ...Object.entries(recipe.parameters)
      .filter(([name]) => !(name in others))
      .flatMap(([name, value]) => parameterWords(name, value, declared[name])),
    ...(output === undefined ? [] : ['-o', output]),
  ];
}

/** The command that reproduces a recipe, quoted for a shell. */
export function commandLineOf(recipe: Recipe, options: CommandLineOptions = {}): string {
  return quoteWords(['resolvent', ...commandWordsOf(recipe, options)], options.shell).join(' ');
}
