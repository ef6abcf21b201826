import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { OperationInfo } from '../../../main/core/operation/operation';
import type { Parameters, Value } from '../../../main/core/operation/parameter';
import type { Source } from '../../../main/core/operation/recipe';
import type { RunRequest } from '../../../main/lab/run';
import {
  addCommonOptions,
  addParameterOptions,
  addReadOptions,
  parameterValuesOf,
  readOptionsOf,
} from '../options';
import { runCommand } from '../terminal';

function allParameters(operation: OperationInfo): Parameters {
  const ofMethods = operation.methods.map((method) => method.parameters);
  return Object.assign({}, ...ofMethods, operation.parameters);
}

/** Tells a file from a value where one name takes both, as in `--psf gaussian:2` and `--psf a.csv`. */
function isFileName(value: Value): value is string {
  if (typeof value !== 'string') return false;
  const isModel = /^[a-z]{2,}:/.test(value) && !value.startsWith('scene:');
  return existsSync(value) || (!isModel && /[/\\:]|\.[a-z]\w*$/i.test(value));
}

function requestOf(operation: OperationInfo, paths: string[], command: Command): RunRequest {
  const options = command.opts();
  const declared = allParameters(operation);
  const inputs: Record<string, Source> = { data: { paths, options: readOptionsOf(options) } };
  const given = { ...parameterValuesOf(command, declared) };
  for (const name of Object.keys(operation.inputs)) {
    if (name !== 'data' && name in options) given[name] = options[name];
  }
  const parameters: Record<string, Value> = {};
  for (const [name, value] of Object.entries(given)) {
    const isInput = name !== 'data' && Object.hasOwn(operation.inputs, name);
    if (isInput && (!(name in declared) || isFileName(value)))
      inputs[name] = { paths: [`${value}`] };
    else parameters[name] = value;
  }
  return { operation: operation.name, method: options.method, parameters, inputs };
}

/** Builds the command for an operation from its declaration. */
export function addOperationCommand(program: Command, operation: OperationInfo): void {
  const parameters = allParameters(operation);
  const command = program
    .command(operation.name)
    .description(operation.description)
    .argument('<input...>', operation.inputs.data.help)
    .option('-o, --output <file>', 'write the result, in the format of the ending')
    .option('--method <name>', operation.methods.map((method) => method.name).join(', '));
  for (const [name, { help }] of Object.entries(operation.inputs)) {
    if (name !== 'data' && !parameters[name]?.flag) command.option(`--${name} <file>`, help);
  }
  addParameterOptions(command, parameters)
    .option('--report <file>', 'write a report, as .html or .pdf')
    .option('--title <text>', 'the title of the report');
  addCommonOptions(addReadOptions(command)).action(async (paths: string[], options) => {
    const request = requestOf(operation, paths, command);
    const report = options.report ? { file: options.report, title: options.title } : undefined;
    await runCommand(options, (jobs, terminal) =>
      jobs.run('runToFiles', { request, output: options.output, report }, terminal),
    );
  });
}
