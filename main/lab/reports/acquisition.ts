import type { Source } from '../../core/framework/recipe';
import type { Acquisition } from '../../report/subject';
import { describeCapture } from '../capture/acquisition/describe';
import { findCaptureFolder } from '../sources/session-source';

export async function acquisitionIn(captureFolder: string): Promise<Acquisition> {
  const { facts, settings } = await describeCapture(captureFolder);
  return { facts, settings: settings.rows };
}

/** Undefined where the source is not a capture. */
export async function acquisitionOf({ paths }: Source): Promise<Acquisition | undefined> {
  const folder = await findCaptureFolder(paths[0]);
  return folder === undefined ? undefined : acquisitionIn(folder);
}
