import type { Shift } from '../core/data/dataset';
import type { Plane } from '../core/data/plane';
import type { CalibrationKind, DriverInfo, ParameterGroup, Subject } from '../core/device/driver';
import type { Parameters, Values } from '../core/framework/parameter';
import type { ScanPlan } from '../core/scan/plan';
import type { Grant } from './bridge';

export type { CalibrationKind, ParameterGroup, ScanPlan, Subject };

/** The faults that end a recording. */
const INTERRUPTIONS = ['stall', 'disconnect', 'device-error', 'write-failed'] as const;

/** Why a recording ended. After any but `finished`, the frames so far are kept. */
export const STOP_REASONS = ['finished', 'stopped', ...INTERRUPTIONS] as const;
export type StopReason = (typeof STOP_REASONS)[number];

export const FAULT_KINDS = ['dropped', 'corrupt', ...INTERRUPTIONS] as const;

export interface Fault {
  readonly kind: (typeof FAULT_KINDS)[number];
  /** ISO 8601. */
  readonly at: string;
  /** The frame that was lost or awaited. */
  readonly sequence: number;
  /** The index of its position in the plan. */
  readonly station: number;
}

/** A calibration that a capture uses: the item that it came from, and how many frames it averages. */
export type CalibrationsUsed = Readonly<
  Partial<Record<CalibrationKind, { readonly item: string; readonly frames: number }>>
>;

export function countFaults(faults: readonly Fault[]): { dropped: number; corrupt: number } {
  const count = (kind: Fault['kind']): number =>
    faults.filter((fault) => fault.kind === kind).length;
  return { dropped: count('dropped'), corrupt: count('corrupt') };
}

export function appliedKinds(calibrations: CalibrationsUsed): CalibrationKind[] {
  return (['dark', 'flat'] as const).filter((kind) => calibrations[kind]);
}

/** What a capture's files say about it. */
export interface CaptureDescription {
  readonly driver: string;
  /** What the device called itself when it was last opened. */
  readonly deviceName?: string;
  readonly subject: Subject;
  readonly scene?: string;
  /** Every value used, the device's and the recording's. */
  readonly settings: Values;
  readonly width: number;
  readonly height: number;
  readonly plan?: ScanPlan;
  readonly calibrations: CalibrationsUsed;
  /** Frames as the device sends them, before averaging. */
  readonly planned: number;
  readonly stored: number;
  /** The frames of the decoded series, after averaging. */
  readonly seriesLength: number;
  /** The indices of the positions that still lack a frame. */
  readonly missingStations: readonly number[];
  /** Frames with a full cell or a clipped reading. */
  readonly saturatedFrames: number;
  readonly faults: readonly Fault[];
  /** Of the last recording; absent while it runs, or where the program was killed. */
  readonly stopReason?: StopReason;
}

/** One frame, or the mean of several, as the window shows it. */
export interface FrameView {
  readonly image: Plane;
  /** Magnitudes, with NaN where a coefficient is not read. */
  readonly coefficients: Plane;
  readonly valueUnit: string;
  readonly averaged: number;
  readonly station: number;
  readonly position: Shift;
  /** The brightest cell, as a share of the full well, where that is known. */
  readonly peakLevel?: number;
  /** The same in the image's unit, before calibration. */
  readonly peak: number;
  readonly saturatedShare: number;
  readonly clippedReadings: number;
}

/** The counts of a recording or a live view that is under way. */
export interface CaptureCounts {
  readonly received: number;
  /** Absent for a live view. */
  readonly planned?: number;
  readonly dropped: number;
  readonly corrupt: number;
  readonly framesPerSecond: number;
  readonly calibrations: CalibrationsUsed;
}

export interface CaptureOutcome {
  readonly stopReason: StopReason;
  readonly framesPerSecond: number;
  readonly seconds: number;
}

/** What the device is doing for the window. */
export interface DeviceActivity {
  readonly mode: 'idle' | 'live' | 'recording';
  /** The capture being recorded. */
  readonly item?: string;
  readonly counts?: CaptureCounts;
  /** Rises each time that there is a new picture to fetch. */
  readonly pictures: number;
  readonly warnings: readonly string[];
}

export interface CaptureSetup {
  readonly drivers: readonly Pick<
    DriverInfo,
    'name' | 'label' | 'groups' | 'needsScene' | 'needsProgram' | 'calibrationDependsOn'
  >[];
  /** The program that the host was started with. */
  readonly program?: Grant;
  /** The parameters of a recording, which every driver shares. */
  readonly recording: Parameters;
  readonly scenes: readonly { readonly name: string; readonly label: string }[];
}

/** A stored capture, and one frame of its series where it has any. */
export interface CaptureInspection {
  readonly description: CaptureDescription;
  /** Labels and values, as a report lists them. */
  readonly facts: readonly (readonly [label: string, value: string])[];
  /** Those that follow it into every result. */
  readonly warnings: readonly string[];
  readonly view?: FrameView;
}

/** A calibration that a capture with the present settings would go without. */
export interface MissingCalibration {
  readonly kind: CalibrationKind;
  /** Why the session's newest of its kind does not apply; absent where there is none. */
  readonly reason?: string;
}
