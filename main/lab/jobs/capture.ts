import type { CaptureInspection } from '../../api/capture';
import { captureToFolder, resumeInFolder } from '../capture/capture-here';
import { inspectCapture } from '../capture/describe';
import { watchLive } from '../capture/live';
import { prepareCapture } from '../capture/prepare';
import { recordCapture } from '../capture/record';

export const captureJobs = {
  prepareCapture,
  recordCapture,
  watchLive,
  captureToFolder,
  resumeInFolder,
  inspectCapture: (job: { folder: string; frame: number }): Promise<CaptureInspection> =>
    inspectCapture(job.folder, job.frame),
};
