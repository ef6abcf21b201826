import {
  parametersOf,
  type DeviceProfile,
  type DriverInfo,
  type Subject,
} from '../../../core/device/driver';
import { InputError } from '../../../core/input-error';
import type { Settings, Values } from '../../../core/framework/parameter';
import type { Source } from '../../../core/framework/recipe';
import { pickValues, resolveSettings } from '../../../core/framework/settings';
import type { ScanPlan } from '../../../core/scan/plan';
import { findDriver } from './drivers';

/** A reader keeps the header of each in memory. */
const MAX_EXPOSURES = 2_000_000;

/** What a recording needs to know, whatever the device. */
export const RECORDING_PARAMETERS = {
  frames: {
    kind: 'number',
    label: 'Frames',
    help: 'The frames to keep at each position of the stage.',
    default: 1,
    integer: true,
    min: 1,
    max: 1_000_000,
    slider: { min: 1, max: 1000, log: true },
    flag: true,
  },
  average: {
    kind: 'number',
    label: 'Average',
    help: 'Each frame is the mean of this many exposures, all of which are stored.',
    default: 1,
    integer: true,
    min: 1,
    max: 10_000,
    slider: { min: 1, max: 256, log: true },
    flag: true,
  },
  calibrated: {
    kind: 'switch',
    label: 'Apply dark and flat',
    help: 'Correct with the session’s newest calibrations that match these settings.',
    default: true,
  },
  calibrationFrames: {
    kind: 'number',
    label: 'Calibration frames',
    help: 'The exposures that a dark or a flat averages.',
    default: 64,
    integer: true,
    min: 1,
    max: 10_000,
    slider: { min: 1, max: 256, log: true },
    advanced: true,
  },
  timeout: {
    kind: 'number',
    label: 'Stall timeout',
    help: 'The device counts as stalled when a frame or a move is this late.',
    unit: 's',
    default: 5,
    min: 0.05,
    max: 86_400,
    slider: { min: 0.5, max: 60, log: true },
    advanced: true,
  },
} as const;

export interface CaptureRequest {
  /** By default, the simulator. */
  readonly driver?: string;
  /** Values for the driver's parameters and for `RECORDING_PARAMETERS`, as yet unchecked. */
  readonly settings?: Values;
  /** By default, the scene. */
  readonly subject?: Subject;
  /** By default, a built-in one that suits the sensor. */
  readonly scene?: Source;
  /** Without one, the stage stays at its origin. */
  readonly plan?: ScanPlan;
  readonly name?: string;
  readonly notes?: string;
}

export interface CheckedRequest {
  readonly driver: DriverInfo;
  readonly subject: Subject;
  readonly device: Values;
  readonly recording: Settings<typeof RECORDING_PARAMETERS>;
  readonly profile: DeviceProfile;
  readonly plan?: ScanPlan;
}

/** Checks every value before anything is read or written, and fills in the defaults. */
export function checkRequest(request: CaptureRequest): CheckedRequest {
  const { subject = 'scene', plan } = request;
  const driver = findDriver(request.driver);
  const ofDevice = parametersOf(driver.groups);
  const all = { ...ofDevice, ...RECORDING_PARAMETERS };
  const values = resolveSettings(all, request.settings ?? {}, 'A capture') as Values;
  const device = pickValues(values, (name) => Object.hasOwn(ofDevice, name));
  const ofRecording = pickValues(values, (name) => Object.hasOwn(RECORDING_PARAMETERS, name));
  const given = resolveSettings(RECORDING_PARAMETERS, ofRecording, 'A capture');
  // A calibration is one frame, the mean of all its exposures.
  const recording =
    subject === 'scene' ? given : { ...given, frames: 1, average: given.calibrationFrames };
  const profile = driver.profile(device);
  if (plan && subject !== 'scene') {
    throw new InputError(
      `A ${subject} is taken with the stage at rest; leave out the scan.`,
      'plan',
    );
  }
  if (profile.format.height === 1 && plan?.positions.some(({ dy }) => dy !== 0)) {
    const cause = 'A line sensor steps only along its length, but the plan moves it up or down';
    throw new InputError(`${cause}; make every dy 0.`, 'plan');
  }
  const exposures = (plan?.positions.length ?? 1) * recording.frames * recording.average;
  if (exposures > MAX_EXPOSURES) {
    const cause = `The capture would hold ${exposures} exposures, and the limit is ${MAX_EXPOSURES}`;
    throw new InputError(`${cause}; lower frames or average.`, 'frames');
  }
  return { driver, subject, device, recording, profile, plan };
}
