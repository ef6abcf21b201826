import type { Command } from 'commander';
import { addCommonOptions, addReadOptions, readOptionsOf } from '../options';
import { runCommand } from '../terminal';

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('Write data in another format, with its values and sample type unchanged.')
    .argument('<input...>', 'a file, several files, a folder of frames or a session')
    .requiredOption('-o, --output <file>', 'the file to write, in the format of its ending');
  addCommonOptions(addReadOptions(command)).action((paths: string[], options) => {
    const source = { paths, options: readOptionsOf(options) };
    return runCommand(options, (jobs, terminal) =>
      jobs.run('convert', { source, output: options.output }, terminal),
    );
  });
}
