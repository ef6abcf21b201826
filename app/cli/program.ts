import { Command, CommanderError } from 'commander';
import { quoteExamples } from '../../main/api/display';
import { CancelledError, InputError } from '../../main/api/failure';
import { lostWorkingFolder } from '../../main/lab/system/folders';
import { OPERATIONS } from '../../main/lab/runs/operations';
import { PROGRAM_VERSION } from '../../main/lab/system/version';
import { addCaptureCommands } from './commands/capture';
import { addConvertCommand } from './commands/convert';
import { addExperimentsCommand } from './commands/experiments';
import { addMethodsCommand } from './commands/methods';
import { addOperationCommand } from './commands/operation';
import { addPlanCommand } from './commands/plan';
import { addReportCommands } from './commands/report';
import { addScansCommand } from './commands/scans';
import { addServeCommand } from './commands/serve';
import { EXIT } from './exit';
import { oneLine } from './terminal';

export function createProgram(): Command {
  const program = new Command('resolvent')
    .description('Plan scans, capture coefficient frames, restore images and spectra, and report.')
    .version(PROGRAM_VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (help) => process.stdout.write(quoteExamples(help)),
      outputError: (text, write) => write(`${oneLine(text)}\n`),
    });
  for (const operation of OPERATIONS) addOperationCommand(program, operation);
  addPlanCommand(program);
  addScansCommand(program);
  addCaptureCommands(program);
  addConvertCommand(program);
  addReportCommands(program);
  addExperimentsCommand(program);
  addMethodsCommand(program);
  addServeCommand(program);
  return program;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  if (error instanceof CancelledError) return EXIT.interrupted;
  if (error instanceof InputError) {
    console.error(`error: ${oneLine(error.message)}`);
    return EXIT.badInput;
  }
  console.error('Resolvent has a defect; please report it with these lines.\n', error);
  return EXIT.defect;
}

export async function runProgram(): Promise<void> {
  try {
    await createProgram().parseAsync(process.argv, { from: 'node' });
  } catch (error) {
    process.exitCode = exitCodeFor(lostWorkingFolder(error) ?? error);
  }
}
