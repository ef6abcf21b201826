import type { Command } from 'commander';
import { addCommonOptions } from '../options';
import { runCommand } from '../terminal';

export function addExperimentsCommand(program: Command): void {
  const command = program
    .command('experiments')
    .description('Rerun the experiments of the source papers, as one page and tables of numbers.')
    .argument('[name...]', 'only these experiments, such as corridors')
    .requiredOption('-o, --output <folder>', 'the folder for the page and the tables');
  addCommonOptions(command).action((names: string[], options) =>
    runCommand(options, (jobs, terminal) =>
      jobs.run('runExperiments', { folder: options.output, names }, terminal),
    ),
  );
}
