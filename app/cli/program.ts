import { Command, CommanderError } from 'commander';
import { quoteExamples } from '../../main/api/display';
import { CancelledError, InputError } from '../../main/api/failure';
import { lostWorkingFolder } from '../../main/lab/system/folders';
import { DECLARATIONS } from '../../main/lab/runs/declarations';
import { PROGRAM_VERSION } from '../../main/lab/system/version';
import { addOperationCommand } from './commands/operation';
import { EXIT } from './exit';
import { oneLine } from './terminal';

/** @param firstWord Where it names an operation, the other commands are not loaded. */
export async function createProgram(firstWord?: string): Promise<Command> {
  const program = new Command('resolvent')
    .description('Plan scans, capture coefficient frames, restore images and spectra, and report.')
    .version(PROGRAM_VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (help) => process.stdout.write(quoteExamples(help)),
      outputError: (text, write) => write(`${oneLine(text)}\n`),
    });
  const named = DECLARATIONS.find(({ name }) => name === firstWord);
  for (const operation of named ? [named] : DECLARATIONS) addOperationCommand(program, operation);
  if (!named) (await import('./commands')).addOtherCommands(program);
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
    const program = await createProgram(process.argv[2]);
    await program.parseAsync(process.argv, { from: 'node' });
  } catch (error) {
    process.exitCode = exitCodeFor(lostWorkingFolder(error) ?? error);
  }
}
