import { parametersOf, type ParameterGroup } from '../../main/core/device/driver';
import { READOUT_PARAMETERS } from '../../main/core/device/readout-settings';
import type { Settings, Values } from '../../main/core/framework/parameter';
import { resolveSettings } from '../../main/core/framework/settings';
import { DISTORTIONS } from '../turbulence';
import { CELLS, CONVERTER, LIGHT, OPTICS, STAGE } from './physics-parameters';

const READOUT = {
  ...READOUT_PARAMETERS,
  rate: {
    kind: 'number',
    label: 'Frame rate',
    help: 'A limit; max has none, and real-time waits out each exposure and move.',
    unit: 'Hz',
    default: 'max',
    keywords: ['max', 'real-time'],
    min: 0.001,
    slider: { min: 1, max: 1000, log: true },
    advanced: true,
    flag: true,
  },
  seed: {
    kind: 'number',
    label: 'Seed',
    help: 'The same seed gives the same noise, turbulence and faults.',
    default: 1,
    integer: true,
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    advanced: true,
    flag: true,
  },
} as const;

const MEDIUM = {
  medium: {
    kind: 'choice',
    label: 'Medium',
    help: 'What lies between the scene and the lens, and changes from frame to frame.',
    choices: ['still', ...DISTORTIONS.map((distortion) => distortion.name)],
    default: 'still',
  },
} as const;

const CHANCE = {
  kind: 'number',
  default: 0,
  min: 0,
  max: 0.9,
  slider: { min: 0, max: 0.5 },
} as const;

const FRAME_NUMBER = {
  kind: 'number',
  default: 'never',
  keywords: ['never'],
  integer: true,
  min: 0,
  slider: { min: 0, max: 100 },
} as const;

const FAULTS = {
  dropRate: { ...CHANCE, label: 'Dropped frames', help: 'The chance that a frame never arrives.' },
  corruptRate: {
    ...CHANCE,
    label: 'Corrupt frames',
    help: 'The chance that a frame arrives with a wrong bit.',
  },
  stallAfter: {
    ...FRAME_NUMBER,
    label: 'Stall after',
    help: 'The device falls silent after this many frames, once.',
  },
  disconnectAfter: {
    ...FRAME_NUMBER,
    label: 'Disconnect after',
    help: 'The link breaks after this many frames, once.',
  },
} as const;

export const SIMULATOR_GROUPS: readonly ParameterGroup[] = [
  { title: 'Readout', parameters: READOUT },
  { title: 'Light', parameters: LIGHT },
  { title: 'Optics', parameters: OPTICS },
  { title: 'Cells and converter', parameters: { ...CELLS, ...CONVERTER } },
  { title: 'Stage', parameters: STAGE },
  { title: 'Medium', parameters: MEDIUM },
  ...DISTORTIONS.map(({ name, label, parameters }) => ({
    title: label,
    parameters,
    appliesWhen: { name: 'medium', value: name },
  })),
  { title: 'Faults', parameters: FAULTS },
];

const OWN = {
  ...READOUT,
  ...LIGHT,
  ...OPTICS,
  ...CELLS,
  ...CONVERTER,
  ...STAGE,
  ...MEDIUM,
  ...FAULTS,
};

/** The parameters of the media are here too, though only their own code knows their types. */
const SIMULATOR_PARAMETERS = { ...parametersOf(SIMULATOR_GROUPS), ...OWN };

export type SimulatorSettings = Settings<typeof OWN>;

/** Checks the values and fills in the defaults. */
export function simulatorSettings(values: Values): SimulatorSettings {
  return resolveSettings(SIMULATOR_PARAMETERS, values, 'The simulated sensor');
}

/** The least time from one frame to the next, in seconds. */
export function framePeriodOf({ rate, exposure, share }: SimulatorSettings): number {
  if (rate === 'max') return 0;
  return rate === 'real-time' ? (exposure * share) / 1000 : 1 / rate;
}
