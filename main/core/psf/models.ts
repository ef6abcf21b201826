import type { DataKind } from '../data/dataset';
import { MICROSCOPE_MODELS } from './volume/models';

export interface PsfArgument {
  readonly name: string;
  readonly label: string;
  /**
   * - `length`: samples, or a number with the unit of the axis or of the pixel size.
   * - `position`: a pixel's column or row from 0, or a value on a spectrum's axis.
   * - `aperture`: an f-number, or a numerical aperture written as `0.75NA`.
   * - `physical`: a length in `unit`, unless another is written.
   */
  readonly quantity: 'length' | 'position' | 'angle' | 'aperture' | 'physical' | 'number';
  /** Of a bare number. */
  readonly unit?: string;
  /** A value for an editor to start from. */
  readonly default?: number;
  readonly optional?: boolean;
  /** It may be zero or negative. */
  readonly signed?: boolean;
  /** Not for spectra. */
  readonly imagesOnly?: boolean;
  readonly slider?: { readonly min: number; readonly max: number; readonly log?: boolean };
}

/** A PSF written as `NAME:ARGUMENT,ARGUMENT`. */
export interface PsfModel {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly accepts: readonly DataKind[];
  readonly arguments: readonly PsfArgument[];
  /** `NAME:auto` estimates the arguments from these kinds of data. */
  readonly auto?: readonly DataKind[];
  /** Cut from the data, at a place that the user marks where its arguments are positions. */
  readonly measured?: boolean;
  /** Worked out from the data as a whole. */
  readonly estimated?: boolean;
  /** It is three-dimensional, and makes a stack a volume. */
  readonly hasDepth?: boolean;
}

function length(name: string, label: string, start: number, most: number): PsfArgument {
  const slider = { min: 0.3, max: most, log: true };
  return { name, label, quantity: 'length', unit: 'px', default: start, slider };
}

const extra = (argument: PsfArgument): PsfArgument => ({
  ...argument,
  optional: true,
  imagesOnly: true,
});

const ANGLE = extra({
  name: 'angle',
  label: 'Angle',
  quantity: 'angle',
  unit: '°',
  default: 0,
  slider: { min: 0, max: 180 },
});

const BOTH = ['image', 'spectrum'] as const;

export const PSF_MODELS: readonly PsfModel[] = [
  {
    name: 'auto',
    label: 'Automatic',
    description: 'Finds the blur from the data, and leaves data that shows none as it is.',
    accepts: BOTH,
    estimated: true,
    arguments: [],
  },
  {
    name: 'blind',
    label: 'Free shape',
    description: 'Any blur that is the same all over the picture, such as camera shake.',
    accepts: ['image'],
    estimated: true,
    arguments: [
      {
        ...length('size', 'Greatest size', 51, 161),
        slider: { min: 5, max: 161, log: true },
        optional: true,
      },
    ],
  },
  {
    name: 'gaussian',
    label: 'Gaussian',
    description: 'General softness. A second deviation and an angle make it elliptical.',
    accepts: BOTH,
    auto: BOTH,
    arguments: [
      length('sigma', 'Deviation σ', 2, 20),
      extra(length('across', 'Deviation across', 2, 20)),
      ANGLE,
    ],
  },
  {
    name: 'motion',
    label: 'Motion',
    description: 'A uniform straight smear, at an angle anticlockwise from the right.',
    accepts: BOTH,
    auto: ['image'],
    arguments: [length('length', 'Length', 15, 100), ANGLE],
  },
  {
    name: 'disk',
    label: 'Defocus',
    description: 'The even disk of a lens out of focus.',
    accepts: ['image'],
    auto: ['image'],
    arguments: [length('radius', 'Radius', 4, 40)],
  },
  {
    name: 'box',
    label: 'Box',
    description: 'A rectangular aperture, or a slit.',
    accepts: BOTH,
    arguments: [length('width', 'Width', 5, 50), extra(length('height', 'Height', 5, 50))],
  },
  {
    name: 'airy',
    label: 'Airy pattern',
    description: 'Diffraction at a round aperture. The pitch defaults to the pixel size.',
    accepts: ['image'],
    arguments: [
      {
        name: 'wavelength',
        label: 'Wavelength',
        quantity: 'physical',
        unit: 'nm',
        default: 550,
        slider: { min: 200, max: 2000, log: true },
      },
      {
        name: 'aperture',
        label: 'f-number',
        quantity: 'aperture',
        default: 16,
        slider: { min: 0.35, max: 64, log: true },
      },
      {
        name: 'pitch',
        label: 'Pixel pitch',
        quantity: 'physical',
        unit: 'µm',
        default: 3.45,
        optional: true,
        slider: { min: 0.02, max: 30, log: true },
      },
    ],
  },
  ...MICROSCOPE_MODELS,
  {
    name: 'moffat',
    label: 'Moffat',
    description: 'A star seen through air, with wide wings. With β = 1 it is a Lorentzian.',
    accepts: BOTH,
    arguments: [
      length('fwhm', 'Width at half height', 4, 30),
      {
        name: 'beta',
        label: 'Wing exponent β',
        quantity: 'number',
        default: 2.5,
        optional: true,
        slider: { min: 1, max: 10, log: true },
      },
    ],
  },
  {
    name: 'exponential',
    label: 'Exponential',
    description: 'Scattering or diffusion, exp(−r / scale).',
    accepts: BOTH,
    arguments: [length('scale', 'Scale', 1.5, 15)],
  },
  {
    name: 'stars',
    label: 'All stars or beads',
    description: 'The mean of every usable point of light, without the saturated and double ones.',
    accepts: ['image'],
    measured: true,
    arguments: [],
  },
  {
    name: 'edge',
    label: 'Straight edge',
    description: 'A round blur, measured on the cleanest straight edge, or on a marked one.',
    accepts: ['image'],
    measured: true,
    arguments: [
      { name: 'x', label: 'Column', quantity: 'position', unit: 'px', optional: true },
      { name: 'y', label: 'Row', quantity: 'position', unit: 'px', optional: true },
    ],
  },
  {
    name: 'star',
    label: 'Marked star or bead',
    description: 'Measured from a lone point of light in the image.',
    accepts: ['image'],
    measured: true,
    arguments: [
      { name: 'x', label: 'Column', quantity: 'position', unit: 'px' },
      { name: 'y', label: 'Row', quantity: 'position', unit: 'px' },
      { ...length('radius', 'Radius', 10, 60), slider: { min: 2, max: 60 }, optional: true },
    ],
  },
  {
    name: 'line',
    label: 'Marked line',
    description: 'Measured from a lone narrow line in the spectrum.',
    accepts: ['spectrum'],
    measured: true,
    arguments: [
      { name: 'position', label: 'Position', quantity: 'position' },
      { ...length('halfWidth', 'Half width', 20, 99), slider: { min: 2, max: 99 }, optional: true },
    ],
  },
];
