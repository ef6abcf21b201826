import type { Parameters, Settings } from '../../framework/parameter';
import type { PsfRepairs } from '../kernel';

/** For every operation that takes a PSF file. */
export const PSF_FILE_PARAMETERS = {
  psfPitch: {
    kind: 'text',
    default: 'auto',
    flag: true,
    advanced: true,
    label: 'PSF pitch',
    help: "The spacing of a PSF file's samples, with a unit or in the image's pixels; auto reads it from the file, and off ignores it.",
    examples: ['0.05um', '0.5', 'off'],
  },
  psfBackground: {
    kind: 'number',
    keywords: ['auto', 'off'],
    default: 'auto',
    flag: true,
    advanced: true,
    label: 'PSF background',
    help: "A level to subtract from a PSF file; auto finds a camera's offset, and clears the wings of noise.",
  },
  psfOrigin: {
    kind: 'choice',
    choices: ['auto', 'middle', 'corner', 'centroid'],
    default: 'auto',
    flag: true,
    advanced: true,
    label: 'PSF origin',
    help: 'Where a PSF file has its origin; auto takes the middle, unless that cannot be meant.',
  },
} as const satisfies Parameters;

export function repairsOf(settings: Settings<typeof PSF_FILE_PARAMETERS>): PsfRepairs {
  return {
    pitch: settings.psfPitch,
    background: settings.psfBackground,
    origin: settings.psfOrigin,
  };
}
