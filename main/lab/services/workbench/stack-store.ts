import type { DataRef } from '../../../api/routes/workbench';
import { axesInDepth, placeOfFrame } from '../../../core/data/stack';
import { InputError } from '../../../core/input-error';
import type { HeldStack } from '../../views/stacks';
import type { LabParts } from '../lab';
import type { FrameStore } from './frame-store';

/** Before and after, of the channel on show and of the one before it. */
const KEPT_STACKS = 4;

/** The volumes whose sections the window has looked at lately. */
export class StackStore {
  private readonly entries = new Map<string, Promise<HeldStack>>();

  constructor(
    private readonly lab: LabParts,
    private readonly frames: FrameStore,
  ) {
    lab.session.beforeLeaving(() => this.entries.clear());
  }

  /** The volume that holds the frame referred to. */
  async stack(data: DataRef): Promise<HeldStack> {
    const { stack, source, view } = await this.frames.frame({ ...data, frame: 0 });
    if (stack) return stack;
    const { kind, frameCount } = view.shape;
    if (!source || !view.picture || kind !== 'series')
      throw new InputError('Only a stack has sections.');
    const { frame = 0 } = data;
    const { t, c } = placeOfFrame(axesInDepth({ frameCount, metadata: view.metadata }), frame);
    const key = `${t},${c},${source.stamp}`;
    const loading = this.entries.get(key) ?? this.lab.jobs.run('loadStack', { source, frame });
    this.entries.delete(key);
    this.entries.set(key, loading);
    for (const old of [...this.entries.keys()].slice(0, -KEPT_STACKS)) this.entries.delete(old);
    loading.catch(() => this.entries.delete(key));
    return loading;
  }
}
