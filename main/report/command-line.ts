import path from 'node:path';
import { kebabCase } from '../api/option-names';
import type { OperationInfo } from '../core/framework/operation';
import type { Parameter, Value } from '../core/framework/parameter';
import type { Recipe, Source } from '../core/framework/recipe';

export type Shell = 'posix' | 'powershell';

export interface CommandLineOptions {
  /** The recipe's operation. With it, defaults are left out and parameters use their own options. */
  readonly operation?: OperationInfo;
  readonly output?: string;
  /**
   * The result's folder in a session. An option takes one path, so where a dark or a calibrator is a
   * list of files, the command replays this folder. Without it, the files' own folder stands for them.
   */
  readonly storedAt?: string;
  /** By default, the usual shell of this platform. */
  readonly shell?: Shell;
}

/**
 * PowerShell reads a comma as a list, splits a word such as -a.tif at its dot, and takes typographic
 * quotes for plain ones.
 */
const QUOTING: Record<Shell, { plain: RegExp; escape(word: string): string }> = {
  posix: { plain: /^[\p{L}\p{N}_+=:,./-]+$/u, escape: (word) => word.replaceAll("'", "'\\''") },
  powershell: {
    plain: /^(?!-\p{L}.*[.:])[\p{L}\p{N}_+=:./\\-]+$/u,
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

const optionOf = (name: string): string => `--${kebabCase(name)}`;

function parameterWords(name: string, value: Value, declared: Parameter | undefined): string[] {
  if (declared?.default === value) return [];
  if (!declared?.flag || value === false) return ['--set', `${name}=${value}`];
  return value === true ? [optionOf(name)] : [optionOf(name), `${value}`];
}

/** The data comes first, with plain reading options; each other input has its own under `--read`. */
function inputWords(name: string, { paths, options = {} }: Source): string[] {
  const reading = Object.entries(options).filter(([, value]) => value !== undefined);
  if (name === 'data') {
    return [...paths, ...reading.flatMap(([option, value]) => [optionOf(option), `${value}`])];
  }
  const place = paths.length === 1 ? paths[0] : path.dirname(paths[0]);
  const settings = reading.map(([option, value]) => `${name}.${kebabCase(option)}=${value}`);
  return [optionOf(name), place, ...settings.flatMap((setting) => ['--read', setting])];
}

/** The arguments of `resolvent` that run a recipe again. */
export function commandWordsOf(recipe: Recipe, options: CommandLineOptions = {}): string[] {
  const { operation, output, storedAt } = options;
  const writing = output === undefined ? [] : ['-o', output];
  const { data, ...others } = recipe.inputs;
  const hasList = Object.values(others).some(({ paths }) => paths.length > 1);
  if (hasList && storedAt !== undefined) return ['replay', storedAt, ...writing];
  const method = operation?.methods.find(({ name }) => name === recipe.method);
  const declared = { ...operation?.parameters, ...method?.parameters };
  return [
    recipe.operation,
    ...Object.entries({ data, ...others }).flatMap(([name, source]) => inputWords(name, source)),
    ...['--method', recipe.method],
    ...Object.entries(recipe.parameters)
      .filter(([name]) => !(name in others))
      .flatMap(([name, value]) => parameterWords(name, value, declared[name])),
    ...writing,
  ];
}

/** The command that reproduces a recipe, quoted for a shell. */
export function commandLineOf(recipe: Recipe, options: CommandLineOptions = {}): string {
  return quoteWords(['resolvent', ...commandWordsOf(recipe, options)], options.shell).join(' ');
}
