import path from 'node:path';
import type { ReconstructedScan } from '../../core/display/scan-table';
import { localContext, nthPart, type Context } from '../../core/framework/context';
import { perform } from '../../core/framework/perform';
import { InputError } from '../../core/input-error';
import { superres } from '../../core/operations/superres/operation';
import { listCaptures } from '../capture/storage/list-captures';
import { findItemAt, isSession } from '../session/read-session';
import { openSource } from '../sources';

/** The scans of a session, or the one capture that a path names. */
async function scansAt(place: string): Promise<string[]> {
  if (!isSession(place)) return [place];
  const { sound } = await listCaptures(place);
  const folders = sound.filter(({ manifest }) => manifest.plan).map(({ folder }) => folder);
  if (folders.length > 0) return folders.reverse();
  throw new InputError(`The session ${place} holds no scan; make one with capture --scan.`);
}

/** Reconstructs scans with the defaults, so that they can be set side by side. Nothing is stored. */
export async function compareScans(
  places: readonly string[],
  context: Context,
): Promise<{ scans: ReconstructedScan[] }> {
  const folders = (await Promise.all(places.map(scansAt))).flat();
  const scans = [];
  for (const [index, folder] of folders.entries()) {
    const name = (await findItemAt(folder))
      ? [path.basename(path.resolve(folder, '../..')), path.basename(folder)].join('/')
      : folder;
    const { warn, warnings } = localContext();
    const part = { ...nthPart(context, index, folders.length), warn };
    const data = await openSource({ paths: [folder] }, 'frames', part);
    const { summary } = await perform(superres, { data }, {}, part);
    warnings.forEach((warning) => context.warn(`${name}: ${warning}`));
    scans.push({ name, summary, warnings });
  }
  return { scans };
}
