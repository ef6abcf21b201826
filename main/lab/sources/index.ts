import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { drawScene } from '../../../native-sim/scenes';
import type { Dataset } from '../../core/data/dataset';
import type { Interpretation } from '../../core/data/read-options';
import type { Context } from '../../core/framework/context';
import type { Source } from '../../core/framework/recipe';
import { InputError } from '../../core/input-error';
import { isFolder, listFiles, readDataset } from '../../formats';
import type { CapturedSource } from './session-source';
import { sceneOf } from './source-names';

/** The code for sessions is loaded only where the path is a folder. */
async function storedSourceOf({ paths }: Source): Promise<CapturedSource | undefined> {
  if (paths.length !== 1 || !isFolder(paths[0])) return undefined;
  return (await import('./stored-sources')).findStoredSource(paths[0]);
}

/** Opens files, a folder of frames, a session, one of its items, or a built-in scene. */
export async function openSource(
  source: Source,
  interpretation: Interpretation | undefined,
  { warn }: Pick<Context, 'warn'>,
): Promise<Dataset> {
  const scene = sceneOf(source.paths[0]);
  if (scene !== undefined && source.paths.length > 1) {
    throw new InputError(
      `A scene stands alone, but "${source.paths[1]}" follows ${source.paths[0]}; if it is part of ` +
        "an option's value, put that value in quotes.",
    );
  }
  if (scene !== undefined) return drawScene(scene);
  const reading = { ...source.options, interpretation, warn };
  const stored = await storedSourceOf(source);
  return stored ? stored.open(reading) : readDataset(source.paths, reading);
}

const hashText = (text: string): string => createHash('sha256').update(text).digest('hex');

async function hashFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

export async function hashSource(source: Source): Promise<string> {
  if (sceneOf(source.paths[0]) !== undefined) return hashText(source.paths[0]);
  const files = (await storedSourceOf(source))?.files ?? (await listFiles(source.paths));
  const hashes: string[] = [];
  for (const file of files) hashes.push(await hashFile(file));
  return hashes.length === 1 ? hashes[0] : hashText(hashes.join('\n'));
}
