import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../main/api/failure';
import { pathsIn } from '../../main/lab/system/folders';

/** A ZIP file without its 64-bit extension ends at 4 GiB, headers included. */
const MAX_BYTES = 4e9;

async function* zipped(files: readonly string[]): AsyncGenerator<Uint8Array> {
  const { Zip, ZipPassThrough } = await import('fflate');
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const file of files) {
    const entry = new ZipPassThrough(path.basename(file));
    zip.add(entry);
    for await (const chunk of createReadStream(file)) {
      entry.push(chunk);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

/** The files of a folder as one ZIP stream, since a browser cannot be handed a folder. */
export async function archiveOf(folder: string): Promise<AsyncIterable<Uint8Array>> {
  const files = await pathsIn(folder);
  let bytes = 0;
  for (const file of files) bytes += (await stat(file)).size;
  if (bytes <= MAX_BYTES) return zipped(files);
  throw new InputError('A browser can take 4 GB of results at a time; export fewer together.');
}
