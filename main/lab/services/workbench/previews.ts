import type { Draft, Preview } from '../../../api/routes/workbench';
import type { Size } from '../../../core/data/plane';
import { CancelledError } from '../../../core/input-error';
import type { Summary } from '../../../core/framework/operation';
import type { PreviewRequest } from '../../jobs/workbench';
import type { LabParts } from '../lab';
import { JobPool } from '../../jobs/job-pool';
import type { JobWatcher } from '../../workers/job-worker';
import type { Progress } from '../../workers/protocol';
import { requestOf } from './drafts';
import type { FrameStore } from './frame-store';
import type { Frame } from '../../views/frames';
import type { TrackedJobs } from './tracked-jobs';

type Part = Pick<PreviewRequest, 'region' | 'frame'>;

/** Runs one preview at a time, on a thread of their own that keeps its inputs open and its code warm. */
export class Previews {
  private readonly pool: JobPool;
  private latest = { job: '', prepared: Promise.resolve() };

  constructor(
    private readonly lab: LabParts,
    private readonly frames: FrameStore,
    private readonly tracked: TrackedJobs,
  ) {
    this.pool = new JobPool(lab.options);
    lab.onClose(() => this.pool.close());
  }

  async requestOf(draft: Draft): Promise<PreviewRequest> {
    const request = await requestOf(await this.lab.session.get(), draft);
    const inputs = Object.entries(request.inputs).map(async ([name, source]) => [
      name,
      await this.frames.stamped(source),
    ]);
    return { ...request, inputs: Object.fromEntries(await Promise.all(inputs)) };
  }

  /**
   * The preview before this one is cancelled, but not until it first reports progress. Up to then
   * it is reading and measuring the data, which its thread remembers for this one.
   */
  run(job: string, draft: Draft, wanted: Part): Promise<Preview> {
    const { job: earlier, prepared: mayCancel } = this.latest;
    const overtaken = mayCancel.then(() => this.tracked.cancel(earlier));
    let notePrepared = (): void => undefined;
    this.latest = { job, prepared: new Promise((resolve) => (notePrepared = resolve)) };
    return this.tracked.track(job, async (watcher) => {
      const onProgress = (progress: Progress): void => {
        notePrepared();
        watcher.onProgress?.(progress);
      };
      try {
        await overtaken;
        if (this.latest.job !== job) throw new CancelledError();
        return await this.make(draft, wanted, { ...watcher, onProgress });
      } finally {
        notePrepared();
      }
    });
  }

  private async make(draft: Draft, wanted: Part, watcher: JobWatcher): Promise<Preview> {
    const request = { ...(await this.requestOf(draft)), ...wanted };
    const made = await this.pool.run('previewRun', request, watcher);
    const {
      after: afterPart,
      before: beforePart,
      mean: meanPart,
      region: part,
      ...findings
    } = made;
    const whole = part && (await this.wholeSize(draft, findings.summary));
    const after = withinWhole(afterPart, whole);
    const before = beforePart && withinWhole(beforePart, whole);
    const mean = meanPart && withinWhole(meanPart, whole);
    const held = { operation: draft.operation, figures: made.figures, after, mean };
    const id = this.frames.hold({ ...held, before: before ?? draft.inputs.data });
    return {
      ...findings,
      id,
      view: after.view,
      before: before?.view,
      mean: mean?.view,
      whole: !part,
      isVolume: after.stack !== undefined,
    };
  }

  /** The size of the result that a part belongs to: that of the data, times any `factor`. */
  private async wholeSize({ inputs }: Draft, { factor }: Summary): Promise<Size> {
    const { width, height } = (await this.frames.frame({ of: inputs.data })).view.shape;
    const scale = typeof factor === 'number' ? factor : 1;
    return { width: scale * width, height: height > 1 ? scale * height : 1 };
  }
}

/** A part of an image takes the size of the whole, in which its pixels have their place. */
function withinWhole(frame: Frame, whole?: Size): Frame {
  if (!whole) return frame;
  const shape = { ...frame.view.shape, width: whole.width, height: whole.height };
  return { ...frame, view: { ...frame.view, shape } };
}
