import { BroadcastChannel } from 'node:worker_threads';
import type { CaptureOutcome } from '../../../api/capture';
import type { Program } from '../../../core/device/driver';
import { Acquisition, type Ending, type Programme, type Receiver } from './acquisition';
import type { Monitor } from './monitor';
import { ThreadedDriver } from '../device/threaded-driver';

/** How often progress is reported, a cancellation noticed, and a picture offered. */
const TICK_MS = 50;

export interface DeviceLink {
  /** Where the thread scripts are; by default, beside the running bundle. */
  readonly bundleFolder?: string;
  /** The name of a `BroadcastChannel` that is sent each `Glance`. */
  readonly channel?: string;
  /** For the driver that runs one. */
  readonly program?: Program;
}

export interface DeviceRun extends DeviceLink {
  readonly driver: string;
  readonly programme: Programme;
  readonly monitor: Monitor;
  readonly receiver?: Receiver;
  /** Called often. The run stops when it throws, as a cancelled job's `progress` does. */
  progress(): void;
  warn(message: string): void;
}

/** Runs a programme on the device's own thread, and keeps the monitor's audience informed. */
export async function runDevice(run: DeviceRun): Promise<Ending & CaptureOutcome> {
  const { monitor, receiver } = run;
  const clock = { frames: 0, first: 0, last: 0 };
  const acquisition = new Acquisition(
    new ThreadedDriver(run.driver, run.bundleFolder, run.program),
    run.programme,
    {
      async frame(frame, bytes) {
        await receiver?.frame(frame, bytes);
        monitor.addFrame(frame);
        clock.last = performance.now();
        if (clock.frames++ === 0) clock.first = clock.last;
      },
      fault(fault) {
        receiver?.fault(fault);
        monitor.addFault(fault);
      },
      opened: receiver?.opened,
      warn: run.warn,
    },
  );
  const channel = run.channel === undefined ? undefined : new BroadcastChannel(run.channel);
  const ticker = setInterval(() => {
    channel?.postMessage(monitor.glance());
    try {
      run.progress();
    } catch {
      acquisition.stop();
    }
  }, TICK_MS);
  const start = performance.now();
  try {
    const ending = await acquisition.run();
    channel?.postMessage(monitor.glance());
    const { frames, first, last } = clock;
    const framesPerSecond = frames > 1 ? (1000 * (frames - 1)) / (last - first) : 0;
    return { ...ending, framesPerSecond, seconds: (performance.now() - start) / 1000 };
  } finally {
    clearInterval(ticker);
    channel?.close();
  }
}
