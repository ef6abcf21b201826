import { afterAll } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { ReadingMean } from '../../main/core/device/frame-format';
import { localContext } from '../../main/core/framework/context';
import { captureInto } from '../../main/lab/capture/acquisition/capture-here';
import { decodeFrame } from '../../main/lab/capture/storage/decoding';
import { recordCapture } from '../../main/lab/capture/acquisition/record';
import { findCapturedSource } from '../../main/lab/sources/session-source';
import { Session } from '../../main/lab/session/session';
import { SimulatedSensor } from '../../native-sim/device/sensor';
import { simulatorSettings } from '../../native-sim/device/settings';
import { BUNDLE_FOLDER } from '../support/cli';

export const ORIGIN = { dx: 0, dy: 0 };

/** A sensor with no blur, noise or pattern, whose cells hold 1000 electrons at white. */
export const PERFECT = {
  ...{ lensBlur: 0, fillFactor: 1, stageStep: 0, stageJitter: 0, gainSpread: 0, darkCurrent: 0 },
  ...{ shotNoise: false, readNoise: 0, bits: 32, exposure: 1, illumination: 1000, fullWell: 2000 },
};

export const evenScene = (level = 1) => drawPlane({ width: 8, height: 8 }, () => level);

export const sensorWith = (settings, scene) =>
  new SimulatedSensor(simulatorSettings(settings), scene);

export function decodedFrame(sensor, position = ORIGIN, sequence = 0, subject = 'scene') {
  const { readings } = sensor.read({ subject, position, sequence });
  return decodeFrame(sensor.format, new ReadingMean(sensor.format).add(readings).coefficients());
}

/** Gives a function that opens a session, which is closed after the calling file or suite. */
export function sessionOpener(inScratch) {
  const sessions = [];
  afterAll(() => Promise.all(sessions.map((session) => session.close())));
  return async () => {
    sessions.push(await Session.openOrCreate(inScratch(`session ${sessions.length}`)));
    return sessions.at(-1);
  };
}

/** Captures from the device's thread, as the hosts do. */
export async function capture(session, request, program) {
  const context = localContext();
  const captured = await captureInto(session, request, context, {
    bundleFolder: BUNDLE_FOLDER,
    program,
  });
  return { ...captured, folder: session.folderOf(captured.item.id), warnings: context.warnings };
}

export async function resume(folder, program) {
  const context = localContext();
  const recorded = await recordCapture({ folder, bundleFolder: BUNDLE_FOLDER, program }, context);
  return { ...recorded, warnings: context.warnings };
}

/** The decoded frames of a session or a capture, as arrays. */
export async function readFrames(folder, options = {}) {
  const { warn, warnings } = localContext();
  const dataset = await (await findCapturedSource(folder)).open({ ...options, warn });
  const frames = [];
  if (dataset.kind === 'image') frames.push(dataset.raster.channels[0]);
  for (let index = 0; index < dataset.frameCount; index++) {
    frames.push((await dataset.frame(index)).channels[0]);
  }
  return { dataset, frames, warnings };
}
