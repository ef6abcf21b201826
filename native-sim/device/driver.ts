import { NO_SHIFT, type Shift } from '../../main/core/data/dataset';
import { createPlane } from '../../main/core/data/plane';
import {
  DeviceError,
  type Burst,
  type DeviceStatus,
  type Driver,
  type FrameSink,
} from '../../main/core/device/driver';
import { encodeFrame, type Checksum } from '../../main/core/device/frame';
import type { Values } from '../../main/core/framework/parameter';
import { SimulatedSensor } from './sensor';
import { framePeriodOf, simulatorSettings, type SimulatorSettings } from './settings';
import { frameRandom } from './streams';

/** After a hold-up, frames hurry to regain at most this much of their schedule. */
const CATCH_UP_MS = 50;
const BITS_IN_BYTE = 8;

interface Bench {
  readonly settings: SimulatorSettings;
  readonly sensor: SimulatedSensor;
}

function nearestStep(distance: number, step: number): number {
  // Twelve digits drop the binary residue of the product, so that 50 steps of 0.005 report 0.25.
  return step > 0 ? Number((step * Math.round(distance / step)).toPrecision(12)) : distance;
}

/** The simulated sensor behind the verbs of a device: its stage, its clock and its faulty link. */
export class SimulatedDriver implements Driver {
  private state: DeviceStatus['state'] = 'closed';
  private position: Shift = NO_SHIFT;
  private bench?: Bench;
  /** When the last frame was due, on the clock of `performance.now`. */
  private due = 0;
  private stopping = false;
  private wake = (): void => undefined;

  constructor(private readonly checksum?: Checksum) {}

  async open(): Promise<void> {
    this.state = 'ready';
  }

  /** A calibration needs no scene. */
  async configure(values: Values, scene = createPlane({ width: 1, height: 1 })): Promise<void> {
    this.requireLink();
    const settings = simulatorSettings(values);
    const sensor = new SimulatedSensor(settings, scene);
    this.bench?.sensor.release();
    this.bench = { settings, sensor };
    this.due = performance.now();
  }

  async move(target: Shift): Promise<Shift> {
    const { stageStep, stageSpeed, settleTime, rate } = this.requireBench().settings;
    const reached = {
      dx: nearestStep(target.dx, stageStep),
      dy: nearestStep(target.dy, stageStep),
    };
    const distance = Math.hypot(reached.dx - this.position.dx, reached.dy - this.position.dy);
    if (rate === 'real-time' && distance > 0) {
      await this.keepTime(settleTime + (1000 * distance) / stageSpeed);
    }
    this.position = reached;
    return reached;
  }

  async start(burst: Burst, sink: FrameSink): Promise<void> {
    const bench = this.requireBench();
    const { stallAfter, disconnectAfter } = bench.settings;
    const end = burst.firstSequence + burst.count;
    this.state = 'running';
    this.stopping = false;
    for (let sequence = burst.firstSequence; sequence < end && !this.stopping; sequence++) {
      if (sequence === disconnectAfter) this.state = 'disconnected';
      this.requireLink();
      if (sequence === stallAfter) await new Promise<void>((resolve) => (this.wake = resolve));
      else await this.keepTime(1000 * framePeriodOf(bench.settings));
      const frame = this.stopping ? undefined : this.expose(bench, burst, sequence);
      if (frame) await sink(frame);
    }
    if (this.state === 'running') this.state = 'ready';
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.wake();
  }

  async close(): Promise<void> {
    await this.stop();
    this.bench?.sensor.release();
    this.bench = undefined;
    this.state = 'closed';
  }

  async status(): Promise<DeviceStatus> {
    return { state: this.state, position: this.position };
  }

  /** One frame as it comes out of the link, or undefined where the link drops it. */
  private expose(
    { settings, sensor }: Bench,
    burst: Burst,
    sequence: number,
  ): Uint8Array<ArrayBuffer> | undefined {
    const { subject, station } = burst;
    const { position } = this;
    const luck = frameRandom(settings.seed, 'faults', subject, sequence);
    if (luck.uniform() < settings.dropRate) return undefined;
    const measurement = sensor.read({ subject, position, sequence });
    const header = { sequence, station, position, time: Date.now() };
    const frame = encodeFrame({ ...measurement, ...header }, this.checksum);
    if (luck.uniform() < settings.corruptRate) {
      const byte = Math.floor(luck.between(0, frame.length));
      frame[byte] ^= 1 << Math.floor(luck.between(0, BITS_IN_BYTE));
    }
    return frame;
  }

  /** Waits on a schedule, so that the time spent computing does not slow the rate. */
  private async keepTime(milliseconds: number): Promise<void> {
    const now = performance.now();
    this.due = Math.max(this.due, now - CATCH_UP_MS) + milliseconds;
    if (this.due <= now) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, this.due - now);
      this.wake = () => resolve(clearTimeout(timer));
    });
  }

  private requireLink(): void {
    if (this.state === 'closed') throw new DeviceError('disconnect', 'The device is not open.');
    if (this.state === 'disconnected') {
      throw new DeviceError('disconnect', 'The device has disconnected.');
    }
  }

  private requireBench(): Bench {
    this.requireLink();
    if (!this.bench) throw new Error('The simulated sensor is not configured.');
    return this.bench;
  }
}
