import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { clamp } from '../../core/numeric/statistics';
import { checkPlan, MAX_FACTOR, MIN_FACTOR, type ScanPlan } from '../../core/scan/plan';
import { planFromJson, planToCsv, planToJson } from '../../core/scan/plan-text';
import { gridFactorOf, shiftsOfTable } from '../../core/scan/shift-table';
import { explainSystemError, readDataset, writeAtomically } from '../../formats';

/** Far more than the longest plan needs. */
const LARGEST_BYTES = 2 ** 20;

const WRITERS = new Map([
  ['.json', planToJson],
  ['.csv', planToCsv],
]);

async function readSmallFile(file: string): Promise<string> {
  try {
    if ((await stat(file)).size <= LARGEST_BYTES) return await readFile(file, 'utf8');
  } catch (error) {
    throw explainSystemError(error, 'read', file);
  }
  throw new InputError(`${file} is too large to be a scan plan; choose the plan's own file.`);
}

/** Reads a saved plan, or a table of dx,dy, whose factor is that of the grid that the positions lie on. */
export async function readPlanFile(file: string, warn: (text: string) => void): Promise<ScanPlan> {
  const text = await readSmallFile(file);
  const { name, ext } = path.parse(file);
  if (ext.toLowerCase() === '.json' || /^\s*\{/.test(text)) return planFromJson(text, file);
  const table = await readDataset([file], { interpretation: 'table', warn });
  if (table.kind !== 'table') {
    throw new InputError(`${file} is not a scan plan; give a plan's JSON, or a table of dx,dy.`);
  }
  const positions = shiftsOfTable(table, `The positions in ${file}`);
  const supported = clamp(Math.round(Math.sqrt(positions.length)), MIN_FACTOR, MAX_FACTOR);
  return checkPlan({ name, factor: gridFactorOf(positions) ?? supported, positions }, file);
}

export async function writePlanFile(file: string, plan: ScanPlan): Promise<void> {
  const write = WRITERS.get(path.extname(file).toLowerCase());
  if (!write)
    throw new InputError(`Cannot write a plan as ${file}; end the name in .json or .csv.`);
  await writeAtomically(file, write(plan));
}
