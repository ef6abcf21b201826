import type { Command } from 'commander';
import { addCommonOptions, addOutputOptions } from '../options';
import { runCommand } from '../terminal';

const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(','),
];

function addWordOptions(command: Command): Command {
  return command
    .option('--title <text>', 'the title of the report')
    .option('--notes <text>', 'a paragraph under the title')
    .option('--short', 'one page a result');
}

function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('Report on a session, on one of its results, or on several side by side.')
    .argument('<session>', "A session's folder, or that of one of its results.")
    .requiredOption(
      '-o, --output <file>',
      'the report, as .pdf or .html; its numbers, as .json or .csv',
    )
    .option(
      '--result <ids>',
      'only this result, such as 4; several, such as 4,5, are compared',
      collect,
    )
    .option('--item <ids>', 'only these items of the session, such as 2,4,5', collect);
  addCommonOptions(addWordOptions(command)).action((folder: string, options) => {
    const { output: file, title, notes, short, item: items, result: results = [] } = options;
    return runCommand(options, (jobs, terminal) =>
      jobs.run(
        'reportOnSession',
        { folder, results, items, report: { file, title, notes, short } },
        terminal,
      ),
    );
  });
}

function addReplayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description('Make a result again from its recipe, and say if an input has changed.')
    .argument('<recipe>', 'A recipe file, an exported result, a JSON report or a session.')

    .option('--result <id>', 'which result of a session or a report, such as 4')
    .option('--strict', 'refuse an input that has changed')
    .option('--report <file>', 'write a report, as .pdf, .html, .json or .csv');
  addCommonOptions(addWordOptions(addOutputOptions(command))).action((place: string, options) => {
    const { output, depth, result, strict, title, notes, short } = options;
    const report =
      options.report === undefined ? undefined : { file: options.report, title, notes, short };
    return runCommand(options, (jobs, terminal) =>
      jobs.run('replay', { place, result, strict, output, depth, report }, terminal),
    );
  });
}

function addDemoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('Run the whole chain on built-in scenes, ending in a PDF and an HTML report.')
    .requiredOption('-o, --output <folder>', 'the folder for the session and the reports');
  addCommonOptions(command).action((options) =>
    runCommand(options, (jobs, terminal) =>
      jobs.run('runDemo', { folder: options.output }, terminal),
    ),
  );
}

export function addReportCommands(program: Command): void {
  addReportCommand(program);
  addReplayCommand(program);
  addDemoCommand(program);
}
