import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../../main/api/failure';
import type { ParameterGroup, Subject } from '../../../main/core/device/driver';
import type { JsonObject } from '../../../main/core/framework/operation';
import type { Parameters } from '../../../main/core/framework/parameter';
import { closingTime, DRIVERS } from '../../../main/lab/capture/device/drivers';
import { programOfCommand } from '../../../main/lab/capture/device/program/command';
import { RECORDING_PARAMETERS } from '../../../main/lab/capture/device/request';
import {
  addCommonOptions,
  addParameterOptions,
  parameterValuesOf,
  type CommonOptions,
} from '../options';
import { formatSummary } from '../summary-text';
import { runCommand } from '../terminal';
import { addSessionsCommand } from './sessions';

/** Frames are missing. What was captured is stored, and the summary is printed as usual. */
const EXIT_INCOMPLETE = 3;
const SETTING_WIDTH = 26;
const OPTIONS_OF_RESUME = ['output', 'resume', 'program', 'json', 'threads'];

interface CaptureOptions extends CommonOptions {
  readonly output: string;
  readonly driver?: string;
  readonly program?: string;
  readonly scene?: string;
  readonly scan?: number;
  readonly pattern?: string;
  readonly dither?: boolean;
  readonly plan?: string;
  readonly subject?: Subject;
  readonly calibrate?: boolean;
  readonly resume?: boolean;
  readonly name?: string;
  readonly notes?: string;
}

const GROUPS: readonly ParameterGroup[] = [
  { title: 'Recording', parameters: RECORDING_PARAMETERS },
  ...DRIVERS.flatMap(({ name, groups }) =>
    groups.map((group) => ({ ...group, title: `${group.title} (${name})` })),
  ),
];
/** Where drivers share a flag, the default driver words its help. */
const PARAMETERS: Parameters = Object.assign(
  {},
  ...[...GROUPS, ...DRIVERS[0].groups].map((group) => group.parameters),
);

function settingsHelp(): string {
  const sections = GROUPS.map(({ title, parameters }) => {
    const lines = Object.entries(parameters).map(([name, parameter]) => {
      const setting = `${name}=${parameter.default ?? ''} ${parameter.unit ?? ''}`;
      const isListed =
        parameter.kind === 'choice' && !parameter.help.includes(parameter.choices[0]);
      const choices = isListed
        ? `\n${' '.repeat(SETTING_WIDTH + 3)}One of ${parameter.choices.join(', ')}.`
        : '';
      return `  ${setting.padEnd(SETTING_WIDTH)} ${parameter.help}${choices}`;
    });
    return [`${title}:`, ...lines].join('\n');
  });
  return ['', 'Settings for --set, with their defaults.', ...sections].join('\n');
}

function readFactor(text: string): number {
  if (/^[2-8]$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 2 to 8.');
}

function describeSummary(summary: JsonObject, { program }: CaptureOptions): string {
  const text = formatSummary({ ...summary, folder: undefined, missingPositions: undefined });
  if (summary.complete) return text;
  const again = program === undefined ? '' : ` --program ${JSON.stringify(program)}`;
  return `${text}\n\nTo take the missing frames: resolvent capture --resume${again} -o "${summary.folder}"`;
}

async function capture(options: CaptureOptions, command: Command): Promise<void> {
  const { output, subject, name, notes, calibrate, scan, pattern, dither, plan } = options;
  const stray = Object.keys(options).find((option) => !OPTIONS_OF_RESUME.includes(option));
  if (options.resume && stray) {
    throw new InputError(`--resume keeps the capture's own settings; leave out --${stray}.`);
  }
  const scene = options.scene === undefined ? undefined : { paths: [options.scene] };
  const program = options.program === undefined ? undefined : programOfCommand(options.program);
  const driver = options.driver ?? (program && 'program');
  const settings = parameterValuesOf(command, PARAMETERS);
  const request = { driver, subject, name, notes, scene, settings };
  const job = {
    folder: output,
    request,
    program,
    calibrate,
    scan: { factor: scan, pattern, dither, file: plan },
  };
  await runCommand(
    options,
    async (jobs, terminal) => {
      const watcher = { ...terminal, closingTime: closingTime(program) };
      const summary = await (options.resume
        ? jobs.run('resumeInFolder', job, watcher)
        : jobs.run('captureToFolder', job, watcher));
      if (!summary.complete) process.exitCode = EXIT_INCOMPLETE;
      return summary;
    },
    (summary) => describeSummary(summary, options),
  );
}

export function addCaptureCommands(program: Command): void {
  const subjects = new Option('--subject <what>', 'take a calibration in place of the scene');
  const command = program
    .command('capture')
    .description('Capture frames from the photodiode matrix into a session.')
    .requiredOption('-o, --output <session>', 'a session, or a new or empty folder')
    .option('--scene <image>', 'what the simulated sensor sees: a file, or scene:NAME')
    .option('--scan <factor>', 'make a sub-pixel scan of this factor, from 2 to 8', readFactor)
    .option('--pattern <name>', 'of the scan: raster, serpentine, spiral or reduced')
    .option(
      '--dither',
      'add whole-pixel steps to the scan, so that other cells cover the dead ones',
    )
    .addOption(
      new Option('--plan <file>', 'follow a saved plan').conflicts(['scan', 'pattern', 'dither']),
    )
    .addOption(subjects.choices(['scene', 'dark', 'flat']))
    .addOption(new Option('--calibrate', 'take a dark and a flat first').conflicts('subject'))
    .option('--resume', 'take the frames that the newest capture lacks; -o may name a capture')
    .option('--name <text>', 'the name of the capture')
    .option('--notes <text>', 'notes to keep with it')
    .option('--driver <name>', DRIVERS.map((driver) => driver.name).join(', '))
    .option('--program <command>', 'run this as the device, with no shell: "python3 bench.py"')
    .addHelpText('after', settingsHelp);
  addCommonOptions(addParameterOptions(command, PARAMETERS)).action(capture);
  addSessionsCommand(program);
}
