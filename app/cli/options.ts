import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../main/api/failure';
import { kebabCase } from '../../main/api/option-names';
import type { ReadOptions } from '../../main/core/data/read-options';
import type { Parameters, Values } from '../../main/core/framework/parameter';
import type { Depth } from '../../main/lab/jobs/files';

export interface CommonOptions {
  readonly json?: boolean;
  readonly threads?: number;
}

const MAX_THREADS = 256;

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

export function addCommonOptions(command: Command): Command {
  return command
    .option('--json', 'print one JSON object on standard output')
    .option('--threads <count>', 'threads to use', wholeNumberUpTo(MAX_THREADS));
}

export interface OutputOptions {
  readonly output?: string;
  readonly format?: string;
  readonly depth?: Depth;
}

function parseDepth(text: string): Depth {
  const depth = ([8, 16, 32] as const).find((bits) => `${bits}` === text);
  if (depth) return depth;
  throw new InvalidArgumentError('Give 8 or 16 for integers, or 32 for floating point.');
}

export function addOutputOptions(command: Command, batch = false): Command {
  const help = 'write the result, in the format of the ending';
  command
    .option(
      '-o, --output <file>',
      batch ? `${help}; a folder takes one result for each input` : help,
    )
    .option(
      '--depth <bits>',
      'write 8-bit or 16-bit integers, or 32-bit floating point',
      parseDepth,
    );
  return batch
    ? command.option('--format <ending>', 'the format of the results in a folder, such as tif')
    : command;
}

export function addReadOptions(command: Command): Command {
  return command
    .option('--columns <x,y>', 'the columns of a table, by heading or from 1; "1,2-9" makes a set')
    .option('--select <range>', 'the frames or spectra to take, counted from 1, such as 1-20,25')
    .option(
      '--channel <number>',
      'the channel of a stack or colour image, from 1',
      wholeNumberUpTo(65535),
    )
    .option(
      '--variable <name>',
      'the array of a MATLAB, HDF5 or NPZ file, or X,Y; the sheet of a workbook',
    )
    .addOption(
      new Option('--spectra <layout>', 'take each row or column as a spectrum').choices([
        'rows',
        'columns',
      ]),
    )
    .addOption(
      new Option(
        '--colour <on|off>',
        'three planes as RGB, and a Bayer mosaic interpolated',
      ).choices(['on', 'off']),
    )
    .option('--voxel <xy,z>', 'the voxel of a z-stack in µm, such as 0.1,0.3')
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
    .addOption(
      new Option('--decimal <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
    )
    .addOption(new Option('--byte-order <order>', 'of a SER file').choices(['little', 'big']));
}

/** The options for `ReadOptions`, given as `NAME=VALUE` and checked as their own flags are. */
export function parseReadOptions(settings: readonly string[]): ReadOptions {
  const parser = addReadOptions(new Command())
    .exitOverride(({ message }) => {
      throw new InputError(message.replace(/^error:/, 'In --read:'));
    })
    .configureOutput({ outputError: () => undefined });
  return parser
    .parse(
      settings.map((setting) => `--${setting}`),
      { from: 'user' },
    )
    .opts();
}

/** In the order in which a recipe lists them. */
const READ_OPTIONS: readonly (keyof ReadOptions)[] = [
  'columns',
  'select',
  'channel',
  'voxel',
  'variable',
  'spectra',
  'colour',
  'encoding',
  'decimal',
  'byteOrder',
];

export function readOptionsOf(options: ReadOptions): ReadOptions {
  return Object.fromEntries(READ_OPTIONS.map((name) => [name, options[name]]));
}

function collectSetting(text: string, earlier: Values = {}): Values {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
}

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
