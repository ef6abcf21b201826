import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import type { Values } from '../../core/framework/parameter';
import { resolveSettings } from '../../core/framework/settings';
import { FORECAST_PARAMETERS, PLAN_PARAMETERS } from '../../core/scan/parameters';
import { checkPlan, createPlan, type ScanPlan } from '../../core/scan/plan';
import { checkOutput } from '../../formats';
import { forecastPlan, hasLineSensor } from '../scan/forecast-plan';
import { readPlanFile, writePlanFile } from '../scan/plan-files';
import type { JobContext } from '../workers/protocol';

export interface PlanJob {
  /** For the plan, the forecast and the device together, as yet unchecked. */
  readonly values: Values;
  /** An existing plan to start from. */
  readonly file?: string;
  readonly name?: string;
  readonly output?: string;
}

function only(values: Values, isKept: (name: string) => boolean): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => isKept(name)));
}

async function planOf(job: PlanJob, settings: Values, context: JobContext): Promise<ScanPlan> {
  const given = only(job.values, (name) => name in PLAN_PARAMETERS);
  const { factor, pattern } = resolveSettings(PLAN_PARAMETERS, given, 'A plan');
  if (job.file === undefined) return createPlan(factor, pattern, hasLineSensor({ settings }));
  if ('pattern' in given) {
    throw new InputError(
      `--pattern would replace the positions in ${job.file}; give one of the two.`,
    );
  }
  const stored = await readPlanFile(job.file, context.warn);
  return 'factor' in given ? { ...stored, factor } : stored;
}

/** Makes or reads a plan, forecasts it and writes it. Returns the summary, as `--json` prints it. */
export async function planScan(job: PlanJob, context: JobContext): Promise<JsonObject> {
  const { values, file, output } = job;
  if (output) await checkOutput(output, file ? [file] : []);
  const settings = only(
    values,
    (name) => !(name in PLAN_PARAMETERS || name in FORECAST_PARAMETERS),
  );
  const made = await planOf(job, settings, context);
  const plan = checkPlan({ ...made, name: job.name ?? made.name });
  const assumed = only(values, (name) => name in FORECAST_PARAMETERS);
  const forecast = forecastPlan(plan, { settings }, assumed);
  forecast.warnings.forEach((warning) => context.warn(warning));
  if (output) await writePlanFile(output, plan);
  const { size, coverage, travel, duration, resolvingGain, noiseGain, exactNoiseGain } = forecast;
  return {
    ...plan,
    positions: plan.positions.map(({ dx, dy }) => ({ dx, dy })),
    ...size,
    ...{ coverage, travel, duration, resolvingGain, noiseGain, exactNoiseGain, output },
  };
}

export const scanJobs = { planScan };
