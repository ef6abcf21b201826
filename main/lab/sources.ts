import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { drawScene } from '../../native-sim/scenes';
import type { Dataset } from '../core/data/dataset';
import type { Interpretation } from '../core/data/read-options';
import type { Context } from '../core/operation/context';
import type { Source } from '../core/operation/recipe';
import { listFiles, readDataset } from '../formats';
import { findCapturedSource, type CapturedSource } from './capture/session-source';
import { sceneOf } from './source-names';

async function capturedSourceOf({ paths }: Source): Promise<CapturedSource | undefined> {
  return paths.length === 1 ? findCapturedSource(paths[0]) : undefined;
}

/** Opens files, a folder of frames, a session or a built-in scene. */
export async function openSource(
  source: Source,
  interpretation: Interpretation | undefined,
  { warn }: Pick<Context, 'warn'>,
): Promise<Dataset> {
  const scene = sceneOf(source.paths[0]);
  if (scene !== undefined) return drawScene(scene);
  const reading = { ...source.options, interpretation, warn };
  const captured = await capturedSourceOf(source);
  return captured ? captured.open(reading) : readDataset(source.paths, reading);
}

const hashText = (text: string): string => createHash('sha256').update(text).digest('hex');

async function hashFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

export async function hashSource(source: Source): Promise<string> {
  if (sceneOf(source.paths[0]) !== undefined) return hashText(source.paths[0]);
  const files = (await capturedSourceOf(source))?.files ?? (await listFiles(source.paths));
  const hashes: string[] = [];
  for (const file of files) hashes.push(await hashFile(file));
  return hashes.length === 1 ? hashes[0] : hashText(hashes.join('\n'));
}
