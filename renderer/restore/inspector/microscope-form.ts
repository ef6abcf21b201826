// The form of a PSF with depth starts from what the stack's file says of its optics.
import type { Metadata } from '../../../main/api/types';
import type { PsfModel } from './psf-text';

/** These stay in sight, since a user must look them over. */
const MAIN_ARGUMENTS = ['wavelength', 'aperture', 'immersion'];
const WAVELENGTHS: Record<string, 'emission' | 'excitation'> = {
  wavelength: 'emission',
  excitation: 'excitation',
};

export function statesOptics({ microscope }: Metadata): boolean {
  return Boolean(microscope?.aperture && microscope.channels?.every(({ emission }) => emission));
}

/** Arguments go by position, so one that the user has not touched must be written as the file has it. */
export function withStatedOptics(
  model: PsfModel,
  { microscope }: Metadata,
  words: readonly string[],
): PsfModel {
  if (!model.hasDepth) return model;
  const { emission: wavelength, excitation } = microscope?.channels?.[0] ?? {};
  // An empty wavelength leaves each channel its own.
  const channels = microscope?.channels ?? [];
  const isEmpty = (name: string): boolean =>
    channels.length > 1 &&
    name in WAVELENGTHS &&
    channels.every((channel) => channel[WAVELENGTHS[name]]);
  const { aperture, immersion } = microscope ?? {};
  const index = model.arguments.findIndex(({ name }) => name === 'immersion');
  const sample = Number(words[index]) || (immersion ?? model.arguments[index].default);
  const stated: Record<string, number | undefined> = {
    wavelength,
    aperture,
    immersion,
    sample,
    excitation,
  };
  return {
    ...model,
    arguments: model.arguments.map((argument) => ({
      ...argument,
      default: isEmpty(argument.name) ? undefined : (stated[argument.name] ?? argument.default),
      optional: !MAIN_ARGUMENTS.includes(argument.name),
    })),
  };
}

/** The main arguments, as a PSF's text would have them. */
export function mainWordsOf(model: PsfModel): string[] {
  return model.arguments
    .filter(({ optional }) => !optional)
    .map((argument) => `${argument.default ?? ''}`);
}
