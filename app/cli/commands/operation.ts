import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command, type OptionValues } from 'commander';
import { InputError } from '../../../main/api/failure';
import { kebabCase } from '../../../main/api/option-names';
import type { OperationInfo } from '../../../main/core/framework/operation';
import type { Parameters, Value } from '../../../main/core/framework/parameter';
import type { Source } from '../../../main/core/framework/recipe';
import { describeMethods } from '../../../main/lab/runs/operation-help';
import type { ReportRequest } from '../../../main/lab/reports/report-file';
import type { RunRequest } from '../../../main/lab/runs/run';
import { batchFolderOf, runBatch } from '../batch';
import { inputPaths } from '../inputs';
import {
  addCommonOptions,
  addOutputOptions,
  addParameterOptions,
  addReadOptions,
  parameterValuesOf,
  parseReadOptions,
  readOptionsOf,
} from '../options';
import { collectTable, tablesBeside } from '../table-option';
import { runCommand } from '../terminal';

/** Operations that are run for their summary, and so need no output. */
const SUMMARY_OPERATIONS = ['compare', 'measure'];

/** By input, the settings of `--read INPUT.NAME=VALUE`. */
type Readings = ReadonlyMap<string, readonly string[]>;

function allParameters(operation: OperationInfo): Parameters {
  const ofMethods = operation.methods.map((method) => method.parameters);
  return Object.assign({}, ...ofMethods, operation.parameters);
}

/** Tells a file from a value where one name takes both, as in `--psf gaussian:2` and `--psf a.csv`. */
function isFileName(value: Value): value is string {
  if (typeof value !== 'string') return false;
  if (/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(value)) return false;
  const isModel = /^[a-z]{2,}:/.test(value) && !value.startsWith('scene:');
  return existsSync(value) || (!isModel && /[/\\:*?]|\.[a-z]\w*$/i.test(value));
}

function collectReading(text: string, earlier: Readings = new Map()): Readings {
  const [, input, setting] = /^(\w+)\.([\w-]+=.*)$/.exec(text) ?? [];
  if (!input)
    throw new InvalidArgumentError('Write it as INPUT.OPTION=VALUE, such as psf.columns=1,3.');
  return new Map(earlier).set(input, [...(earlier.get(input) ?? []), setting]);
}

function withReadings(
  inputs: Record<string, Source>,
  readings: Readings = new Map(),
): Record<string, Source> {
  const read = [...readings].map(([name, settings]) => {
    if (!Object.hasOwn(inputs, name)) {
      throw new InputError(
        `--read names "${name}", but no such file was given; add --${name} FILE.`,
      );
    }
    const options = { ...inputs[name].options, ...parseReadOptions(settings) };
    return [name, { ...inputs[name], options }];
  });
  return { ...inputs, ...Object.fromEntries(read) };
}

function requestOf(operation: OperationInfo, paths: string[], command: Command): RunRequest {
  const options = command.opts();
  const declared = allParameters(operation);
  const inputs: Record<string, Source> = { data: { paths, options: readOptionsOf(options) } };
  const given = { ...parameterValuesOf(command, declared) };
  for (const name of Object.keys(operation.inputs)) {
    if (name !== 'data' && name in options) given[name] = options[name];
  }
  // The decimal mark only settles ties, so it can serve every file.
  const shared = options.decimal && { options: { decimal: options.decimal } };
  const parameters: Record<string, Value> = {};
  for (const [name, value] of Object.entries(given)) {
    const isInput = name !== 'data' && Object.hasOwn(operation.inputs, name);
    if (isInput && (!(name in declared) || isFileName(value)))
      inputs[name] = { paths: inputPaths([`${value}`]), ...shared };
    else parameters[name] = value;
  }
  return {
    operation: operation.name,
    method: options.method,
    parameters,
    inputs: withReadings(inputs, options.read),
  };
}

function reportOf({ report: file, title, notes, short }: OptionValues): ReportRequest | undefined {
  return file === undefined ? undefined : { file, title, notes, short };
}

function runEach(request: RunRequest, folder: string, command: Command): Promise<void> {
  const options = command.opts();
  const { format, depth } = options;
  const single = ['recipe', 'savePsf'].find((name) => name in options);
  if (single)
    throw new InputError(
      `--${kebabCase(single)} is for one result; leave it out, or give one input and -o FILE.`,
    );
  const { data } = request.inputs;
  const batch = { paths: data.paths, folder, format, depth, request, report: reportOf(options) };
  return runBatch(batch, options, (jobs, { input, output, store }, watcher) => {
    const inputs = { ...request.inputs, data: { ...data, paths: [input] } };
    const tables = tablesBeside(output, options.table);
    return jobs.run(
      'runToFiles',
      { request: { ...request, inputs }, output, depth, store, tables },
      watcher,
    );
  });
}

function run(operation: OperationInfo, paths: string[], command: Command): Promise<void> {
  const options = command.opts();
  const request = requestOf(operation, paths, command);
  const folder = operation.eachFile ? batchFolderOf(paths, options) : undefined;
  if (folder !== undefined) return runEach(request, folder, command);
  const { output, depth, recipe, savePsf, table: tables, json, truth } = options;
  const report = reportOf(options);
  const mustKeep = !json && !truth && !SUMMARY_OPERATIONS.includes(operation.name);
  return runCommand(options, (jobs, terminal) =>
    jobs.run(
      'runToFiles',
      { request, output, depth, report, recipe, savePsf, tables, mustKeep },
      terminal,
    ),
  );
}

/** Builds the command for an operation from its declaration. */
export function addOperationCommand(program: Command, operation: OperationInfo): void {
  const parameters = allParameters(operation);
  const command = program
    .command(operation.name)
    .description(operation.description)
    .argument('<input...>', operation.inputs.data.help)
    .addHelpText('after', () => `\n${describeMethods(operation)}`);
  addOutputOptions(command, operation.eachFile);
  command.option('--method <name>', operation.methods.map((method) => method.name).join(', '));
  for (const [name, { help }] of Object.entries(operation.inputs)) {
    if (name !== 'data' && !parameters[name]?.flag)
      command.option(`--${kebabCase(name)} <file>`, help);
  }
  addParameterOptions(command, parameters)
    .option('--report <file>', 'write a report, as .pdf, .html, .json or .csv')
    .option('--title <text>', 'the title of the report')
    .option('--notes <text>', 'remarks to put in the report')
    .option('--short', 'make the report one page a result')
    .option(
      '--table <[name=]file>',
      "write the result's table, such as its lines or points, as .csv",
      collectTable,
    )
    .option('--recipe <file>', 'write the recipe as .json, for replay');
  if ('psf' in operation.inputs)
    command.option(
      '--save-psf <file>',
      'write the PSF that was used, to give as --psf for other files',
    );
  addReadOptions(command).option(
    '--read <input.option=value>',
    'a reading option for another input, such as truth.channel=2',
    collectReading,
  );
  addCommonOptions(command).action((words: string[]) => run(operation, inputPaths(words), command));
}
