import { InputError } from '../../../core/input-error';
import { itemFolder, readSession } from '../../session/read-session';
import { unlessRefused } from '../../system/refusal';
import { readCaptureManifest, type CaptureManifest } from './capture-files';

export interface ListedCapture {
  readonly id: string;
  readonly folder: string;
  readonly manifest: CaptureManifest;
}

export interface CaptureList {
  /** Newest first. */
  readonly sound: readonly ListedCapture[];
  readonly unreadable: readonly { readonly id: string; readonly problem: string }[];
}

export async function listCaptures(sessionFolder: string): Promise<CaptureList> {
  const { items, damaged } = await readSession(sessionFolder);
  const sound: ListedCapture[] = [];
  const unreadable = damaged.filter(({ id }) => id.endsWith('-capture'));
  for (const { id } of items.filter((item) => item.kind === 'capture')) {
    const folder = itemFolder(sessionFolder, id);
    const note = (problem: string): void => void unreadable.push({ id, problem });
    const manifest = await unlessRefused(readCaptureManifest(folder), note);
    if (manifest) sound.unshift({ id, folder, manifest });
  }
  return { sound, unreadable };
}

/** The newest capture of a scene. An older one never stands in for a newer one that is damaged. */
export async function latestSceneCapture(sessionFolder: string): Promise<ListedCapture> {
  const { sound, unreadable } = await listCaptures(sessionFolder);
  const latest = sound.find(({ manifest }) => manifest.subject === 'scene');
  const newer = unreadable.find(({ id }) => !latest || parseInt(id) > parseInt(latest.id));
  if (newer) throw new InputError(newer.problem);
  if (latest) return latest;
  throw new InputError(
    `The session ${sessionFolder} holds no capture of a scene; capture one, or give the folder ` +
      'of one of its items.',
  );
}
