import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Context } from '../../../core/framework/context';
import { writingTo } from '../../session/files';
import { sceneOf } from '../../sources/source-names';
import { findCalibrations } from './calibrations';
import {
  CAPTURE_FILES,
  writeCaptureManifest,
  writePicture,
  type CaptureManifest,
} from '../storage/capture-files';
import { checkRequest, type CaptureRequest } from '../device/request';
import { loadScene, type LoadedScene } from './scene';

export interface Preparation {
  readonly request: CaptureRequest;
  /** Searched for calibrations. */
  readonly sessionFolder: string;
  /** The new capture's own. */
  readonly folder: string;
}

/** A resumed scan must see the same picture, even if its file has changed or gone. */
async function keepScene(
  folder: string,
  { name, plane }: LoadedScene,
): Promise<CaptureManifest['scene']> {
  if (sceneOf(name) !== undefined) return { name };
  await writePicture(folder, 'scene', plane);
  return { name, copy: { width: plane.width, height: plane.height } };
}

/** Writes everything but the frames, so that the folder can be recorded into, and later resumed. */
export async function prepareCapture(
  { request, sessionFolder, folder }: Preparation,
  job: Context,
): Promise<void> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    job.warn(message);
  };
  const context = { ...job, warn };
  const checked = checkRequest(request);
  const { driver, subject, device, recording, profile, plan } = checked;
  context.progress(0, 'Preparing');
  const scene =
    driver.needsScene && subject === 'scene'
      ? await keepScene(
          folder,
          await loadScene(request.scene, profile.format, plan?.factor ?? 1, context),
        )
      : undefined;
  const { masters, used } = await findCalibrations(sessionFolder, checked, context.warn);
  if (masters.dark) await writePicture(folder, 'dark', masters.dark);
  if (masters.flat) await writePicture(folder, 'flat', masters.flat);
  const log = path.join(folder, CAPTURE_FILES.frames);
  await writingTo(log, () => writeFile(log, ''));
  const settings = { device, recording, profile, plan };
  await writeCaptureManifest(folder, {
    driver: driver.name,
    subject,
    scene,
    ...settings,
    calibrations: used,
    warnings: warnings.length > 0 ? warnings : undefined,
  });
}
