import type { CaptureInspection } from '../../api/capture';
import { captureToFolder, resumeInFolder } from '../capture/acquisition/capture-here';
import { inspectCapture } from '../capture/acquisition/describe';
import { watchLive } from '../capture/acquisition/live';
import { prepareCapture } from '../capture/acquisition/prepare';
import { recordCapture } from '../capture/acquisition/record';

export const captureJobs = {
  prepareCapture,
  recordCapture,
  watchLive,
  captureToFolder,
  resumeInFolder,
  inspectCapture: (job: { folder: string; frame: number }): Promise<CaptureInspection> =>
    inspectCapture(job.folder, job.frame),
};
