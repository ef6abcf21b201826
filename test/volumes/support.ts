import { seriesOf } from '../../main/core/data/dataset';
import { mapPlane } from '../../main/core/data/plane';
import { rasterOf } from '../../main/core/data/raster';
import { readVolume, zStackOf } from '../../main/core/data/read-volume';
import { drawVolume, slicesOf } from '../../main/core/data/volume';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { convolveVolume } from '../../main/core/operators/volume-blur';
import { normalised } from '../../main/core/psf/kernel';

export const VOXEL = {
  pixelSize: { value: 0.1, unit: 'µm' },
  sliceSpacing: { value: 0.25, unit: 'µm' },
};
export const OFFSET = 100;

export const extent = (width, height, depth) => ({ width, height, depth });
export const stackOf = (volume, metadata = VOXEL) => zStackOf(volume, metadata);

export function randomVolume(size, seed = 1) {
  const random = new Random(seed);
  return drawVolume(size, () => random.uniform());
}

/** Gaussian spots of the given deviations, each `[x, y, z, height]`. */
export function spots(size, places, lateral = 1, axial = 0.7) {
  return drawVolume(size, (x, y, z) =>
    places.reduce((total, [u, v, w, height]) => {
      const square = ((x - u) ** 2 + (y - v) ** 2) / lateral ** 2 + ((z - w) / axial) ** 2;
      return total + height * Math.exp(-square / 2);
    }, 0),
  );
}

export const SOFT_PSF = normalised(spots(extent(13, 13, 11), [[6, 6, 5, 1]], 1.6, 1.5));

/** Photon noise, a little read noise, and a camera's offset. */
export function exposed(volume, seed = 1) {
  const random = new Random(seed);
  return mapPlane(volume, (mean) => random.poisson(mean) + 1.5 * random.normal() + OFFSET);
}

export const imaged = (scene, psf = SOFT_PSF) => exposed(convolveVolume(scene, psf, 'zero'));
export const raised = (volume) => ({ ...volume, data: volume.data.map((value) => value + OFFSET) });

/** One series from volumes, whose slices follow each other volume by volume. */
export function hyperstack(volumes, axes, metadata = VOXEL) {
  const frames = volumes.flatMap(slicesOf).map((slice) => rasterOf([slice]));
  return seriesOf(frames, { ...metadata, axes: { slices: volumes[0].depth, ...axes } });
}

export async function run(operation, inputs, parameters = {}, choices = {}) {
  const context = localContext();
  const outcome = await perform(operation, inputs, { parameters, ...choices }, context);
  const volume = outcome.result.kind === 'series' ? await readVolume(outcome.result) : undefined;
  return { ...outcome, volume, warnings: context.warnings };
}
