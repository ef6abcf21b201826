import type { PsfArgument, PsfModel } from '../models';

/** Whatever is left out comes from the stack's metadata. */
function optional(
  name: string,
  label: string,
  start: number,
  min: number,
  max: number,
): PsfArgument {
  return { name, label, quantity: 'number', default: start, optional: true, slider: { min, max } };
}

function wavelength(name: string, label: string, start: number): PsfArgument {
  return { ...optional(name, label, start, 350, 800), quantity: 'physical', unit: 'nm' };
}

const OBJECTIVE: readonly PsfArgument[] = [
  wavelength('wavelength', 'Emission', 520),
  optional('aperture', 'Numerical aperture', 1.4, 0.1, 1.5),
  optional('immersion', 'Immersion index', 1.515, 1, 1.6),
  optional('sample', 'Sample index', 1.47, 1, 1.6),
  {
    ...optional('depth', 'Depth in sample', 0, 0, 50),
    quantity: 'physical',
    unit: 'µm',
    signed: true,
  },
];

export const MICROSCOPE_MODELS: readonly PsfModel[] = [
  {
    name: 'widefield',
    label: 'Widefield microscope',
    description: 'The 3-D model of Gibson and Lanni. What is left out comes from the file.',
    accepts: ['series'],
    hasDepth: true,
    arguments: OBJECTIVE,
  },
  {
    name: 'confocal',
    label: 'Confocal microscope',
    description: 'The same lens with a laser and a pinhole. What is left out comes from the file.',
    accepts: ['series'],
    hasDepth: true,
    arguments: [
      ...OBJECTIVE,
      optional('pinhole', 'Pinhole, in Airy units', 1, 0.2, 5),
      wavelength('excitation', 'Excitation', 488),
    ],
  },
];
