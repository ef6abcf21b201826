import { Option, type Command } from 'commander';
import { InputError } from '../../../main/api/failure';
import type { ReadOptions, Interpretation } from '../../../main/core/data/read-options';
import type { Conversion } from '../../../main/lab/jobs/files';
import { batchFolderOf, runBatch } from '../batch';
import { inputPaths } from '../inputs';
import {
  addCommonOptions,
  addOutputOptions,
  addReadOptions,
  readOptionsOf,
  type CommonOptions,
  type OutputOptions,
} from '../options';
import { runCommand } from '../terminal';

interface ConvertOptions extends CommonOptions, OutputOptions, ReadOptions {
  readonly as?: Interpretation;
}

function convert(paths: string[], options: ConvertOptions): Promise<void> {
  const { format, depth } = options;
  if (options.output === undefined) {
    throw new InputError('convert needs an output; name it with -o, as in -o result.tif.');
  }
  const conversionOf = (inputs: string[], output: string): Conversion => ({
    source: { paths: inputs, options: readOptionsOf(options) },
    interpretation: options.as,
    output,
    depth,
  });
  const folder = batchFolderOf(paths, options);
  if (folder === undefined) {
    const conversion = conversionOf(paths, options.output);
    return runCommand(options, (jobs, terminal) => jobs.run('convert', conversion, terminal));
  }
  return runBatch({ paths, folder, format, depth }, options, (jobs, { input, output }, watcher) =>
    jobs.run('convert', conversionOf([input], output), watcher),
  );
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('Write data in another format, with their values and sample type unchanged.')
    .argument('<input...>', 'a file, several files, a folder of frames or a session');
  const help = 'read a grid of numbers as a picture (frames), or keep all its columns (table)';
  addOutputOptions(command, true).addOption(
    new Option('--as <kind>', help).choices(['auto', 'frames', 'table']),
  );
  addCommonOptions(addReadOptions(command)).action((words: string[], options: ConvertOptions) =>
    convert(inputPaths(words), options),
  );
}
