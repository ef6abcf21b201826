import { stat } from 'node:fs/promises';
import path from 'node:path';
import type { CaptureDescription } from '../../../api/capture';
import type { Item } from '../../../api/session';
import { describeSize } from '../../../core/data/plane';
import { formatCount } from '../../../core/display/numbers';
import { InputError } from '../../../core/input-error';
import type { Session } from '../../session/session';
import { CAPTURE_FILES } from '../storage/capture-files';
import type { Preparation } from './prepare';
import type { Recorded } from './record';
import { checkRequest, type CaptureRequest, type CheckedRequest } from '../device/request';

/** The two steps of a capture. The caller decides which thread takes them. */
export interface CaptureSteps {
  prepare(preparation: Preparation): Promise<void>;
  record(item: string, folder: string): Promise<Recorded>;
}

export interface Captured extends Recorded {
  readonly item: Item;
}

function nameFor({ subject, plan, recording, profile }: CheckedRequest): string {
  if (subject !== 'scene') return subject === 'dark' ? 'Dark' : 'Flat';
  if (plan) return `Scan ${plan.name}`;
  return `${formatCount(recording.frames, 'frame')} of ${describeSize(profile.format)}`;
}

/** A change of these tells the window to read the item again. */
function detailsOf({ subject, planned, stored }: CaptureDescription): {
  details: Record<string, number | string>;
} {
  return { details: { subject, planned, stored } };
}

/** Records what a capture in the session still lacks. */
export async function resumeCapture(
  session: Session,
  id: string,
  steps: CaptureSteps,
): Promise<Captured> {
  if (session.item(id).kind !== 'capture') {
    throw new InputError(`The item ${id} is not a capture; choose one that is.`);
  }
  const recorded = await steps.record(id, session.folderOf(id));
  try {
    await session.updateItem(id, detailsOf(recorded.capture));
  } catch (error) {
    // The full disk has been reported already, and the frames do not depend on these details.
    if (recorded.stopReason !== 'write-failed') throw error;
  }
  return { ...recorded, item: session.item(id) };
}

/** A capture that the device refused must not hide the one before it as the session's newest. */
async function removeIfEmpty(session: Session, id: string): Promise<void> {
  const { size } = await stat(path.join(session.folderOf(id), CAPTURE_FILES.frames));
  if (size === 0) await session.removeItem(id);
}

/** Adds a capture to an open session, and records it. */
export async function runCapture(
  session: Session,
  request: CaptureRequest,
  steps: CaptureSteps,
): Promise<Captured> {
  const checked = checkRequest(request);
  const { notes } = request;
  const given = request.name?.trim();
  const labels = { name: given || nameFor(checked), verbatim: Boolean(given), notes };
  const details = { subject: checked.subject };
  const item = await session.addItem({ kind: 'capture', ...labels, details }, (folder) =>
    steps.prepare({ request, sessionFolder: session.folder, folder }),
  );
  try {
    return await resumeCapture(session, item.id, steps);
  } catch (error) {
    await removeIfEmpty(session, item.id).catch(() => undefined);
    throw error;
  }
}
