import { open, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { draftIn, sweepDrafts } from './drafts';
import { discard, putInPlace } from './retry';
import { explainSystemError, notAFile } from './system-errors';

type Chunk = string | Uint8Array;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

async function writeChunks(file: string, chunks: Chunks, mode: number | undefined): Promise<void> {
  const handle = await open(file, 'wx', mode);
  try {
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      for (let done = 0; done < bytes.length;) {
        done += (await handle.write(bytes, done)).bytesWritten;
      }
    }
    await handle.datasync();
  } finally {
    await handle.close();
  }
}

/**
 * Writes text, bytes or a stream of either. The file appears whole or not at all, and a file that
 * it replaces stays intact until then. A link is written through.
 */
export async function writeAtomically(file: string, content: Chunk | Chunks): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile()) throw notAFile(file);
  await sweepDrafts(path.dirname(target));
  const draft = draftIn(path.dirname(target));
  const whole = typeof content === 'string' || content instanceof Uint8Array;
  try {
    await writeChunks(draft, whole ? [content] : content, existing?.mode);
    await putInPlace(draft, target);
  } catch (error) {
    await discard(draft);
    throw explainSystemError(error, 'write', file);
  }
}
