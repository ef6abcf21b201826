import { countFaults, type CaptureDescription, type CaptureOutcome } from '../../../api/capture';
import type { Plane } from '../../../core/data/plane';
import type { Context } from '../../../core/framework/context';
import type { Programme } from './acquisition';
import { checkProgram, findDriver } from '../device/drivers';
import { readPicture } from '../storage/capture-files';
import { appendEvent } from '../storage/event-log';
import { FrameLogWriter } from '../storage/frame-log';
import { Monitor } from './monitor';
import { runDevice, type DeviceLink } from './run-device';
import { loadScene } from './scene';
import { StoredCapture } from '../storage/stored-capture';
import { recordingWarnings } from '../storage/wording';

export interface Recording extends DeviceLink {
  /** A prepared capture's folder. The caller holds its session's lock. */
  readonly folder: string;
}

export interface Recorded extends CaptureOutcome {
  readonly capture: CaptureDescription;
}

async function sceneOf(
  { folder, manifest }: StoredCapture,
  context: Context,
): Promise<Plane | undefined> {
  const { scene, profile } = manifest;
  if (!scene) return undefined;
  if (scene.copy) return readPicture(folder, 'scene', scene.copy);
  return (await loadScene({ paths: [scene.name] }, profile.format, 1, context)).plane;
}

async function programmeOf(capture: StoredCapture, context: Context): Promise<Programme> {
  const { device, profile, subject, recording } = capture.manifest;
  const visits = capture.positions
    .map((position, station) => ({ station, position, count: capture.missingAt(station) }))
    .filter(({ count }) => count > 0);
  const scene = await sceneOf(capture, context);
  const { timeout } = recording;
  return { device, profile, subject, visits, scene, timeout, firstSequence: capture.nextSequence };
}

async function monitorOf(capture: StoredCapture): Promise<Monitor> {
  const { profile, recording, calibrations } = capture.manifest;
  const { stored, planned, faults } = capture.describe();
  const earlier = { received: stored, planned, ...countFaults(faults) };
  const calibration = await capture.calibration();
  return new Monitor({ profile, average: recording.average, calibration, calibrations, earlier });
}

/**
 * Records the frames that a capture still lacks, so it both starts and resumes one. Faults and
 * cancellation end it early with a warning; whatever arrived is kept.
 */
export async function recordCapture(recording: Recording, context: Context): Promise<Recorded> {
  const { folder } = recording;
  const before = await StoredCapture.open(folder, 'all');
  const { planned, faults, driver, deviceName } = before.describe();
  checkProgram(findDriver(driver), recording.program);
  const programme = await programmeOf(before, context);
  const monitor = await monitorOf(before);
  const log = await FrameLogWriter.open(before.logFile, programme.profile.format);
  appendEvent(folder, { kind: 'started', at: new Date().toISOString() });
  const ending = await runDevice({
    ...recording,
    driver,
    programme,
    monitor,
    receiver: {
      frame: (_, bytes) => log.append(bytes),
      fault: (fault) => appendEvent(folder, fault),
      opened(device) {
        appendEvent(folder, { kind: 'opened', at: new Date().toISOString(), device });
        if (deviceName === undefined || deviceName === device) return;
        context.warn(`The earlier frames came from "${deviceName}", but this is "${device}".`);
      },
    },
    progress: () => context.progress(monitor.received / planned, 'Capturing'),
    warn: context.warn,
  }).finally(() => log.close());
  const { stopReason, nextSequence, message, framesPerSecond, seconds } = ending;
  appendEvent(folder, { kind: 'ended', at: new Date().toISOString(), stopReason, nextSequence });
  const after = await StoredCapture.open(folder, before.damagedCount > 0 ? 'all' : 'headers');
  if (message) context.warn(message);
  recordingWarnings(after, faults.length).forEach((warning) => context.warn(warning));
  return { capture: after.describe(), stopReason, framesPerSecond, seconds };
}
