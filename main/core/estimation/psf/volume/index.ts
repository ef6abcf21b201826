// The PSF of a z-stack: a model, a file, or the mean of its beads.
import type { SeriesDataset } from '../../../data/dataset';
import { readVolume } from '../../../data/read-volume';
import { axesInDepth, isZStack, volumeAt } from '../../../data/stack';
import { extentOf, type Volume } from '../../../data/volume';
import { formatCount } from '../../../display/numbers';
import { requireFinite } from '../../../psf/from-file';
import { refusePsf } from '../../../psf/kernel';
import { argumentsOf, parsePsfText } from '../../../psf/text';
import { kernelFromFile } from '../../../psf/volume/from-file';
import { originOf } from '../../../psf/volume/resample';
import { voxelOf, type VolumePsf, type VolumeSubject } from '../../../psf/volume/subject';
import { widthsAt } from '../../../psf/volume/widths';
import type { PsfSource } from '..';
import { describeLeftOut } from '../stars/find';
import { averageBeads, findBeadField, findBeads, type BeadField } from './beads';
import { modelPsf, statedModel } from './models';

/** Between the PSFs of a stack's channels. */
const SEPARATOR = ';';
/** A PSF file that is at least this wide and holds this many beads is a field of them. */
const BEAD_FIELD = { side: 96, beads: 3, shareOfBrightest: 0.1 };
/** At Nyquist's limit a PSF is about 2 pixels and 1.8 slices wide. */
const MIN_WIDTHS = { lateral: 1.7, axial: 1.5 };

export const isAutomatic = (source?: PsfSource): boolean =>
  source === undefined || source === 'auto';

/** Whether this PSF has depth on this series, which makes the series a volume. */
export function hasDepth(source: PsfSource | undefined, series: SeriesDataset): boolean {
  if (typeof source === 'object') return source.kind === 'series';
  if (source === undefined || isAutomatic(source)) {
    // ImageJ calls the frames of a film slices too, but gives them no spacing.
    return isZStack(series) && series.metadata.sliceSpacing !== undefined;
  }
  const { model } = parsePsfText(source.split(SEPARATOR)[0]);
  return model.hasDepth === true || (model.name === 'stars' && isZStack(series));
}

/** One PSF serves every channel; otherwise each has its own. */
function indexAmong(count: number, { channel }: VolumeSubject): number {
  if (count === 1) return 0;
  if (count === channel.count) return channel.index;
  const stack = `the stack has ${formatCount(channel.count, 'channel')}`;
  return refusePsf(
    `PSFs are given for ${count} channels, but ${stack}; give one, or one for each.`,
  );
}

function beadsPsf(field: BeadField): VolumePsf {
  const { kernel, used, unlike } = averageBeads(field);
  const leftOut = [describeLeftOut(field.leftOut), unlike > 0 && `${unlike} of another shape`]
    .filter(Boolean)
    .join(', ');
  const reason = `The PSF is the mean of ${formatCount(used, 'bead')}${leftOut && `, leaving out ${leftOut}`}.`;
  return { kernel, facts: { model: 'stars', text: 'stars', stars: used, reason } };
}

async function ownBeadsPsf(subject: VolumeSubject): Promise<VolumePsf> {
  const field = findBeads(await subject.read(), subject.metadata.saturation);
  if (field.beads.length > 0) return beadsPsf(field);
  const leftOut = describeLeftOut(field.leftOut);
  const found = `No usable bead was found for the PSF${leftOut && `, only ${leftOut}`}`;
  return refusePsf(`${found}; give a 3-D file, or a model such as widefield:520,1.4.`);
}

/** The rings of a single PSF may pass for beads, but they are far fainter than its core. */
function beadFieldIn(volume: Volume, saturation?: number): BeadField | undefined {
  if (Math.min(volume.width, volume.height) < BEAD_FIELD.side) return undefined;
  const field = findBeads(volume, saturation);
  const least = BEAD_FIELD.shareOfBrightest * Math.max(...field.beads.map(({ height }) => height));
  const bright = field.beads.filter(({ height }) => height >= least);
  return bright.length >= BEAD_FIELD.beads ? field : undefined;
}

async function filePsf(file: SeriesDataset, subject: VolumeSubject): Promise<VolumePsf> {
  const { times, channels, slices } = axesInDepth(file);
  if (times > 1) refusePsf(`The PSF has ${times} time points; give one.`);
  if (slices === 1) refusePsf('The PSF has several channels but no slices; give one image.');
  const volume = await readVolume(volumeAt(file, { t: 0, c: indexAmong(channels, subject) }));
  requireFinite(volume.data);
  const field = beadFieldIn(volume, file.metadata.saturation);
  const { kernel, facts } = field ? beadsPsf(field) : { kernel: volume, facts: undefined };
  return {
    kernel: kernelFromFile(kernel, file.metadata, subject),
    facts: { model: 'file', stars: facts?.stars, reason: facts?.reason },
  };
}

function statedPsf(model: string, subject: VolumeSubject): VolumePsf {
  if (!subject.metadata.microscope?.channels?.[0].modality) {
    const remedy = 'if it is confocal, give --psf confocal';
    subject.warn(
      `The file does not name its kind of microscope, so widefield was taken; ${remedy}.`,
    );
  }
  const { kernel, facts } = modelPsf(model, {}, subject);
  return {
    kernel,
    facts: { ...facts, reason: 'The PSF follows from the optics that the file states.' },
  };
}

/** A slice's blur is mostly that of its neighbours, so no blind estimate on slices can stand in. */
async function automaticPsf(subject: VolumeSubject): Promise<VolumePsf> {
  const model = statedModel(subject.metadata);
  if (model) return statedPsf(model, subject);
  const field = findBeadField(await subject.read(), subject.metadata.saturation);
  if (!field) {
    const cause = 'The z-stack does not state its optics in full, and shows no field of beads';
    return refusePsf(
      `${cause}; give its PSF as a model, such as widefield:520,1.4, or a 3-D file.`,
    );
  }
  const remedy = 'if they have a size of their own, give a PSF';
  subject.warn(`No PSF was given, so the like spots of the stack were taken as beads; ${remedy}.`);
  return beadsPsf(field);
}

async function textPsf(text: string, subject: VolumeSubject): Promise<VolumePsf> {
  const texts = text.split(SEPARATOR);
  const parsed = parsePsfText(texts[indexAmong(texts.length, subject)]);
  const { model, quantities } = parsed;
  if (model.name === 'stars') return ownBeadsPsf(subject);
  if (!model.hasDepth || quantities === 'auto') {
    return refusePsf(
      `The PSF "${parsed.text}" is flat, but another channel's has depth; give like ones.`,
    );
  }
  return modelPsf(model.name, argumentsOf(parsed, quantities, subject), subject);
}

function findPsf(source: PsfSource | undefined, subject: VolumeSubject): Promise<VolumePsf> {
  if (source === undefined || isAutomatic(source)) return automaticPsf(subject);
  if (typeof source === 'string') return textPsf(source, subject);
  if (source.kind !== 'series') throw new Error(`A ${source.kind} is no PSF with depth.`);
  return filePsf(source, subject);
}

function warnOfNarrowPsf(lateral: number, axial: number, { warn }: VolumeSubject): void {
  const narrow = [
    lateral < MIN_WIDTHS.lateral && `${lateral.toFixed(1)} pixels wide`,
    axial < MIN_WIDTHS.axial && `${axial.toFixed(1)} slices deep`,
  ].filter(Boolean);
  if (narrow.length === 0) return;
  const cause = `the PSF is only ${narrow.join(' and ')}`;
  warn(`The stack is undersampled, so its finest detail cannot be restored: ${cause}.`);
}

/** Builds, measures or loads a PSF for which `hasDepth` holds. */
export async function resolveVolumePsf(
  source: PsfSource | undefined,
  subject: VolumeSubject,
): Promise<VolumePsf> {
  const { kernel, facts } = await findPsf(source, subject);
  const widths = widthsAt(kernel, originOf(kernel));
  const lateral = Math.sqrt(widths.x * widths.y);
  // A model has been held against its lens's own limits already.
  if (!('aperture' in facts)) warnOfNarrowPsf(lateral, widths.z, subject);
  const voxel = voxelOf(subject.metadata);
  const known = (value: number): number | undefined => +value.toPrecision(3) || undefined;
  const physical = voxel && {
    lateralWidth: known(lateral * Math.sqrt(voxel.x * voxel.y)),
    axialWidth: known(widths.z * voxel.z),
  };
  return {
    kernel,
    facts: { ...facts, ...physical, size: Object.values(extentOf(kernel)).join('x') },
  };
}
