// `widefield` and `confocal`: the arguments that the user gave, and the rest from the file.
import type { Metadata } from '../../../data/dataset';
import type { Triple } from '../../../data/volume';
import { refusePsf } from '../../../psf/kernel';
import { axialPeriod, usedAperture, type Objective } from '../../../psf/volume/gibson-lanni';
import { confocalKernel, widefieldKernel } from '../../../psf/volume/microscope';
import { voxelOf, type VolumePsf, type VolumeSubject } from '../../../psf/volume/subject';

type Arguments = Readonly<Partial<Record<string, number>>>;

const MICROMETRES_PER_NANOMETRE = 1e-3;
/** The usual medium of a lens, by the aperture below which it is. */
const MEDIA = [
  { below: 1, name: 'air', index: 1 },
  { below: 1.25, name: 'water', index: 1.333 },
  { below: Infinity, name: 'oil', index: 1.515 },
];
/** Exciting over emitted wavelength for common dyes, such as 488 and 520 nm. */
const STOKES_RATIO = 0.93;
/** Beyond these, an argument is in the wrong unit or the wrong place. */
const RANGES: Readonly<Record<string, readonly [least: number, most: number, unit: string]>> = {
  wavelength: [100, 3000, ' nm'],
  excitation: [100, 3000, ' nm'],
  aperture: [0.01, 2, ''],
  immersion: [1, 2.5, ''],
  sample: [1, 2.5, ''],
  depth: [-1000, 1000, ' µm'],
  pinhole: [0, 10, ' Airy units'],
};
/** The PSF's rings are worked out across a pixel, which takes too long if it holds more than this. */
const MAX_PIXEL_IN_NYQUIST = 12;
/** So little past Nyquist's limit, the transfer function is too weak to alias. */
const NYQUIST_SLACK = 1.15;

function statedArguments({ microscope }: Metadata): Arguments {
  const { aperture, immersion, channels } = microscope ?? {};
  const { emission: wavelength, excitation } = channels?.[0] ?? {};
  return { wavelength, aperture, immersion, excitation };
}

/** The model that a stack's metadata describes in full, if it does. */
export function statedModel(metadata: Metadata): 'widefield' | 'confocal' | undefined {
  const { wavelength, aperture } = statedArguments(metadata);
  if (!wavelength || !aperture || !voxelOf(metadata)) return undefined;
  return metadata.microscope?.channels?.[0].modality ?? 'widefield';
}

function checkRanges(model: string, values: Arguments): void {
  for (const [name, [least, most, unit]] of Object.entries(RANGES)) {
    const value = values[name];
    if (value === undefined || (value >= least && value <= most)) continue;
    refusePsf(
      `In the ${model} PSF, ${name} must be from ${least} to ${most}${unit}, not ${value}.`,
    );
  }
}

function usualImmersion(aperture: number, { warn }: VolumeSubject): number {
  const { name, index } = MEDIA.find(({ below }) => aperture < below) ?? MEDIA[0];
  warn(
    `The lens was taken to work in ${name}, of index ${index}; if not, give it after the aperture.`,
  );
  return index;
}

function objectiveOf(model: string, values: Arguments, subject: VolumeSubject): Objective {
  const { wavelength, aperture, depth = 0 } = values;
  if (!wavelength || !aperture) {
    const missing = wavelength ? 'numerical aperture' : 'emission wavelength';
    return refusePsf(`The file states no ${missing}; give both, as in ${model}:520,1.4.`);
  }
  const immersion = values.immersion ?? usualImmersion(aperture, subject);
  if (aperture >= immersion) {
    refusePsf(`An aperture of ${aperture} needs an immersion index above it, not ${immersion}.`);
  }
  const sample = values.sample ?? immersion;
  return { wavelength: wavelength * MICROMETRES_PER_NANOMETRE, aperture, immersion, sample, depth };
}

/** Half the shortest period that the lens passes, across and along its axis. */
function checkSampling(lens: Objective, voxel: Triple, { warn }: VolumeSubject): void {
  const axes = [
    {
      name: 'pixels',
      size: Math.max(voxel.x, voxel.y),
      limit: lens.wavelength / (4 * usedAperture(lens)),
    },
    { name: 'slices', size: voxel.z, limit: axialPeriod(lens) / 2 },
  ];
  const compare = ({ name, size, limit }: (typeof axes)[number]): string =>
    `its ${name} are ${+size.toPrecision(3)} µm apart, and the lens needs ${+limit.toPrecision(2)}`;
  if (axes[0].size > MAX_PIXEL_IN_NYQUIST * axes[0].limit) {
    refusePsf(`The stack cannot show this PSF: ${compare(axes[0])}. Check its voxel size.`);
  }
  const coarse = axes.filter(({ size, limit }) => size > NYQUIST_SLACK * limit).map(compare);
  if (coarse.length === 0) return;
  warn(`The stack is undersampled, so its finest detail cannot be restored: ${coarse.join('; ')}.`);
}

export function modelPsf(model: string, given: Arguments, subject: VolumeSubject): VolumePsf {
  const voxel = voxelOf(subject.metadata);
  if (!voxel) {
    refusePsf(
      `The ${model} PSF needs the stack's voxel size; give it in µm, as in --voxel 0.1,0.3.`,
    );
  }
  const values = { ...statedArguments(subject.metadata), ...given };
  checkRanges(model, values);
  const signed = objectiveOf(model, values, subject);
  const lens = { ...signed, depth: Math.abs(signed.depth) };
  const {
    wavelength = 0,
    pinhole = 1,
    excitation = Math.round(STOKES_RATIO * wavelength),
  } = values;
  const laser = { ...lens, wavelength: excitation * MICROMETRES_PER_NANOMETRE };
  const isConfocal = model === 'confocal';
  checkSampling(isConfocal ? laser : lens, voxel, subject);
  const kernel = isConfocal
    ? confocalKernel(lens, { diameter: pinhole, excitation: laser.wavelength }, voxel)
    : widefieldKernel(lens, voxel, subject.extent);
  // A stack that was recorded towards the coverslip has its slices in the other order.
  if (signed.depth < 0) kernel.data.reverse();
  const used = { ...signed, wavelength, ...(isConfocal && { pinhole, excitation }) };
  return { kernel, facts: { model, ...used, text: `${model}:${Object.values(used).join(',')}` } };
}
