import { appendFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { FAULT_KINDS, STOP_REASONS } from '../../../api/capture';
import { parseJson } from '../../../formats/json';
import { CAPTURE_FILES } from './capture-files';

const eventSchema = z.union([
  z.object({ kind: z.enum(FAULT_KINDS), at: z.string(), sequence: z.int(), station: z.int() }),
  z.object({ kind: z.literal('started'), at: z.string() }),
  z.object({ kind: z.literal('opened'), at: z.string(), device: z.string() }),
  z.object({
    kind: z.literal('ended'),
    at: z.string(),
    stopReason: z.enum(STOP_REASONS),
    nextSequence: z.int(),
  }),
]);

export type LoggedEvent = z.output<typeof eventSchema>;

/** Never throws: a full disk is reported by the frame log, and must not hide that report. */
export function appendEvent(folder: string, event: LoggedEvent): void {
  // A recording starts on a line of its own, in case the one before was cut off within a line.
  const line = `${event.kind === 'started' ? '\n' : ''}${JSON.stringify(event)}\n`;
  try {
    appendFileSync(path.join(folder, CAPTURE_FILES.events), line);
  } catch {
    // The frames alone tell what is missing.
  }
}

/** Skips any line that a kill or a full disk cut short. */
export async function readEvents(folder: string): Promise<LoggedEvent[]> {
  const text = await readFile(path.join(folder, CAPTURE_FILES.events), 'utf8').catch(() => '');
  return text.split('\n').flatMap((line) => eventSchema.safeParse(parseJson(line)).data ?? []);
}
