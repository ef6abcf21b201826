import type { Shift } from '../data/dataset';
import type { Plane } from '../data/plane';
import type { Parameters, Values } from '../framework/parameter';
import type { Checksum } from './frame';
import type { FrameFormat } from './frame-format';

/** What the sensor looks at: the scene, a closed shutter, or an even field. */
export const SUBJECTS = ['scene', 'dark', 'flat'] as const;
export type Subject = (typeof SUBJECTS)[number];
export type CalibrationKind = Exclude<Subject, 'scene'>;

/** A run of frames at one position of the stage. */
export interface Burst {
  readonly subject: Subject;
  /** May be infinite, for a live view. */
  readonly count: number;
  /** Every frame exposed takes the next number, so a gap shows that one was lost. */
  readonly firstSequence: number;
  /** The position's index in the plan, which each frame repeats. */
  readonly station: number;
}

/** Takes over a frame from `encodeFrame`. The driver sends no other until the promise resolves. */
export type FrameSink = (frame: Uint8Array<ArrayBuffer>) => Promise<void>;

export interface DeviceStatus {
  readonly state: 'closed' | 'ready' | 'running' | 'disconnected';
  readonly position: Shift;
  /** What the device calls itself. */
  readonly name?: string;
  /** Something amiss that did not stop it. */
  readonly warning?: string;
  /** What it is waiting for, in whole sentences. They are added to the message of a stall. */
  readonly silence?: string;
}

/** A command that the user has asked to run. It is never stored, and never comes from the page. */
export interface Program {
  readonly file: string;
  readonly words: readonly string[];
  /** By default, the working folder. */
  readonly folder?: string;
}

/** A sensor on a stage. A verb that the device cannot carry out rejects with `DeviceError`. */
export interface Driver {
  open(): Promise<void>;
  /** `settings` holds the checked values of the driver's parameters. Hardware ignores `scene`. */
  configure(settings: Values, scene?: Plane): Promise<void>;
  /** Resolves, once the stage has settled, to the position that it reports. */
  move(target: Shift): Promise<Shift>;
  /** Resolves when the burst is over or has been stopped. */
  start(burst: Burst, sink: FrameSink): Promise<void>;
  stop(): Promise<void>;
  close(): Promise<void>;
  status(): Promise<DeviceStatus>;
}

/** The variance of one reading is `floor` + `perSignal` × the sum of the cells that it weighs. */
export interface ReadingNoise {
  readonly floor: number;
  readonly perSignal: number;
}

/** What follows from a driver's settings. It is stored with the frames, which need no driver. */
export interface DeviceProfile {
  readonly format: FrameFormat;
  /** The least time from one frame to the next, in seconds. */
  readonly framePeriod: number;
  /** The unit of decoded values. */
  readonly valueUnit: string;
  /** The decoded value at which a cell is full, where that is known. */
  readonly fullScale?: number;
  /** In the unit of decoded values, where the device knows it. */
  readonly noise?: ReadingNoise;
  /** The decoded value of the scene's brightest point in the present light, where that is known. */
  readonly peak?: number;
  /** What reconstruction can use, under the names of `superres` parameters. */
  readonly optics: Readonly<Record<string, number | string>>;
}

export interface ParameterGroup {
  readonly title: string;
  readonly parameters: Parameters;
  /** The group has no effect, and is not shown, unless that parameter has that value. */
  readonly appliesWhen?: { readonly name: string; readonly value: string };
}

/** A kind of device. Options, the form and the report's table of settings come from this. */
export interface DriverInfo {
  readonly name: string;
  readonly label: string;
  readonly groups: readonly ParameterGroup[];
  /** Whether it must be given a picture to look at. */
  readonly needsScene: boolean;
  /** Whether it must be given a program to run. */
  readonly needsProgram?: boolean;
  /** The settings that a calibration must share with a capture in order to apply to it. */
  readonly calibrationDependsOn: Readonly<Record<CalibrationKind, readonly string[]>>;
  /** Whether a person must cover or light the sensor before each calibration. */
  calibratesByHand?(settings: Values): boolean;
  /** Throws `InputError` where the settings do not fit together. */
  profile(settings: Values): DeviceProfile;
  /** @param checksum A faster one for `encodeFrame`, where the host has it. */
  create(checksum?: Checksum, program?: Program): Driver;
}

export function parametersOf(groups: readonly ParameterGroup[]): Parameters {
  return Object.assign({}, ...groups.map((group) => group.parameters));
}

/** The device has gone, fallen silent or answered wrongly. What was captured before stays valid. */
export class DeviceError extends Error {
  override readonly name = 'DeviceError';

  constructor(
    readonly kind: 'stall' | 'disconnect' | 'device-error',
    message: string,
  ) {
    super(message);
  }
}
