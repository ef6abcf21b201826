import { isDeepStrictEqual } from 'node:util';
import type { Handlers } from '../../api/route';
import type { ScanResults, scanRoutes } from '../../api/routes/scan';
import { scanTable } from '../../core/display/scan-table';
import { InputError } from '../../core/input-error';
import { resolveSettings } from '../../core/framework/settings';
import {
  BUDGET_PARAMETERS,
  FORECAST_PARAMETERS,
  PLAN_PARAMETERS,
} from '../../core/scan/parameters';
import { PATTERNS } from '../../core/scan/patterns';
import { checkPlan, createPlan, MAX_POSITIONS, type ScanPlan } from '../../core/scan/plan';
import { readResult } from '../session/results';
import { unlessRefused } from '../system/refusal';
import type { LabParts } from './lab';
import { FACTORS, forecastPlan, hasLineSensor } from '../scan/forecast-plan';
import { readPlanFile, writePlanFile } from '../scan/plan-files';
import type { Session } from '../session/session';

async function keep(session: Session, plan: ScanPlan): Promise<string> {
  // Through JSON, so that it compares equal to what was stored, negative zeros and all.
  const details = JSON.parse(JSON.stringify(plan));
  const same = session.items.find(
    (item) => item.kind === 'plan' && isDeepStrictEqual(item.details, details),
  );
  return (same ?? (await session.addItem({ kind: 'plan', name: plan.name, details }))).id;
}

function recall(session: Session, id: string): ScanPlan {
  const item = session.item(id);
  if (item.kind !== 'plan') throw new InputError(`${item.name} is not a scan plan; choose a plan.`);
  return checkPlan(item.details, `The plan ${item.name}`);
}

/** A result that cannot be read is reported where it is opened, and is only left out here. */
async function compareResults(session: Session): Promise<ScanResults> {
  const scans = [];
  for (const item of session.items) {
    if (item.kind !== 'result' || item.operation !== 'superres') continue;
    const stored = await unlessRefused(readResult(session.folderOf(item.id)));
    if (stored) scans.push({ name: item.name, ...stored.record });
  }
  return { table: scanTable(scans), warnings: scans.at(-1)?.warnings ?? [] };
}

export function scanService({ session, grants, jobs }: LabParts): Handlers<typeof scanRoutes> {
  return {
    'scan.setup': () => ({
      factors: FACTORS,
      patterns: PATTERNS,
      mostPositions: MAX_POSITIONS,
      assumptions: FORECAST_PARAMETERS,
      budget: BUDGET_PARAMETERS,
      dither: { dither: PLAN_PARAMETERS.dither },
    }),
    'scan.create': ({ device, dither, ...given }) => {
      const { factor, pattern } = resolveSettings(PLAN_PARAMETERS, given, 'A plan');
      return createPlan(factor, pattern, hasLineSensor(device), dither);
    },
    'scan.forecast': ({ plan, device, assumed }) => forecastPlan(checkPlan(plan), device, assumed),
    'scan.choose': (question) => jobs.run('choosePlan', question),
    'scan.calibrations': async ({ device }) =>
      jobs.run('missingCalibrations', {
        sessionFolder: (await session.get()).folder,
        request: device,
      }),
    'scan.results': async () => compareResults(await session.get()),
    'scan.keep': async ({ plan }) => keep(await session.get(), checkPlan(plan)),
    'scan.recall': async ({ id }) => recall(await session.get(), id),
    'scan.read': async ({ token }) => {
      const warnings: string[] = [];
      const plan = await readPlanFile(grants.pathOf(token, 'read'), (text) => warnings.push(text));
      return { plan, warnings };
    },
    'scan.write': async ({ plan, token }) => {
      await writePlanFile(grants.pathOf(token, 'write'), checkPlan(plan));
      return undefined;
    },
  };
}
