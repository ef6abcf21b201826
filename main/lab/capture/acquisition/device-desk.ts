import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import type { DeviceActivity, FrameView } from '../../../api/capture';
import { CancelledError, InputError } from '../../../core/input-error';
import type { JobWatcher } from '../../workers/job-worker';
import type { Glance } from './monitor';

/** A live view whose pictures nobody takes, as when its tab has closed, ends after half a minute. */
const MAX_UNFETCHED = 600;

/** What one use of the device is given, to pass on to its jobs. */
export interface DeviceTurn {
  readonly watcher: JobWatcher;
  readonly channel: string;
  nameItem(item: string): void;
}

interface Use {
  readonly mode: 'live' | 'recording';
  readonly controller: AbortController;
  readonly ended: Promise<unknown>;
}

/** Gives the device to one use at a time, and keeps its latest picture for the window to fetch. */
export class DeviceDesk {
  activity: DeviceActivity = { mode: 'idle', pictures: 0, warnings: [] };
  private view?: FrameView;
  /** How many pictures have come since the window last fetched one. */
  private unfetched = 0;
  private latest?: Use;

  constructor(private readonly announce: (activity: DeviceActivity) => void) {}

  /** A live view gives way to whatever is asked next. A recording does not. */
  async use<T>(mode: Use['mode'], work: (turn: DeviceTurn) => Promise<T>): Promise<T> {
    if (this.latest?.mode === 'recording') {
      throw new InputError('A capture is being recorded; wait for it, or stop it first.');
    }
    const controller = new AbortController();
    const result = this.stop().then(() => this.take(mode, controller.signal, work));
    const use = { mode, controller, ended: result.catch(() => undefined) };
    this.latest = use;
    try {
      return await result;
    } finally {
      if (this.latest === use) {
        this.latest = undefined;
        this.update({ mode: 'idle' });
      }
    }
  }

  fetchPicture(): FrameView | undefined {
    this.unfetched = 0;
    return this.view;
  }

  /** Resolves once the device is free. */
  async stop(): Promise<void> {
    const { latest } = this;
    latest?.controller.abort();
    await latest?.ended;
  }

  private async take<T>(
    mode: Use['mode'],
    signal: AbortSignal,
    work: (turn: DeviceTurn) => Promise<T>,
  ): Promise<T> {
    if (signal.aborted) throw new CancelledError();
    this.unfetched = 0;
    const name = `device-${randomUUID()}`;
    const channel = new BroadcastChannel(name);
    channel.onmessage = (message) => {
      const { counts, view } = (message as { data: Glance }).data;
      this.view = view ?? this.view;
      if (view && ++this.unfetched > MAX_UNFETCHED && mode === 'live') void this.stop();
      this.update({ counts, pictures: this.activity.pictures + (view ? 1 : 0) });
    };
    const onWarning = (warning: string): void =>
      this.update({ warnings: [...this.activity.warnings, warning] });
    this.update({ mode, item: undefined, counts: undefined, warnings: [] });
    try {
      const nameItem = (item: string): void => this.update({ item });
      return await work({ watcher: { signal, onWarning }, channel: name, nameItem });
    } finally {
      channel.close();
    }
  }

  private update(changes: Partial<DeviceActivity>): void {
    this.activity = { ...this.activity, ...changes };
    this.announce(this.activity);
  }
}
