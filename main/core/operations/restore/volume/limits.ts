import type { SeriesDataset } from '../../../data/dataset';
import type { StackAxes } from '../../../data/stack';
import { describeExtent } from '../../../data/volume';
import type { VolumeMethod } from '../../../deconvolution/volume/problem';
import type { Context } from '../../../framework/context';
import { InputError } from '../../../input-error';
import type { Treatment } from '../solve';

/** The restored channels of one time point are held together, at four bytes a voxel. */
const MAX_VOXELS = 450e6;
/** A tile takes in every slice, so deeper stacks would leave it too narrow. */
const MAX_SLICES = 512;
const MIN_SIDE = 4;

/** Refuses a stack that cannot be restored in depth, before any of it is read. */
export function checkSize(stack: SeriesDataset, { slices, channels }: StackAxes): void {
  const { width, height, channelCount } = stack;
  const refuse = (problem: string): never => {
    throw new InputError(
      `The stack is ${describeExtent({ width, height, depth: slices })}${problem}.`,
      'data',
    );
  };
  if (slices < 2) refuse(', with channels but no slices; give a flat PSF');
  if (Math.min(width, height) < MIN_SIDE) refuse(`; a volume needs ${MIN_SIDE} pixels a side`);
  if (slices > MAX_SLICES)
    refuse(`, past the limit of ${MAX_SLICES} slices; take fewer with --select`);
  const volumes = channels * channelCount;
  if (width * height * slices * volumes <= MAX_VOXELS) return;
  const limit = `past the limit of ${MAX_VOXELS / 1e6} million voxels at one time`;
  if (volumes > 1) refuse(` in ${volumes} channels, ${limit}; take one with --channel`);
  refuse(`, ${limit}; crop it, or take fewer slices with --select`);
}

/** The method's way in three dimensions. Settings that have no meaning there are refused or named. */
export function volumeMethodOf(
  { method, settings, values }: Treatment,
  { warn }: Context,
): VolumeMethod {
  const inVolume = method.traits?.inVolume;
  if (!inVolume) {
    const remedy = 'choose auto, richardson-lucy, tv or wiener, or give a flat PSF';
    throw new InputError(`${method.name} does not work in three dimensions; ${remedy}.`, 'method');
  }
  if (settings.boundary !== 'unknown') {
    const reason = 'Light reaches a stack from above and below it';
    throw new InputError(`${reason}, so a 3-D PSF needs the unknown boundary.`, 'boundary');
  }
  for (const name of inVolume.ignores ?? []) {
    const isSet = values[name] !== method.parameters[name]?.default;
    if (isSet) warn(`${name}=${values[name]} has no effect on a volume.`);
  }
  return inVolume;
}
