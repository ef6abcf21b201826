// The two ways in which a user names a program: a command line, or a file chosen in a dialog.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Program } from '../../../../core/device/driver';
import { InputError } from '../../../../core/input-error';

const IS_WINDOWS = process.platform === 'win32';
const EXECUTE_BITS = 0o111;
const SHELL_OPERATOR = /^(\|\|?|&&?|;|<|\d?>>?(&\d)?)$/;

const INTERPRETERS: Readonly<Partial<Record<string, string>>> = {
  '.py': IS_WINDOWS ? 'python' : 'python3',
  '.js': 'node',
  '.mjs': 'node',
  '.cjs': 'node',
  '.jl': 'julia',
  '.r': 'Rscript',
  '.sh': 'sh',
};

/** A word is a run of quoted and bare parts. On Windows a backslash is part of a path. */
const PART = IS_WINDOWS
  ? /'([^']*)'|"([^"]*)"|([^\s'"]+)/g
  : /'([^']*)'|"((?:[^"\\]|\\.)*)"|((?:[^\s'"\\]|\\.)+)/g;
const WORD = new RegExp(`(?:${PART.source})+`, 'g');

function unquoted(word: string): string {
  return word.replace(PART, (_, single?: string, double?: string, bare: string = '') => {
    if (single !== undefined || IS_WINDOWS) return single ?? double ?? bare;
    return double?.replace(/\\(["\\$`])/g, '$1') ?? bare.replace(/\\(.)/g, '$1');
  });
}

/** Splits a command into words as a shell would, but expands nothing. */
export function programOfCommand(command: string): Program {
  const words = command.match(WORD) ?? [];
  const refusal = (cause: string): InputError => new InputError(`--program ${cause}.`, 'program');
  if (command.replace(WORD, '').trim() !== '') {
    throw refusal('has a quotation mark or a backslash with nothing to match; correct it');
  }
  const operator = words.find((word) => SHELL_OPERATOR.test(word));
  if (operator) throw refusal(`runs with no shell, so "${operator}" cannot work; use a script`);
  const [file, ...rest] = words.map(unquoted);
  if (!file) throw refusal('is empty; give a command such as "python3 bench.py"');
  return { file, words: rest };
}

/** An executable file runs by itself, so a `#!` line can pick the interpreter. It runs in its folder. */
export function programOfFile(file: string): Program {
  const folder = path.dirname(file);
  const ending = path.extname(file).toLowerCase();
  const { mode = 0 } = statSync(file, { throwIfNoEntry: false }) ?? {};
  const isExecutable = IS_WINDOWS ? ending === '.exe' : (mode & EXECUTE_BITS) !== 0;
  const interpreter = INTERPRETERS[ending];
  if (interpreter && !(isExecutable && namesInterpreter(file))) {
    return { file: interpreter, words: [file], folder };
  }
  if (isExecutable) return { file, words: [], folder };
  const endings = Object.keys(INTERPRETERS).join(', ');
  throw new InputError(
    `${path.basename(file)} cannot be run; choose an executable file, or a script ending in ${endings}.`,
    'program',
  );
}

/** On some drives every file is executable, with or without a `#!` line. */
function namesInterpreter(script: string): boolean {
  return readFileSync(script, 'latin1').startsWith('#!');
}
