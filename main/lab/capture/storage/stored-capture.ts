import path from 'node:path';
import type { CaptureDescription, Fault } from '../../../api/capture';
import { NO_SHIFT, type Shift } from '../../../core/data/dataset';
import { Calibration, type Masters } from '../../../core/calibration/flat-field';
import { ReadingMean } from '../../../core/device/frame-format';
import { sum } from '../../../core/numeric/statistics';
import {
  CAPTURE_FILES,
  readCaptureManifest,
  readPicture,
  type CaptureManifest,
} from './capture-files';
import { readEvents, type LoggedEvent } from './event-log';
import { readLoggedFrame, scanLog, type LoggedFrame } from './frame-log';

/**
 * How much of a log has its readings checked on opening. Damage from a power cut lies at the end, so
 * `recent` finds it in a moment however long the log is. Every frame is checked again when read.
 */
const VERIFIED_BYTES = { headers: 0, recent: 256e6, all: Infinity };

const MS_PER_SECOND = 1000;

const isFault = (event: LoggedEvent): event is Fault => 'sequence' in event;

/** A capture's folder as it was when opened. It needs no lock. */
export class StoredCapture {
  /** Where the stage is told to go. */
  readonly positions: readonly Shift[];
  /** The frames at each position, in the order that they arrived. */
  readonly stations: LoggedFrame[][];
  readonly frames: readonly LoggedFrame[];
  readonly damagedCount: number;
  readonly logFile: string;

  private constructor(
    readonly folder: string,
    readonly manifest: CaptureManifest,
    private readonly events: readonly LoggedEvent[],
    verifiedBytes: number,
  ) {
    this.logFile = path.join(folder, CAPTURE_FILES.frames);
    this.positions = manifest.plan?.positions ?? [NO_SHIFT];
    const { frames, damagedCount } = scanLog(this.logFile, manifest.profile.format, verifiedBytes);
    this.frames = frames.filter(({ station }) => station < this.positions.length);
    this.damagedCount = damagedCount + frames.length - this.frames.length;
    this.stations = this.positions.map(() => []);
    for (const frame of this.frames) this.stations[frame.station].push(frame);
  }

  static async open(folder: string, verify: keyof typeof VERIFIED_BYTES): Promise<StoredCapture> {
    const [manifest, events] = [await readCaptureManifest(folder), await readEvents(folder)];
    return new StoredCapture(folder, manifest, events, VERIFIED_BYTES[verify]);
  }

  get framesPerStation(): number {
    return this.manifest.recording.frames * this.manifest.recording.average;
  }

  /** The first sequence number that no earlier recording has used. */
  get nextSequence(): number {
    const numbered = [...this.frames, ...this.events.filter(isFault)];
    const afterFrames = numbered.reduce((next, { sequence }) => Math.max(next, sequence + 1), 0);
    const ends = this.events.map((event) => (event.kind === 'ended' ? event.nextSequence : 0));
    return ends.reduce((next, end) => Math.max(next, end), afterFrames);
  }

  /** How long the frames took by the clock, without the breaks before each resume. */
  get seconds(): number {
    const beginnings = this.events.flatMap(({ kind, at }) =>
      kind === 'started' || kind === 'opened' ? Date.parse(at) : [],
    );
    const waits = this.frames.map(({ time }, index) => {
      const before = [this.frames[index - 1]?.time, ...beginnings].filter((at) => at <= time);
      return before.length > 0 ? time - Math.max(...before) : 0;
    });
    return sum(waits) / MS_PER_SECOND;
  }

  missingAt(station: number): number {
    return Math.max(this.framesPerStation - this.stations[station].length, 0);
  }

  /** The exposures behind each frame of the series, in the plan's order. */
  groups(): LoggedFrame[][] {
    const { average } = this.manifest.recording;
    return this.stations.flatMap((frames) =>
      Array.from({ length: Math.ceil(frames.length / average) }, (_, index) =>
        frames.slice(index * average, (index + 1) * average),
      ),
    );
  }

  meanOf(frames: readonly LoggedFrame[]): ReadingMean {
    const mean = new ReadingMean(this.manifest.profile.format);
    for (const frame of frames) mean.add(readLoggedFrame(this.logFile, frame).readings);
    return mean;
  }

  async masters(): Promise<Masters> {
    const { calibrations, profile } = this.manifest;
    return {
      dark: calibrations.dark && (await readPicture(this.folder, 'dark', profile.format)),
      flat: calibrations.flat && (await readPicture(this.folder, 'flat', profile.format)),
    };
  }

  async calibration(): Promise<Calibration> {
    return new Calibration(await this.masters());
  }

  describe(): CaptureDescription {
    const { driver, subject, scene, device, recording, profile, plan } = this.manifest;
    const last = this.events.at(-1);
    const saturated = this.frames.filter((frame) => frame.saturatedCells || frame.clippedReadings);
    const names = this.events.flatMap((event) => (event.kind === 'opened' ? event.device : []));
    return {
      driver,
      deviceName: names.at(-1),
      subject,
      scene: scene?.name,
      settings: { ...device, ...recording },
      width: profile.format.width,
      height: profile.format.height,
      plan,
      calibrations: this.manifest.calibrations,
      planned: this.positions.length * this.framesPerStation,
      stored: this.frames.length,
      seriesLength: this.groups().length,
      missingStations: [...this.positions.keys()].filter((station) => this.missingAt(station) > 0),
      saturatedFrames: saturated.length,
      faults: this.events.filter(isFault),
      stopReason: last?.kind === 'ended' ? last.stopReason : undefined,
    };
  }
}
