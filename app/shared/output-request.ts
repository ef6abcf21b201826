import path from 'node:path';
import { z } from 'zod';
import { avoidDeviceName } from '../../main/api/display';

const LONGEST_NAME_BYTES = 200;
/** Separators, control characters and what Windows forbids. */
const FORBIDDEN = /[\p{Cc}/\\:*?"<>|]/gu;

/** Turns a title into the name of a file that every system accepts, keeping its ending. */
export function safeFileName(suggestion: string): string {
  const name = suggestion.replace(FORBIDDEN, '-').replace(/^[. ]+|[. ]+$/g, '') || 'untitled';
  const ending = /\.\w{1,8}$/.test(name) ? path.extname(name) : '';
  const letters = [...name.slice(0, name.length - ending.length)].slice(0, LONGEST_NAME_BYTES);
  while (Buffer.byteLength(letters.join('')) > LONGEST_NAME_BYTES) letters.pop();
  return avoidDeviceName(letters.join('') + ending);
}

/** The arguments of `Bridge.chooseOutput`. */
export const outputRequest = z.object({
  suggestedName: z.string().transform(safeFileName),
  filters: z.array(z.object({ name: z.string(), extensions: z.array(z.string()) })),
});

export type OutputRequest = z.output<typeof outputRequest>;
