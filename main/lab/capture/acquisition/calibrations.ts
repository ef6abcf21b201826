import type { CalibrationKind, CalibrationsUsed } from '../../../api/capture';
import type { Plane } from '../../../core/data/plane';
import { Calibration, type Masters } from '../../../core/calibration/flat-field';
import type { DriverInfo } from '../../../core/device/driver';
import { InputError } from '../../../core/input-error';
import { median, quantile } from '../../../core/numeric/statistics';
import type { Values } from '../../../core/framework/parameter';
import { decodeQuickly } from '../storage/decoding';
import { listCaptures, type ListedCapture } from '../storage/list-captures';
import type { CheckedRequest } from '../device/request';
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
      try {
        return await this.load(kind, candidate);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.warn(`The ${kind} ${candidate.id} is not applied. ${error.message}`);
      }
    }
    return undefined;
  }

  explainAbsence(kind: CalibrationKind, device: Values): void {
    const [newest] = this.ofKind(kind);
    const differing = newest ? this.differences(kind, newest, device) : [];
    if (differing.length === 0) return;
    const cause = `it was taken with another ${differing.join(' and ')}`;
    this.warn(`The ${kind} ${newest.id} is not applied, because ${cause}; take a new one.`);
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
  if (!dark) search.explainAbsence('dark', device);
  if (!flat) search.explainAbsence('flat', device);
  return {
    masters: { dark: dark?.plane, flat: flat?.plane },
    used: { dark: usageOf(dark), flat: usageOf(flat) },
  };
}
