import path from 'node:path';
import { countFaults } from '../../../api/capture';
import type { Context } from '../../../core/framework/context';
import type { JsonObject } from '../../../core/framework/operation';
import { findItemAt } from '../../session/read-session';
import { Session } from '../../session/session';
import { resumeCapture, runCapture, type Captured, type CaptureSteps } from './capture';
import { latestSceneCapture } from '../storage/list-captures';
import { prepareCapture } from './prepare';
import { recordCapture } from './record';
import { checkRequest, type CaptureRequest } from '../device/request';
import { planOf, type ScanChoice } from './scan-choice';
import { loadScene } from './scene';

function stepsHere(context: Context, bundleFolder?: string): CaptureSteps {
  return {
    prepare: (preparation) => prepareCapture(preparation, context),
    record: (_item, folder) => recordCapture({ folder, bundleFolder }, context),
  };
}

/**
 * Captures into an open session from within a job. `{ paths: [session.folderOf(item.id)] }` is then
 * a source of its decoded frames.
 * @param bundleFolder Where the thread scripts are; by default, beside the running bundle.
 */
export function captureInto(
  session: Session,
  request: CaptureRequest,
  context: Context,
  bundleFolder?: string,
): Promise<Captured> {
  return runCapture(session, request, stepsHere(context, bundleFolder));
}

/** As `capture --json` prints it. Positions count from 1. */
function summaryOf(session: Session, captured: Captured): JsonObject {
  const { item, capture, stopReason, framesPerSecond, seconds } = captured;
  return {
    session: session.folder,
    capture: item.id,
    folder: session.folderOf(item.id),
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

export interface FolderCapture {
  /** A session, or a new or empty folder that becomes one. */
  readonly folder: string;
  readonly request: CaptureRequest;
  /** Take a dark and a flat first. */
  readonly calibrate?: boolean;
  readonly scan?: ScanChoice;
}

export async function captureToFolder(job: FolderCapture, context: Context): Promise<JsonObject> {
  const { folder, calibrate, scan = {} } = job;
  const isLine = checkRequest(job.request).profile.format.height === 1;
  const request = {
    ...job.request,
    plan: (await planOf(scan, isLine, context.warn)) ?? job.request.plan,
  };
  const { driver, profile, subject, plan } = checkRequest(request);
  // A scene that cannot be read must be refused before a session is made or a calibration taken.
  if (request.scene && driver.needsScene && subject === 'scene') {
    await loadScene(request.scene, profile.format, plan?.factor ?? 1, context);
  }
  const session = await Session.openOrCreate(folder);
  try {
    for (const kind of calibrate ? (['dark', 'flat'] as const) : []) {
      const calibration = { driver: request.driver, settings: request.settings, subject: kind };
      const warn = (message: string): void => context.warn(`While taking the ${kind}: ${message}`);
      const taken = await captureInto(session, calibration, { ...context, warn });
      if (taken.stopReason !== 'finished') return summaryOf(session, taken);
    }
    return summaryOf(session, await captureInto(session, request, context));
  } finally {
    await session.close();
  }
}

/** @param place A capture's folder, or a session, which stands for its newest capture of a scene. */
export async function resumeInFolder(place: string, context: Context): Promise<JsonObject> {
  const item = await findItemAt(place);
  const session = await Session.open(item ? path.resolve(place, '..', '..') : place);
  try {
    const { id } = item ?? (await latestSceneCapture(session.folder));
    return summaryOf(session, await resumeCapture(session, id, stepsHere(context)));
  } finally {
    await session.close();
  }
}
