import {
  type CalibrationKind,
  type CalibrationsUsed,
  type MissingCalibration,
} from '../../../api/capture';
import type { Plane } from '../../../core/data/plane';
import { Calibration, type Masters } from '../../../core/calibration/flat-field';
import type { DriverInfo } from '../../../core/device/driver';
import { InputError } from '../../../core/input-error';
import { median, quantile } from '../../../core/numeric/statistics';
import type { Values } from '../../../core/framework/parameter';
import { unlessRefused } from '../../system/refusal';
import { decodeQuickly } from '../storage/decoding';
import { listCaptures, type ListedCapture } from '../storage/list-captures';
import { checkRequest, type CaptureRequest, type CheckedRequest } from '../device/request';
import { StoredCapture } from '../storage/stored-capture';

/** Below this share of the full well, a flat would add more noise than it removes. */
const DIMMEST_FLAT = 0.02;
/** A few hot cells may be full in a sound flat. */
const MAX_SATURATED_SHARE = 0.01;

export interface FoundCalibrations {
  readonly masters: Masters;
  readonly used: CalibrationsUsed;
}

interface Master {
  readonly capture: StoredCapture;
  readonly item: string;
  readonly plane: Plane;
}

class CalibrationSearch {
  constructor(
    /** Newest first. */
    private readonly captures: readonly ListedCapture[],
    private readonly driver: DriverInfo,
    private readonly warn: (message: string) => void,
  ) {}

  /** The newest usable calibration that was taken with these settings. */
  async find(kind: CalibrationKind, device: Values): Promise<Master | undefined> {
    for (const candidate of this.ofKind(kind)) {
      if (this.differences(kind, candidate, device).length > 0) continue;
      const master = await unlessRefused(this.load(kind, candidate), (cause) =>
        this.warn(`The ${kind} ${candidate.id} is not applied. ${cause}`),
      );
      if (master) return master;
    }
    return undefined;
  }

  /** Undefined where a calibration of this kind was taken with these settings. */
  private absenceOf(kind: CalibrationKind, device: Values): MissingCalibration | undefined {
    const candidates = this.ofKind(kind);
    const differences = candidates.map((candidate) => this.differences(kind, candidate, device));
    if (differences.some((names) => names.length === 0)) return undefined;
    if (candidates.length === 0) return { kind };
    const cause = `it was taken with another ${differences[0].join(' and ')}`;
    return {
      kind,
      reason: `The ${kind} ${candidates[0].id} is not applied, because ${cause}; take a new one.`,
    };
  }

  absences(device: Values): MissingCalibration[] {
    return (['dark', 'flat'] as const).flatMap((kind) => this.absenceOf(kind, device) ?? []);
  }

  private ofKind(kind: CalibrationKind): ListedCapture[] {
    return this.captures.filter(
      ({ manifest }) => manifest.subject === kind && manifest.driver === this.driver.name,
    );
  }

  private differences(
    kind: CalibrationKind,
    { manifest }: ListedCapture,
    device: Values,
  ): string[] {
    const names = this.driver.calibrationDependsOn[kind];
    return names.filter((name) => manifest.device[name] !== device[name]);
  }

  private async load(kind: CalibrationKind, { id, folder }: ListedCapture): Promise<Master> {
    const capture = await StoredCapture.open(folder, 'all');
    const { profile, device } = capture.manifest;
    if (capture.frames.length === 0) throw new InputError('It holds no frames; take it again.');
    const plane = decodeQuickly(profile.format, capture.meanOf(capture.frames).coefficients());
    if (kind === 'flat') {
      new Calibration({ dark: (await this.find('dark', device))?.plane }).apply(plane);
      checkFlat(capture, plane);
    }
    return { capture, item: id, plane };
  }
}

function checkFlat({ frames, manifest }: StoredCapture, plane: Plane): void {
  const most = MAX_SATURATED_SHARE * plane.data.length;
  if (frames.some((frame) => frame.saturatedCells > most || frame.clippedReadings > 0)) {
    throw new InputError('It is saturated; take it again with less light.');
  }
  // With no full scale to go by, a flat that is only noise shows by its many negative cells.
  const { fullScale = 0 } = manifest.profile;
  if (median(plane.data) < DIMMEST_FLAT * fullScale || quantile(plane.data, 0.25) <= 0) {
    throw new InputError('It is too dim; take it again with more light.');
  }
}

const usageOf = (master?: Master): CalibrationsUsed['dark'] =>
  master && { item: master.item, frames: master.capture.frames.length };

/** The dark and the flat in a session that suit a request. It warns of any that it passes over. */
export async function findCalibrations(
  sessionFolder: string,
  { driver, device, subject, recording }: CheckedRequest,
  warn: (message: string) => void,
): Promise<FoundCalibrations> {
  if (subject !== 'scene' || !recording.calibrated) return { masters: {}, used: {} };
  const search = new CalibrationSearch((await listCaptures(sessionFolder)).sound, driver, warn);
  const [dark, flat] = [await search.find('dark', device), await search.find('flat', device)];
  for (const { reason } of search.absences(device)) if (reason) warn(reason);
  return {
    masters: { dark: dark?.plane, flat: flat?.plane },
    used: { dark: usageOf(dark), flat: usageOf(flat) },
  };
}

/** What a capture of a scene would go without, judged by the calibrations' settings alone. */
export async function missingCalibrations(job: {
  readonly sessionFolder: string;
  readonly request: CaptureRequest;
}): Promise<MissingCalibration[]> {
  const { driver, device, recording } = checkRequest(job.request);
  if (!recording.calibrated) return [];
  const captures = (await listCaptures(job.sessionFolder)).sound;
  return new CalibrationSearch(captures, driver, () => undefined).absences(device);
}
