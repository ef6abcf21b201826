import { countFaults } from '../../../api/capture';
import type { Context } from '../../../core/framework/context';
import type { JsonObject } from '../../../core/framework/operation';
import { InputError } from '../../../core/input-error';
import { findItemAt, sessionFolderOf } from '../../session/read-session';
import { Session } from '../../session/session';
import { resumeCapture, runCapture, type Captured, type CaptureSteps } from './capture';
import { latestSceneCapture } from '../storage/list-captures';
import { prepareCapture } from './prepare';
import { recordCapture } from './record';
import { checkProgram } from '../device/drivers';
import { checkRequest, type CaptureRequest } from '../device/request';
import type { DeviceLink } from './run-device';
import { planOf, type ScanChoice } from './scan-choice';
import { loadScene } from './scene';

function stepsHere(context: Context, link: DeviceLink): CaptureSteps {
  return {
    prepare: (preparation) => prepareCapture(preparation, context),
    record: (_item, folder) => recordCapture({ ...link, folder }, context),
  };
}

/**
 * Captures into an open session from within a job. `{ paths: [session.folderOf(item.id)] }` is then
 * a source of its decoded frames.
 */
export function captureInto(
  session: Session,
  request: CaptureRequest,
  context: Context,
  link: DeviceLink = {},
): Promise<Captured> {
  return runCapture(session, request, stepsHere(context, link));
}

/** As `capture --json` prints it. Positions count from 1. */
function summaryOf(session: Session, captured: Captured): JsonObject {
  const { item, capture, stopReason, framesPerSecond, seconds } = captured;
  return {
    session: session.folder,
    capture: item.id,
    folder: session.folderOf(item.id),
    device: capture.deviceName,
    subject: capture.subject,
    size: `${capture.width}x${capture.height}`,
    frames: capture.seriesLength,
    planned: capture.planned,
    stored: capture.stored,
    ...countFaults(capture.faults),
    saturated: capture.saturatedFrames,
    complete: capture.missingStations.length === 0,
    missingPositions: capture.missingStations.map((station) => station + 1),
    dark: capture.calibrations.dark?.item,
    flat: capture.calibrations.flat?.item,
    stopReason,
    framesPerSecond: framesPerSecond > 0 ? framesPerSecond : undefined,
    seconds,
  };
}

export interface FolderCapture extends Pick<DeviceLink, 'program'> {
  /** A session, or a new or empty folder that becomes one. */
  readonly folder: string;
  readonly request: CaptureRequest;
  /** Take a dark and a flat first. */
  readonly calibrate?: boolean;
  readonly scan?: ScanChoice;
}

export async function captureToFolder(job: FolderCapture, context: Context): Promise<JsonObject> {
  const { folder, calibrate, program, scan = {} } = job;
  const isLine = checkRequest(job.request).profile.format.height === 1;
  const request = {
    ...job.request,
    plan: (await planOf(scan, isLine, context.warn)) ?? job.request.plan,
  };
  const { driver, device, profile, subject, plan } = checkRequest(request);
  checkProgram(driver, program);
  if (calibrate && driver.calibratesByHand?.(device)) {
    const cause = '--calibrate leaves no time to cover the sensor by hand';
    throw new InputError(`${cause}; capture with --subject dark, and then --subject flat.`);
  }
  if (request.scene && !driver.needsScene) {
    throw new InputError('This device sees what is in front of it; leave out --scene.', 'scene');
  }
  // A scene that cannot be read must be refused before a session is made or a calibration taken.
  if (request.scene && subject === 'scene') {
    await loadScene(request.scene, profile.format, plan?.factor ?? 1, context);
  }
  const session = await Session.openOrCreate(folder);
  try {
    for (const kind of calibrate ? (['dark', 'flat'] as const) : []) {
      const calibration = { driver: request.driver, settings: request.settings, subject: kind };
      const warn = (message: string): void => context.warn(`While taking the ${kind}: ${message}`);
      const taken = await captureInto(session, calibration, { ...context, warn }, { program });
      if (taken.stopReason !== 'finished') return summaryOf(session, taken);
    }
    return summaryOf(session, await captureInto(session, request, context, { program }));
  } finally {
    await session.close();
  }
}

/** The folder is a capture's, or a session, which stands for its newest capture of a scene. */
export async function resumeInFolder(
  { folder: place, program }: Pick<FolderCapture, 'folder' | 'program'>,
  context: Context,
): Promise<JsonObject> {
  const item = await findItemAt(place);
  const session = await Session.open(item ? sessionFolderOf(place) : place);
  try {
    const { id } = item ?? (await latestSceneCapture(session.folder));
    return summaryOf(session, await resumeCapture(session, id, stepsHere(context, { program })));
  } finally {
    await session.close();
  }
}
