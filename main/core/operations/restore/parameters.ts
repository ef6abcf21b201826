import { BOUNDARIES } from '../../signal/boundary';
import type { InputInfo } from '../../framework/operation';
import type { Settings } from '../../framework/parameter';
import { ENCODINGS } from '../../psf/kernel';
import { PSF_FILE_PARAMETERS } from '../../psf/files/parameters';

export const PSF_PARAMETER = {
  kind: 'text',
  format: 'psf',
  flag: true,
  label: 'PSF',
  help: 'The blur: auto finds it; or a file, a model such as gaussian:2 or motion:auto, blind, or stars.',
  examples: [
    'auto',
    'blind',
    'gaussian:2',
    'motion:15,30',
    'disk:auto',
    'star:120,84',
    'gaussian:0.3nm',
  ],
} as const;

export const PSF_INPUT: InputInfo = {
  label: 'PSF file',
  help: 'A measured PSF: a picture, a matrix or a z-stack; for a spectrum, a list or x and y columns.',
  accepts: ['table', 'image', 'spectrum', 'series'],
  keepsAxes: true,
  interpretation: 'table',
};

/** What every method of restoration shares. */
export const RESTORE_PARAMETERS = {
  psf: { ...PSF_PARAMETER, default: 'auto' },
  ...PSF_FILE_PARAMETERS,
  boundary: {
    kind: 'choice',
    choices: BOUNDARIES,
    default: 'unknown',
    flag: true,
    advanced: true,
    label: 'Boundary',
    help: 'What lies outside the frame. With unknown, light came from there too.',
  },
  noise: {
    kind: 'number',
    keywords: ['auto'],
    default: 'auto',
    min: 0,
    flag: true,
    advanced: true,
    label: 'Noise',
    unit: 'data units',
    help: 'The standard deviation of the noise; auto measures it on the data.',
  },
  gain: {
    kind: 'number',
    keywords: ['auto'],
    default: 'auto',
    min: 0,
    advanced: true,
    label: 'Gain',
    unit: 'data units a photon',
    help: 'What one detected photon adds to a sample; auto measures it from the noise.',
  },
  readNoise: {
    kind: 'number',
    keywords: ['auto'],
    default: 'auto',
    min: 0,
    advanced: true,
    label: 'Read noise',
    unit: 'data units',
    help: 'The standard deviation of a sample that got no light; auto measures it.',
  },
  darkLevel: {
    kind: 'number',
    default: 0,
    advanced: true,
    label: 'Dark level',
    unit: 'data units',
    help: "The camera's offset, which a sample shows with no light: for a stated read noise, and for a volume.",
  },
  encoding: {
    kind: 'choice',
    choices: ['auto', ...ENCODINGS],
    default: 'auto',
    advanced: true,
    label: 'Encoding',
    help: 'With srgb, an image is restored in linear light; auto does so where an estimated PSF fits better.',
  },
  hotPixels: {
    kind: 'switch',
    default: true,
    advanced: true,
    label: 'Mask hot pixels',
    help: 'Masks lone samples that are far sharper than the PSF allows.',
  },
  saturation: {
    kind: 'number',
    keywords: ['auto', 'off'],
    default: 'auto',
    advanced: true,
    label: 'Saturation',
    unit: 'data units',
    help: 'Masks samples at or above this level; auto finds clipped highlights.',
  },
  baseline: {
    kind: 'choice',
    choices: ['auto', 'on', 'off'],
    default: 'auto',
    advanced: true,
    label: 'Baseline',
    help: "Sets a spectrum's baseline aside and adds it back; auto does so for the methods that gain.",
  },
} as const;

export type RestoreSettings = Settings<typeof RESTORE_PARAMETERS>;

const COMPANIONS = ['image', 'spectrum'] as const;

export const RESTORE_INPUTS: Readonly<Record<string, InputInfo>> = {
  psf: PSF_INPUT,
  truth: {
    label: 'Truth',
    help: 'The sharp original, to score the result. It never steers a method.',
    accepts: [...COMPANIONS, 'series'],
    keepsAxes: true,
    advanced: true,
  },
  dark: {
    label: 'Dark frame',
    help: 'An exposure with no light, to subtract. Several frames are averaged.',
    accepts: [...COMPANIONS, 'series'],
    advanced: true,
  },
  flat: {
    label: 'Flat field',
    help: 'An exposure of even light, to divide by. Several frames are averaged.',
    accepts: [...COMPANIONS, 'series'],
    advanced: true,
  },
  lower: {
    label: 'Lower bound curve',
    help: 'For jansson: the least value of each sample.',
    accepts: COMPANIONS,
    advanced: true,
  },
  upper: {
    label: 'Upper bound curve',
    help: 'For jansson: the greatest value of each sample.',
    accepts: COMPANIONS,
    advanced: true,
  },
};
