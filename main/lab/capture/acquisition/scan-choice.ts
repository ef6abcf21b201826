import { InputError } from '../../../core/input-error';
import { PATTERNS } from '../../../core/scan/patterns';
import { createPlan, type ScanPlan } from '../../../core/scan/plan';
import { readPlanFile } from '../../scan/plan-files';

/** A regular scan, or a plan's file, as the user gave it. */
export interface ScanChoice {
  readonly factor?: number;
  readonly pattern?: string;
  readonly dither?: boolean;
  readonly file?: string;
}

export async function planOf(
  choice: ScanChoice,
  isLine: boolean,
  warn: (message: string) => void,
): Promise<ScanPlan | undefined> {
  const { factor, file, pattern: word = 'raster' } = choice;
  if (file !== undefined) return readPlanFile(file, warn);
  if (factor === undefined) {
    const stray = (['pattern', 'dither'] as const).find((name) => choice[name] !== undefined);
    if (!stray) return undefined;
    throw new InputError(`--${stray} needs a factor; add --scan.`, stray);
  }
  const pattern = PATTERNS.find((known) => known === word);
  if (pattern) return createPlan(factor, pattern, isLine, choice.dither);
  throw new InputError(
    `--pattern must be one of ${PATTERNS.join(', ')}, not "${word}".`,
    'pattern',
  );
}
