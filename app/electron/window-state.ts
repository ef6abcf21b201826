import { readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { retryWhileHeldSync } from '../../main/lab/system/folders';

const STATE_VERSION = 1;
const FIRST_SIZE = { width: 1440, height: 900 };
export const SMALLEST_SIZE = { width: 960, height: 600 };

const rectangle = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
});

const windowState = z.object({
  bounds: rectangle,
  maximized: z.boolean(),
  /** Where the file dialogs open. */
  folder: z.string(),
});

export type Rectangle = z.output<typeof rectangle>;
export type WindowState = z.output<typeof windowState>;

/** A state that is missing or damaged is forgotten: it is never worth a failed start. */
export function readWindowState(file: string): WindowState | undefined {
  try {
    const stored: unknown = JSON.parse(readFileSync(file, 'utf8'));
    return windowState.extend({ version: z.literal(STATE_VERSION) }).parse(stored);
  } catch {
    return undefined;
  }
}

export function writeWindowState(file: string, state: WindowState): void {
  try {
    const text = JSON.stringify({ version: STATE_VERSION, ...state });
    retryWhileHeldSync(() => writeFileAtomic.sync(file, text));
  } catch (error) {
    console.warn(`The window's place was not saved: ${String(error)}`);
  }
}

const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

function centredIn(area: Rectangle, { width, height }: typeof FIRST_SIZE): Rectangle {
  const x = area.x + Math.round((area.width - width) / 2);
  const y = area.y + Math.round((area.height - height) / 2);
  return { x, y, width, height };
}

/**
 * Puts the window wholly on the display that held most of it, or in the middle of the first if
 * that display has gone.
 * @param areas The work area of each display, the primary one first.
 */
export function placeWindow(saved: Rectangle | undefined, areas: readonly Rectangle[]): Rectangle {
  const last = saved ?? centredIn(areas[0], FIRST_SIZE);
  const area = areas.reduce((a, b) => (overlap(last, b) > overlap(last, a) ? b : a));
  const wanted = overlap(last, area) > 0 ? last : centredIn(area, last);
  const width = clamp(wanted.width, SMALLEST_SIZE.width, area.width);
  const height = clamp(wanted.height, SMALLEST_SIZE.height, area.height);
  const x = clamp(wanted.x, area.x, area.x + area.width - width);
  const y = clamp(wanted.y, area.y, area.y + area.height - height);
  return { x, y, width, height };
}
