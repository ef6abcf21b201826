import type { CalibrationsUsed, CaptureCounts, Fault, FrameView } from '../../../api/capture';
import type { Calibration } from '../../../core/calibration/flat-field';
import type { DeviceProfile } from '../../../core/device/driver';
import type { Frame, FrameHeader } from '../../../core/device/frame';
import { ReadingMean } from '../../../core/device/frame-format';
import { decodeQuickly } from '../storage/decoding';
import { frameViewOf } from './frame-view';

/** The frame rate is taken over about this long. */
const RATE_WINDOW_MS = 1000;

export interface MonitorSetup {
  readonly profile: DeviceProfile;
  readonly average: number;
  readonly calibration: Calibration;
  readonly calibrations: CalibrationsUsed;
  /** The counts that an earlier recording left. */
  readonly earlier?: Pick<CaptureCounts, 'received' | 'planned' | 'dropped' | 'corrupt'>;
}

export interface Glance {
  readonly counts: CaptureCounts;
  /** Absent where no new picture has come since the last glance. */
  readonly view?: FrameView;
}

/** Counts and averages the frames as they pass, and decodes only those that are looked at. */
export class Monitor {
  private readonly tally: { received: number; dropped: number; corrupt: number };
  private readonly arrivals: number[] = [];
  private filling?: { mean: ReadingMean; station: number };
  private unseen?: { mean: ReadingMean; header: FrameHeader };
  private hasWholeMean = false;

  constructor(private readonly setup: MonitorSetup) {
    this.tally = { received: 0, dropped: 0, corrupt: 0, ...setup.earlier };
  }

  get received(): number {
    return this.tally.received;
  }

  addFrame(frame: Frame): void {
    const { average, profile } = this.setup;
    const { arrivals } = this;
    this.tally.received++;
    arrivals.push(performance.now());
    while (arrivals.length > 2 && performance.now() - arrivals[0] > RATE_WINDOW_MS)
      arrivals.shift();
    if (this.filling?.station !== frame.station || this.filling.mean.count === average) {
      this.filling = { mean: new ReadingMean(profile.format), station: frame.station };
    }
    const mean = this.filling.mean.add(frame.readings);
    const isWhole = mean.count === average;
    // The first mean is shown as it builds up; after that, only whole ones, so that it stays calm.
    if (isWhole || !this.hasWholeMean) this.unseen = { mean, header: frame };
    this.hasWholeMean ||= isWhole;
  }

  addFault({ kind }: Fault): void {
    if (kind === 'dropped' || kind === 'corrupt') this.tally[kind]++;
  }

  glance(): Glance {
    const { profile, calibration, calibrations } = this.setup;
    const { unseen } = this;
    this.unseen = undefined;
    const decoding = { profile, calibration, decode: decodeQuickly };
    return {
      counts: { ...this.tally, framesPerSecond: this.framesPerSecond(), calibrations },
      view: unseen && frameViewOf(unseen.mean, unseen.header, decoding),
    };
  }

  private framesPerSecond(): number {
    const { arrivals } = this;
    if (arrivals.length < 2) return 0;
    const span = arrivals[arrivals.length - 1] - arrivals[0];
    const intervals = arrivals.length - 1;
    // Silence for longer than the usual interval counts too, so that the rate falls in a stall.
    const elapsed = Math.max(span, performance.now() - arrivals[0] - span / intervals);
    return (1000 * intervals) / elapsed;
  }
}
