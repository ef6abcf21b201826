import { setTimeout as delay } from 'node:timers/promises';
import type { Fault, StopReason } from '../../../api/capture';
import type { Shift } from '../../../core/data/dataset';
import type { Plane } from '../../../core/data/plane';
import {
  DeviceError,
  type Burst,
  type DeviceProfile,
  type DeviceStatus,
  type Driver,
  type Subject,
} from '../../../core/device/driver';
import { parseHeader, sameLayout, type Frame } from '../../../core/device/frame';
import { CancelledError, InputError } from '../../../core/input-error';
import type { Values } from '../../../core/framework/parameter';
import { verifiedFrame } from '../device/checksum';
import { Watchdog } from '../device/watchdog';

/** Opening and configuring may take this long, however short the stall timeout. */
const START_UP_SECONDS = 60;
/** A driver that has hung cannot give its status either, so that is awaited only this long. */
const STATUS_WAIT_MS = 300;

export interface Visit {
  readonly station: number;
  readonly position: Shift;
  readonly count: number;
}

export interface Programme {
  readonly device: Values;
  readonly profile: DeviceProfile;
  readonly scene?: Plane;
  readonly subject: Subject;
  readonly visits: readonly Visit[];
  readonly firstSequence: number;
  /** In seconds. */
  readonly timeout: number;
}

export interface Receiver {
  /** The device waits for this. An `InputError` from it ends the run as a failed write. */
  frame(frame: Frame, bytes: Uint8Array): void | Promise<void>;
  fault(fault: Fault): void;
  /** The device is ready, and has given its name. */
  opened?(name: string): void;
  warn?(message: string): void;
}

export interface Ending {
  readonly stopReason: StopReason;
  /** What went wrong, where something did. */
  readonly message?: string;
  readonly nextSequence: number;
}

/** Takes a driver through a programme, and accounts for every frame that it should send. */
export class Acquisition {
  private readonly watchdog = new Watchdog();
  private burst: Burst;
  /** The sequence number that should come next. */
  private awaited: number;
  private writeFailure?: InputError;

  constructor(
    private readonly driver: Driver,
    private readonly programme: Programme,
    private readonly receiver: Receiver,
  ) {
    const { subject, firstSequence, visits } = programme;
    this.burst = { subject, firstSequence, count: 0, station: visits[0]?.station ?? 0 };
    this.awaited = firstSequence;
  }

  /** Always closes the driver. Faults of the device or the disk end the run, and do not throw. */
  async run(): Promise<Ending> {
    const { driver, watchdog } = this;
    const { device, scene, visits, timeout } = this.programme;
    const startUp = Math.max(START_UP_SECONDS, timeout);
    try {
      await watchdog.watch(startUp, () => driver.open());
      await watchdog.watch(startUp, () => driver.configure(device, scene));
      const name = (await this.enquire())?.name;
      if (name) this.receiver.opened?.(name);
      for (const visit of visits) await this.visit(visit);
      await this.enquire();
      return { stopReason: 'finished', nextSequence: this.awaited };
    } catch (error) {
      return this.endingFor(error, await this.enquire());
    } finally {
      await driver.close();
    }
  }

  /** Ends the run at once, whatever the device is doing. */
  stop(): void {
    this.watchdog.abort(new CancelledError());
    this.driver.stop().catch(() => undefined);
  }

  /** Asks for the device's status, and passes on its warning. */
  private async enquire(): Promise<DeviceStatus | undefined> {
    const status = await Promise.race([
      this.driver.status().catch(() => undefined),
      delay(STATUS_WAIT_MS, undefined, { ref: false }),
    ]);
    if (status?.warning) this.receiver.warn?.(status.warning);
    return status;
  }

  private async visit({ station, position, count }: Visit): Promise<void> {
    const { driver, watchdog } = this;
    const { subject, timeout, profile } = this.programme;
    const burst = { subject, station, count, firstSequence: this.awaited };
    this.burst = burst;
    await watchdog.watch(timeout, () => driver.move(position));
    await watchdog.watch(timeout + profile.framePeriod, () =>
      driver.start(burst, (bytes) => watchdog.excuse(() => this.receive(bytes))),
    );
    if (Number.isFinite(count)) this.skipTo(burst.firstSequence + count);
  }

  private async receive(bytes: Uint8Array): Promise<void> {
    const { firstSequence, count, station } = this.burst;
    const frame = verifiedFrame(bytes);
    const header = frame ?? parseHeader(bytes);
    const isAwaited =
      header?.station === station &&
      sameLayout(header, this.programme.profile.format) &&
      header.sequence >= this.awaited &&
      header.sequence < firstSequence + count;
    if (isAwaited) this.skipTo(header.sequence);
    if (frame && isAwaited) await this.pass(frame, bytes);
    else this.report('corrupt');
    // A frame whose header is unreadable is taken to be the awaited one; a repeated one is not.
    if (isAwaited || !header) this.awaited++;
  }

  private async pass(frame: Frame, bytes: Uint8Array): Promise<void> {
    try {
      await this.receiver.frame(frame, bytes);
    } catch (error) {
      if (error instanceof InputError) this.writeFailure = error;
      throw error;
    }
  }

  private skipTo(sequence: number): void {
    for (; this.awaited < sequence; this.awaited++) this.report('dropped');
  }

  private report(kind: Fault['kind']): void {
    const at = new Date().toISOString();
    this.receiver.fault({ kind, at, sequence: this.awaited, station: this.burst.station });
  }

  private endingFor(error: unknown, status?: DeviceStatus): Ending {
    // The device may have exposed any frame of the burst, so none of its numbers is used again.
    const nextSequence = this.burst.firstSequence + this.burst.count;
    if (error instanceof CancelledError) return { stopReason: 'stopped', nextSequence };
    const cause = error instanceof DeviceError ? error : this.writeFailure;
    if (!cause) throw error;
    const stopReason = cause instanceof DeviceError ? cause.kind : 'write-failed';
    this.report(stopReason);
    const silence = stopReason === 'stall' && status?.silence ? ` ${status.silence}` : '';
    return { stopReason, message: cause.message + silence, nextSequence };
  }
}
