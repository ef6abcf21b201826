import type { Command } from 'commander';
import { formatCount, formatDuration, formatNumber, isGroup } from '../../../main/api/display';
import type { Json, JsonObject } from '../../../main/core/framework/operation';
import { PLAN_COMMAND_PARAMETERS } from '../../../main/lab/scan/command-parameters';
import { addCommonOptions, addParameterOptions, parameterValuesOf } from '../options';
import { formatSummary } from '../summary-text';
import { runCommand } from '../terminal';

const SETTINGS_HELP = `
--set takes the settings of "resolvent capture", such as exposure, frames, stageStep, stageSpeed,
settleTime and lensBlur, and smoothing, the least-squares weight that the forecast assumes.`;

/** The settings that a budget chose, as `capture` takes them. A plan's file holds only positions. */
function optionsFor(settings: Json | undefined): string | undefined {
  if (!isGroup(settings)) return undefined;
  return Object.entries(settings)
    .map(([name, value]) => `--${name} ${value}`)
    .join(' ');
}

function describePlan(summary: JsonObject): string {
  const { name, positions, width, height, coverage, duration, exactNoiseGain, output } = summary;
  const times = (value: unknown): string => `${formatNumber(Number(value), 3)} ×`;
  return formatSummary({
    plan: `${name}, ${formatCount(Array.isArray(positions) ? positions.length : 0, 'position')}`,
    result: `${width} × ${height}`,
    coverage: `${Math.round(100 * Number(coverage))}% of the fine cells`,
    travel: `${formatNumber(Number(summary.travel), 3)} px`,
    duration: formatDuration(Number(duration)),
    resolvingGain: times(summary.resolvingGain),
    noiseGain:
      `${times(summary.noiseGain)} with least-squares` +
      (exactNoiseGain ? `, ${times(exactNoiseGain)} with min-energy` : ''),
    captureWith: optionsFor(summary.settings),
    output,
  });
}

export function addPlanCommand(program: Command): void {
  const command = program
    .command('plan')
    .description(
      'Plan a sub-pixel scan, predict its duration and noise, or choose the best for a time.',
    )
    .argument('[plan]', 'a saved plan or a table of dx,dy to start from, in place of a pattern')
    .option('-o, --output <file>', 'write the plan as .json, or its positions as .csv')
    .option('--name <text>', 'the name of the plan')
    .addHelpText('after', SETTINGS_HELP);
  addCommonOptions(addParameterOptions(command, PLAN_COMMAND_PARAMETERS)).action(
    async (file: string | undefined, options) => {
      const values = parameterValuesOf(command, PLAN_COMMAND_PARAMETERS);
      const job = { values, file, name: options.name, output: options.output };
      await runCommand(
        options,
        (jobs, terminal) => jobs.run('planScan', job, terminal),
        describePlan,
      );
    },
  );
}
