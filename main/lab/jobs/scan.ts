import type { PlanChoice } from '../../api/routes/scan';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import type { Values } from '../../core/framework/parameter';
import { pickValues, resolveSettings } from '../../core/framework/settings';
import {
  BUDGET_PARAMETERS,
  FORECAST_PARAMETERS,
  PLAN_PARAMETERS,
} from '../../core/scan/parameters';
import { checkPlan, createPlan, type ScanPlan } from '../../core/scan/plan';
import { checkOutput } from '../../formats';
import { missingCalibrations } from '../capture/acquisition/calibrations';
import { compareScans } from '../runs/compare-scans';
import { bestPlan, type Constraints } from '../scan/best-plan';
import { forecastPlan, hasLineSensor, type DeviceChoice } from '../scan/forecast-plan';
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

async function planOf(job: PlanJob, settings: Values, context: JobContext): Promise<ScanPlan> {
  const given = pickValues(job.values, (name) => name in PLAN_PARAMETERS);
  const { factor, pattern, dither } = resolveSettings(PLAN_PARAMETERS, given, 'A plan');
  if (job.file === undefined)
    return createPlan(factor, pattern, hasLineSensor({ settings }), dither);
  const stray = ['pattern', 'dither', 'budget'].find((name) => name in job.values);
  if (stray) {
    throw new InputError(
      `--${stray} would replace the positions in ${job.file}; give one of the two.`,
    );
  }
  const stored = await readPlanFile(job.file, context.warn);
  return 'factor' in given ? { ...stored, factor } : stored;
}

function choosePlan(question: Constraints & { budget: number; device: DeviceChoice }): PlanChoice {
  const { budget = 0 } = resolveSettings(BUDGET_PARAMETERS, { budget: question.budget }, 'A plan');
  return bestPlan(budget, question.device, question);
}

/** The best plan for a budget. A factor or a pattern that is given too is kept. */
function choiceOf({ values, file }: PlanJob, settings: Values): PlanChoice | undefined {
  const { budget } = resolveSettings(
    BUDGET_PARAMETERS,
    pickValues(values, (name) => name in BUDGET_PARAMETERS),
    'A plan',
  );
  if (budget === undefined || file !== undefined) return undefined;
  const given = pickValues(values, (name) => name in PLAN_PARAMETERS);
  const checked = resolveSettings(PLAN_PARAMETERS, given, 'A plan');
  const choice = bestPlan(
    budget,
    { settings },
    pickValues(checked, (name) => name in given),
  );
  const stray = Object.keys(choice.settings).find((name) => name in settings);
  if (stray) throw new InputError(`--budget chooses ${stray} itself; give one of the two.`, stray);
  return choice;
}

/** Makes or reads a plan, forecasts it and writes it. Returns the summary, as `--json` prints it. */
export async function planScan(job: PlanJob, context: JobContext): Promise<JsonObject> {
  const { values, file, output } = job;
  if (output) await checkOutput(output, file ? [file] : []);
  const settings = pickValues(
    values,
    (name) =>
      !(name in PLAN_PARAMETERS || name in FORECAST_PARAMETERS || name in BUDGET_PARAMETERS),
  );
  const choice = choiceOf(job, settings);
  const made = choice?.plan ?? (await planOf(job, settings, context));
  const plan = checkPlan({ ...made, name: job.name ?? made.name });
  const assumed = pickValues(values, (name) => name in FORECAST_PARAMETERS);
  const forecast = forecastPlan(plan, { settings: { ...settings, ...choice?.settings } }, assumed);
  forecast.warnings.forEach((warning) => context.warn(warning));
  if (output) await writePlanFile(output, plan);
  const { size, coverage, travel, duration, resolvingGain, noiseGain, exactNoiseGain } = forecast;
  return {
    ...plan,
    positions: plan.positions.map(({ dx, dy }) => ({ dx, dy })),
    ...size,
    ...{ coverage, travel, duration, resolvingGain, noiseGain, exactNoiseGain, output },
    settings: choice?.settings,
  };
}

export const scanJobs = { planScan, choosePlan, missingCalibrations, compareScans };
