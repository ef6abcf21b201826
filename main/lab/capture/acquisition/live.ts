import { setTimeout as delay } from 'node:timers/promises';
import type { CaptureOutcome } from '../../../api/capture';
import { Calibration } from '../../../core/calibration/flat-field';
import { NO_SHIFT } from '../../../core/data/dataset';
import type { Context } from '../../../core/framework/context';
import type { Receiver } from './acquisition';
import { findCalibrations } from './calibrations';
import { Monitor } from './monitor';
import { checkProgram } from '../device/drivers';
import { checkRequest, type CaptureRequest } from '../device/request';
import { runDevice, type DeviceLink } from './run-device';
import { loadScene } from './scene';

/** The eye needs no more pictures a second, and making more would take a core from other work. */
const PICTURE_RATE = 30;

/** Holds back a device that has no rate of its own, through the same back-pressure as a slow disk. */
function pacer(framesPerSecond: number): Receiver {
  let due = 0;
  return {
    async frame() {
      const now = performance.now();
      due = Math.max(due, now - 1000 / PICTURE_RATE) + 1000 / framesPerSecond;
      if (due > now) await delay(due - now);
    },
    fault: () => undefined,
  };
}

export interface LiveView extends DeviceLink {
  readonly request: CaptureRequest;
  /** Searched for calibrations. */
  readonly sessionFolder: string;
}

/** Shows what the sensor sees, storing nothing, until it is cancelled or the device fails. */
export async function watchLive(live: LiveView, context: Context): Promise<CaptureOutcome> {
  const checked = checkRequest(live.request);
  const { driver, subject, device, profile, recording } = checked;
  checkProgram(driver, live.program);
  const scene = driver.needsScene
    ? (await loadScene(live.request.scene, profile.format, 1, context)).plane
    : undefined;
  const { masters, used } = await findCalibrations(live.sessionFolder, checked, context.warn);
  const { average, timeout } = recording;
  const calibration = new Calibration(masters);
  const visits = [{ station: 0, position: NO_SHIFT, count: Infinity }];
  const progress = (): void => context.progress(0, 'Live');
  progress();
  const { stopReason, message, framesPerSecond, seconds } = await runDevice({
    ...live,
    driver: driver.name,
    programme: { device, profile, scene, subject, visits, timeout, firstSequence: 0 },
    monitor: new Monitor({ profile, average, calibration, calibrations: used }),
    receiver: profile.framePeriod === 0 ? pacer(PICTURE_RATE * average) : undefined,
    progress,
    warn: context.warn,
  });
  if (message) context.warn(message);
  return { stopReason, framesPerSecond, seconds };
}
