import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions } from '../../main/core/data/read-options';
import type { Parameters, Values } from '../../main/core/operation/parameter';

export interface CommonOptions {
  readonly json?: boolean;
  readonly threads?: number;
}

const MOST_THREADS = 256;

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

export function addCommonOptions(command: Command): Command {
  return command
    .option('--json', 'print one JSON object on standard output')
    .option('--threads <count>', 'threads to use', wholeNumberUpTo(MOST_THREADS));
}

export function addReadOptions(command: Command): Command {
  return command
    .option('--columns <x,y>', 'the columns of a table to take, counted from 1')
    .option('--select <range>', 'the frames to take, counted from 1, such as 1-20,25')
    .option('--channel <number>', 'the channel of a stack, from 1', wholeNumberUpTo(65535))
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(new Option('--byte-order <order>', 'of a SER file').choices(['little', 'big']));
}

export function readOptionsOf(options: ReadOptions): ReadOptions {
  const { columns, select, channel, encoding, decimal, byteOrder } = options;
  return { columns, select, channel, encoding, decimal, byteOrder };
}

function collectSetting(text: string, earlier: Values = {}): Values {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
}

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();

/** Adds `--set`, and an option for each parameter that is declared as a flag. */
export function addParameterOptions(command: Command, parameters: Parameters): Command {
  for (const [name, { flag, kind, help }] of Object.entries(parameters)) {
    if (flag) command.option(`--${kebabCase(name)}${kind === 'switch' ? '' : ' <value>'}`, help);
  }
  return command.option('--set <name=value>', 'set a parameter; may be repeated', collectSetting);
}

/** The values given by the options that `addParameterOptions` adds, as yet unchecked. */
export function parameterValuesOf(command: Command, parameters: Parameters): Values {
  const options = command.opts();
  const given = Object.keys(parameters).filter((name) => parameters[name].flag && name in options);
  return { ...Object.fromEntries(given.map((name) => [name, options[name]])), ...options.set };
}
