// `simulate` with a PSF that has depth. Each volume is blurred when its frames are first read.
import type { SeriesDataset } from '../../main/core/data/dataset';
import { rasterOf, type Raster } from '../../main/core/data/raster';
import { readVolume, stackExtent } from '../../main/core/data/read-volume';
import { axesInDepth, placeOfFrame, volumeAt } from '../../main/core/data/stack';
import type { VolumeAddress } from '../../main/core/data/stack';
import { describeExtent, sliceOf, voxelCount, type Volume } from '../../main/core/data/volume';
import type { PsfSource } from '../../main/core/estimation/psf';
import { hasDepth, resolveVolumePsf } from '../../main/core/estimation/psf/volume';
import { statedModel } from '../../main/core/estimation/psf/volume/models';
import { volumeSubjectOf } from '../../main/core/estimation/psf/volume/subject';
import type { Context } from '../../main/core/framework/context';
import type { Outcome } from '../../main/core/framework/operation';
import { InputError } from '../../main/core/input-error';
import { Random } from '../../main/core/numeric/random';
import { finiteRange, sum, type Range } from '../../main/core/numeric/statistics';
import { convolveVolume } from '../../main/core/operators/volume-blur';
import { refusePsf, type PsfRepairs } from '../../main/core/psf/kernel';
import { volumePsfFigures } from '../../main/core/psf/volume/figures';
import { voxelOf, type VolumePsf } from '../../main/core/psf/volume/subject';
import type { Boundary } from '../../main/core/signal/boundary';
import { addNoise, requirePhotons, type NoiseSettings } from './noise';

/** A volume is blurred in one piece, with the PSF's reach on every side. */
const MAX_VOXELS = 64e6;

export interface Exposure extends NoiseSettings {
  readonly seed: number;
  readonly boundary: Boundary;
  readonly repairs: PsfRepairs;
}

function checkScene(stack: SeriesDataset, source: PsfSource | undefined): void {
  const extent = stackExtent(volumeAt(stack, { t: 0, c: 0 }));
  const refuse = (problem: string): never => {
    throw new InputError(problem, 'data');
  };
  if (source && !hasDepth(source, stack)) {
    refusePsf('A stack is blurred as a volume; give a PSF with depth, or one frame with --select.');
  }
  if (stack.channelCount > 1) refuse('The stack is in colour; take one colour with --channel.');
  if (!source || voxelCount(extent) <= MAX_VOXELS) return;
  refuse(
    `The stack is ${describeExtent(extent)}, past ${MAX_VOXELS / 1e6} million voxels; crop it.`,
  );
}

/** Over every time and channel, so that a photon is the same in all. */
async function rangeOf(stack: SeriesDataset): Promise<Range> {
  const ends: number[] = [];
  for (let index = 0; index < stack.frameCount; index++) {
    const [samples] = (await stack.frame(index)).channels;
    if (!Number.isFinite(sum(samples))) {
      throw new InputError(
        `There are NaN or infinite values in ${stack.frameName(index)}; replace them.`,
        'data',
      );
    }
    ends.push(...Object.values(finiteRange(samples)));
  }
  return finiteRange(ends);
}

export async function simulateStack(
  stack: SeriesDataset,
  source: PsfSource | undefined,
  exposure: Exposure,
  { warn }: Context,
): Promise<Outcome> {
  const { seed, boundary, repairs } = exposure;
  const axes = axesInDepth(stack);
  checkScene(stack, source);
  const range = await rangeOf(stack);
  requirePhotons(exposure, range);
  const psfs: VolumePsf[] = [];
  for (let c = 0; source && c < axes.channels; c++) {
    psfs.push(
      await resolveVolumePsf(source, volumeSubjectOf(stack, { t: 0, c }, { repairs, warn })),
    );
  }
  const latest = new Map<number, { t: number; volume: Volume }>();
  async function blurredAt({ t, c }: VolumeAddress): Promise<Volume> {
    const known = latest.get(c);
    if (known?.t === t) return known.volume;
    const scene = await readVolume(volumeAt(stack, { t, c }));
    const volume = psfs[c] ? convolveVolume(scene, psfs[c].kernel, boundary) : scene;
    latest.set(c, { t, volume });
    return volume;
  }
  async function frame(index: number): Promise<Raster> {
    const place = placeOfFrame(axes, index);
    const slice = sliceOf(await blurredAt(place), place.z);
    return rasterOf([addNoise(slice, exposure, new Random(seed, index), range)]);
  }
  // The scene's optics would mislead a restoration of what another PSF has blurred.
  const isAsStated = !source || source === statedModel(stack.metadata);
  const microscope = isAsStated ? stack.metadata.microscope : undefined;
  const [psf] = psfs;
  return {
    result: { ...stack, sampleType: 'float32', metadata: { ...stack.metadata, microscope }, frame },
    summary: { seed, noise: exposure.noise, psf: psf?.facts, frames: stack.frameCount },
    figures: psf ? volumePsfFigures(psf.kernel, voxelOf(stack.metadata)) : [],
  };
}
