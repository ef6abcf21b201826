import { readFile } from 'node:fs/promises';
import { InputError } from '../../core/input-error';
import { PATTERNS } from '../../core/scan/patterns';
import { createPlan, type ScanPlan } from '../../core/scan/plan';
import { planFromJson } from '../../core/scan/plan-text';

/** A regular scan, or a plan's file, as the user gave it. */
export interface ScanChoice {
  readonly factor?: number;
  readonly pattern?: string;
  readonly file?: string;
}

export async function planOf(choice: ScanChoice, isLine: boolean): Promise<ScanPlan | undefined> {
  const { factor, file, pattern: word = 'raster' } = choice;
  if (file !== undefined) {
    const text = await readFile(file, 'utf8').catch(() => {
      throw new InputError(`Cannot read ${file}; give a plan's file.`, 'plan');
    });
    return planFromJson(text, file);
  }
  if (factor === undefined) {
    if (choice.pattern === undefined) return undefined;
    throw new InputError('--pattern needs a factor; add --scan.', 'pattern');
  }
  const pattern = PATTERNS.find((known) => known === word);
  if (pattern) return createPlan(factor, pattern, isLine);
  throw new InputError(
    `--pattern must be one of ${PATTERNS.join(', ')}, not "${word}".`,
    'pattern',
  );
}
