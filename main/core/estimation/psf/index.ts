import type { Dataset } from '../../data/dataset';
import type { Plane } from '../../data/plane';
import { blindPsf } from './blind';
import type { Wanted } from './blind/choose';
import { spectrumPsf } from './spectrum';
import { starFieldPsf } from './stars';
import { psfFromDataset, pointsOf } from '../../psf/from-file';
import { refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';
import { measuredPsf } from './measured';
import * as shapes from '../../psf/shapes';
import { argumentsOf, isAlongAxis, parsePsfText } from '../../psf/text';
import { unitRatio } from '../../psf/units';

export { psfFigures } from '../../psf/figures';
export { PSF_MODELS, type PsfModel } from '../../psf/models';
export type { Psf };

/** The text of a model, or the contents of a file. */
export type PsfSource = string | Dataset;

/** By name. An optional argument that was left out is undefined. */
type Arguments = Readonly<Record<string, number>>;

const NANOMETRES_PER_MICROMETRE = 1000;

function pitchOf({ pixelSize }: PsfSubject): number {
  const ratio = pixelSize && unitRatio(pixelSize.unit, 'µm');
  if (ratio) return ratio * pixelSize.value;
  return refusePsf(
    'The image has no pixel size, so the airy PSF needs one, as in airy:550,8,3.45.',
  );
}

const SHAPES: Readonly<Record<string, (given: Arguments, subject: PsfSubject) => Plane>> = {
  gaussian: ({ sigma, across, angle }, { sampling }) =>
    shapes.gaussianKernel(sigma, !!sampling, across, angle),
  motion: ({ length, angle }, { sampling }) =>
    sampling ? shapes.slitKernel(length) : shapes.motionKernel(length, angle),
  disk: ({ radius }) => shapes.diskKernel(radius),
  box: ({ width, height }, { sampling }) =>
    sampling ? shapes.slitKernel(width) : shapes.boxKernel(width, height),
  airy: ({ wavelength, aperture, pitch }, subject) =>
    shapes.airyKernel(
      (wavelength * aperture) / (NANOMETRES_PER_MICROMETRE * (pitch ?? pitchOf(subject))),
    ),
  moffat: ({ fwhm, beta }, { sampling }) => shapes.moffatKernel(fwhm, beta, !!sampling),
  exponential: ({ scale }, { sampling }) => shapes.exponentialKernel(scale, !!sampling),
};

const IMPLIED: Readonly<Record<string, Arguments>> = {
  motion: { angle: 0 },
  moffat: { beta: 2.5 },
};

/** Stars show the blur directly, so they come first. */
function estimatedPsf(wanted: Wanted, subject: PsfSubject, size?: number): Psf {
  if (subject.sampling) return spectrumPsf(subject, wanted === 'auto' ? 'auto' : 'gaussian');
  const stars = wanted === 'auto' ? starFieldPsf(subject) : undefined;
  return stars ?? blindPsf(subject, wanted, size);
}

function psfFromText(text: string, subject: PsfSubject): Psf {
  const parsed = parsePsfText(text);
  const { model, quantities } = parsed;
  const { sampling } = subject;
  if (model.hasDepth) refusePsf(`The PSF "${text}" has depth, so it needs a z-stack; try airy.`);
  const kinds = quantities === 'auto' ? model.auto : model.accepts;
  if (!kinds?.includes(sampling ? 'spectrum' : 'image')) {
    const [kind, instead] = sampling ? ['images', 'line:POSITION'] : ['spectra', 'star:X,Y'];
    refusePsf(`The PSF "${text}" is only for ${kind}; try gaussian:auto or ${instead}.`);
  }
  if (quantities === 'auto') return estimatedPsf(model.name as Wanted, subject);
  const given = { ...IMPLIED[model.name], ...argumentsOf(parsed, quantities, subject) };
  if (model.estimated) return estimatedPsf(model.name as Wanted, subject, given.size);
  if (model.measured) return measuredPsf(model.name, given, subject);
  return { kernel: SHAPES[model.name](given, subject), facts: { model: model.name, ...given } };
}

/** Builds, measures or loads a PSF. */
export function resolvePsf(source: PsfSource, subject: PsfSubject): Psf {
  const { kernel, facts } =
    typeof source === 'string' ? psfFromText(source, subject) : psfFromDataset(source, subject);
  if (!kernel.data.every(Number.isFinite)) {
    refusePsf('The PSF holds no light on this grid; check its size and unit.');
  }
  return { kernel, facts: { ...facts, size: `${kernel.width}x${kernel.height}` } };
}

/** Whether a spectrum's blur has a constant width in samples or along the axis. */
export function blurUnitOf(source: PsfSource): 'samples' | 'axis' {
  const isAxis = typeof source === 'string' ? isAlongAxis(parsePsfText(source)) : pointsOf(source);
  return isAxis ? 'axis' : 'samples';
}

/** Takes the one of a `psf` file and `psf` text that the user gave. A file replaces `auto`. */
export function choosePsfSource(file?: Dataset, text?: string): PsfSource | undefined {
  if (file && text && text !== 'auto')
    refusePsf('The PSF is given both as a file and as a model; give one of them.');
  return file ?? (text || undefined);
}
