import type { Shift } from '../data/dataset';
import { InputError } from '../input-error';
import { dithered, patternPositions, PATTERNS, type Pattern } from './patterns';

export const MIN_FACTOR = 2;
export const MAX_FACTOR = 8;
export const MAX_POSITIONS = 1024;
/** In sensor pixels. */
const FARTHEST_SHIFT = 64;
const LONGEST_NAME = 200;

/** Where the stage goes during a sub-pixel scan. */
export interface ScanPlan {
  readonly name: string;
  /** How many fine cells span a sensor pixel. */
  readonly factor: number;
  /** Where the positions came from; `custom` once they are set by hand. */
  readonly pattern: Pattern | 'custom';
  /** In the order visited, in sensor pixels. */
  readonly positions: readonly Shift[];
}

function isWithin(value: unknown, least: number, most: number): value is number {
  return typeof value === 'number' && value >= least && value <= most;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

function checkFactor(factor: unknown, owner: string): number {
  if (isWithin(factor, MIN_FACTOR, MAX_FACTOR) && Number.isInteger(factor)) return factor;
  const wanted = `a whole number from ${MIN_FACTOR} to ${MAX_FACTOR}`;
  throw new InputError(`${owner}: factor must be ${wanted}, not ${factor}.`, 'factor');
}

function checkPositions(positions: unknown, owner: string): Shift[] {
  if (!Array.isArray(positions) || !isWithin(positions.length, 1, MAX_POSITIONS)) {
    throw new InputError(`${owner} must list from 1 to ${MAX_POSITIONS} positions.`, 'positions');
  }
  return positions.map((position, index) => {
    const { dx, dy } = fieldsOf(position);
    const reach = FARTHEST_SHIFT;
    if (isWithin(dx, -reach, reach) && isWithin(dy, -reach, reach)) return { dx, dy };
    const wanted = `numbers dx and dy, in sensor pixels from -${reach} to ${reach}`;
    throw new InputError(`${owner}: position ${index + 1} must have ${wanted}.`, 'positions');
  });
}

/**
 * Checks a plan that came from a file or a message.
 * @param owner Names it in messages.
 */
export function checkPlan(candidate: unknown, owner = 'The plan'): ScanPlan {
  const { name = 'Scan', factor, pattern = 'custom', positions } = fieldsOf(candidate);
  if (typeof name !== 'string' || name.length > LONGEST_NAME) {
    throw new InputError(`${owner}: name must be text of up to ${LONGEST_NAME} letters.`, 'name');
  }
  const patterns = [...PATTERNS, 'custom' as const];
  const known = patterns.find((word) => word === pattern);
  if (!known) {
    const wanted = `one of ${patterns.join(', ')}`;
    throw new InputError(`${owner}: pattern must be ${wanted}, not "${pattern}".`, 'pattern');
  }
  return {
    name,
    factor: checkFactor(factor, owner),
    pattern: known,
    positions: checkPositions(positions, owner),
  };
}

/**
 * @param isLine A line sensor steps along its own length only.
 * @param dither Adds whole-pixel steps, so that other cells cover the dead ones.
 */
export function createPlan(
  factor: number,
  pattern: Pattern = 'raster',
  isLine = false,
  dither = false,
): ScanPlan {
  checkFactor(factor, 'The scan');
  const positions = patternPositions(pattern, factor, isLine);
  const steps = isLine ? `${factor}-step` : `${factor} × ${factor}`;
  const name = `${steps} ${dither ? 'dithered ' : ''}${pattern}`;
  return { name, factor, pattern, positions: dither ? dithered(positions) : positions };
}
