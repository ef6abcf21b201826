import { OPTICS } from '../../../../../native-sim/device/physics-parameters';
import type { DeviceProfile, ParameterGroup } from '../../../../core/device/driver';
import { READOUT_PARAMETERS, readoutOf } from '../../../../core/device/readout-settings';
import type { Settings, Values } from '../../../../core/framework/parameter';
import { resolveSettings } from '../../../../core/framework/settings';

/** By default a frame is the plain product of Sylvester's matrix and the list of cells. */
const READOUT = {
  ...READOUT_PARAMETERS,
  order: {
    ...READOUT_PARAMETERS.order,
    help: 'The order of the coefficients; auto is natural, or zigzag for a partial frame.',
  },
  layout: { ...READOUT_PARAMETERS.layout, default: 'flat' },
} as const;

const BENCH = {
  exposure: {
    kind: 'number',
    label: 'Exposure',
    help: 'The time of a whole frame. The program is told it, and the watchdog allows for it.',
    unit: 'ms',
    min: 0.001,
    max: 1e8,
    flag: true,
  },
  rate: {
    kind: 'number',
    label: 'Frame rate',
    help: 'A limit; max has none.',
    unit: 'Hz',
    default: 'max',
    keywords: ['max'],
    min: 0.001,
    flag: true,
  },
  byHand: {
    kind: 'switch',
    label: 'Calibrate by hand',
    help: 'You cover the sensor for a dark and light it evenly for a flat, as the program cannot.',
    default: false,
  },
  unit: {
    kind: 'text',
    label: 'Unit',
    help: 'The unit of the readings, for labels.',
    examples: ['V', 'µW'],
  },
  noise: {
    kind: 'number',
    label: 'Noise',
    help: 'The deviation of one reading, if you know it. Partial frames are then rid of it.',
    above: 0,
    advanced: true,
  },
  fullScale: {
    kind: 'number',
    label: 'Full scale',
    help: 'The decoded value at which a cell saturates, if you know it.',
    above: 0,
    advanced: true,
  },
  scale: {
    kind: 'number',
    label: 'Scale',
    help: 'Multiplies the readings when they are decoded. They are stored as they were sent.',
    default: 1,
    above: 0,
    advanced: true,
  },
} as const;

/** Only what the user states is stored, and reconstruction is left to find or assume the rest. */
const KNOWN_OPTICS = {
  lensBlur: { ...OPTICS.lensBlur, default: undefined },
  fillFactor: { ...OPTICS.fillFactor, default: undefined },
} as const;

export const PROGRAM_GROUPS: readonly ParameterGroup[] = [
  { title: 'Readout', parameters: READOUT },
  { title: 'Bench', parameters: BENCH },
  { title: 'Optics', parameters: KNOWN_OPTICS },
];

const PARAMETERS = { ...READOUT, ...BENCH, ...KNOWN_OPTICS };

export type ProgramSettings = Settings<typeof PARAMETERS>;

export function programSettings(values: Values): ProgramSettings {
  return resolveSettings(PARAMETERS, values, 'A program');
}

export function profileOf(settings: ProgramSettings): DeviceProfile {
  const { exposure = 0, share, rate, unit = '', fullScale, scale, noise } = settings;
  const { lensBlur, fillFactor } = settings;
  return {
    format: { ...readoutOf(settings, 'natural'), readingType: 'float64', valuePerCount: scale },
    framePeriod: Math.max((exposure * share) / 1000, rate === 'max' ? 0 : 1 / rate),
    valueUnit: unit,
    fullScale,
    noise: noise === undefined ? undefined : { floor: (noise * scale) ** 2, perSignal: 0 },
    optics: {
      ...(lensBlur !== undefined && { lensBlur }),
      ...(fillFactor !== undefined && { fillFactor }),
    },
  };
}
