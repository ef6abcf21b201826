import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { errorOf } from '../../../api/failure';
import type { Shift } from '../../../core/data/dataset';
import type { Plane } from '../../../core/data/plane';
import {
  DeviceError,
  type Burst,
  type DeviceStatus,
  type Driver,
  type FrameSink,
  type Program,
} from '../../../core/device/driver';
import type { Values } from '../../../core/framework/parameter';
import { startThread } from '../../workers/start-thread';
import type { DeviceCall, DeviceThreadData, FromDevice, ToDevice } from './device-protocol';
import { closingTime } from './drivers';

interface Pending {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** A driver from the table, run on a thread of its own. */
export class ThreadedDriver implements Driver {
  private readonly thread: Worker;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private sink?: FrameSink;
  /** Settles when the sink has finished with the latest frame. */
  private delivery = Promise.resolve();
  private ending?: Error;

  /** @param bundleFolder Where the thread scripts are; by default, beside the running bundle. */
  constructor(
    driver: string,
    bundleFolder = __dirname,
    private readonly program?: Program,
  ) {
    const workerData: DeviceThreadData = { driver, program };
    this.thread = startThread(path.join(bundleFolder, 'device-thread.cjs'), workerData);
    this.thread.on('message', (message: FromDevice) => this.receive(message));
    this.thread.on('error', (error) => this.end(error));
    this.thread.on('exit', () => this.end(new DeviceError('disconnect', 'The driver has ended.')));
  }

  open(): Promise<void> {
    return this.call({ verb: 'open', values: [] });
  }

  configure(settings: Values, scene?: Plane): Promise<void> {
    return this.call({ verb: 'configure', values: [settings, scene] });
  }

  move(target: Shift): Promise<Shift> {
    return this.call({ verb: 'move', values: [target] });
  }

  async start(burst: Burst, sink: FrameSink): Promise<void> {
    this.sink = sink;
    try {
      await this.call({ verb: 'start', values: [burst] });
    } finally {
      await this.delivery;
    }
  }

  stop(): Promise<void> {
    return this.call({ verb: 'stop', values: [] });
  }

  status(): Promise<DeviceStatus> {
    return this.call({ verb: 'status', values: [] });
  }

  /** Never fails or hangs, since it also follows a fault. No frame is delivered after it. */
  async close(): Promise<void> {
    this.sink = undefined;
    const closed = this.call({ verb: 'close', values: [] });
    await Promise.allSettled([
      Promise.race([closed, delay(closingTime(this.program), undefined, { ref: false })]),
      this.delivery,
    ]);
    await this.thread.terminate();
  }

  private call<T>(call: DeviceCall): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      const id = ++this.lastId;
      this.pending.set(id, { resolve, reject });
      this.post({ type: 'call', id, call });
    });
  }

  private post(message: ToDevice): void {
    this.thread.postMessage(message);
  }

  private receive(message: FromDevice): void {
    if (message.type === 'frame') {
      this.delivery = this.deliver(message.bytes);
      return;
    }
    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.type === 'done') pending?.resolve(message.value);
    else if (message.fault)
      pending?.reject(new DeviceError(message.fault, message.failure.message));
    else pending?.reject(errorOf(message.failure));
  }

  private async deliver(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    try {
      await this.sink?.(bytes);
      this.post({ type: 'credit' });
    } catch (error) {
      this.end(error instanceof Error ? error : new Error(String(error)));
    }
  }

  private end(reason: Error): void {
    this.ending ??= reason;
    for (const { reject } of this.pending.values()) reject(this.ending);
    this.pending.clear();
  }
}
