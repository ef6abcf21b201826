import { InputError } from '../input-error';
import { checkPlan, type ScanPlan } from './plan';

const PLAN_FORMAT = 'resolvent-scan-plan';
const PLAN_VERSION = 1;

export function planToJson({ name, factor, pattern, positions }: ScanPlan): string {
  const stored = { format: PLAN_FORMAT, version: PLAN_VERSION, name, factor, pattern, positions };
  return `${JSON.stringify(stored, null, 2)}\n`;
}

/** The positions alone, as `superres --shifts` reads them. */
export function planToCsv({ positions }: ScanPlan): string {
  return ['dx,dy', ...positions.map(({ dx, dy }) => `${dx},${dy}`), ''].join('\n');
}

function parseJson(text: string, fileName: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(text.replace(/^\uFEFF/, '')) };
  } catch {
    throw new InputError(`${fileName} is not valid JSON; save the plan again.`);
  }
}

export function planFromJson(text: string, fileName: string): ScanPlan {
  const stored = parseJson(text, fileName);
  if (stored.format !== PLAN_FORMAT) {
    throw new InputError(`${fileName} is not a scan plan; make one with "resolvent plan".`);
  }
  if (stored.version !== PLAN_VERSION) {
    throw new InputError(
      `${fileName} is a plan of version ${stored.version}, and this program reads version ` +
        `${PLAN_VERSION}; update Resolvent.`,
    );
  }
  return checkPlan(stored, fileName);
}
