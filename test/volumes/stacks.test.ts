import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { readVolume } from '../../main/core/data/read-volume';
import { volumeAt } from '../../main/core/data/stack';
import { createVolume, cropVolume, sliceOf } from '../../main/core/data/volume';
import { restore } from '../../main/core/operations/restore/operation';
import { convolveVolume } from '../../main/core/operators/volume-blur';
import { drawScene } from '../../native-sim/scenes';
import { simulate } from '../../native-sim/simulate/operation';
import { relativeError } from '../support/planes';
import { exposed, extent, hyperstack, imaged, run, SOFT_PSF, spots, stackOf } from './support';
import { gainOf, observed, psf, scatter, SIZE } from './scattered-spots';

describe('a hyperstack', () => {
  const volumes = [1, 2, 3, 4].map((seed) => imaged(scatter(extent(16, 12, 6), 4, seed)));
  const data = hyperstack(volumes, { times: 2, channels: 2, order: 'ZTC' });
  const MODELS = ['confocal:480,1.1,1.33', 'confocal:650,1.1,1.33'];
  const alone = (index, choices) =>
    run(
      restore,
      { data: stackOf(volumes[index]) },
      { psf: MODELS[index >> 1], iterations: 5 },
      choices,
    );

  it('has each time and channel restored as its own volume, with its own PSF', async () => {
    const { result, summary } = await run(
      restore,
      { data },
      { psf: MODELS.join(';'), iterations: 5 },
    );
    expect(result.metadata).toMatchObject(data.metadata);
    expect(summary.channels.map((channel) => channel.psf.wavelength)).toEqual([480, 650]);
    for (const [index, address] of [
      [1, { t: 1, c: 0 }],
      [2, { t: 0, c: 1 }],
    ]) {
      expect(await readVolume(volumeAt(result, address))).toEqual((await alone(index)).volume);
    }
  });

  it('fails its checks where a later channel does', async () => {
    const both = hyperstack([observed, observed], { times: 1, channels: 2, order: 'ZCT' });
    const wide = spots(extent(13, 13, 11), [[6, 6, 5, 1]], 3.5, 3);
    const psfs = hyperstack([SOFT_PSF, wide], { times: 1, channels: 2, order: 'ZCT' });
    const { summary } = await run(restore, { data: both, psf: psfs }, { iterations: 25 });
    expect(summary.channels.map(({ checks }) => checks.passed)).toEqual([true, false]);
    expect(summary.checks.passed).toBe(false);
  });

  it('is previewed on a part of the volume that is on show', async () => {
    const region = { left: 3, top: 2, width: 8, height: 6 };
    const preview = await run(
      restore,
      { data },
      { psf: MODELS.join(';'), iterations: 5 },
      { region, frame: 20 },
    );
    expect(preview.region).toEqual(region);
    expect(preview.volume).toEqual(cropVolume((await alone(3)).volume, region));
  });
});

describe('what cannot be done', () => {
  const data = stackOf(observed);
  const unread = (width, height, frameCount) => ({
    ...data,
    width,
    height,
    frameCount,
    metadata: {},
    frame: () => expect.unreachable(),
  });

  it('warns that a flat PSF leaves the haze', async () => {
    const thin = stackOf(cropVolume(observed, { left: 0, top: 0, ...SIZE }, 2));
    const { warnings } = await run(
      restore,
      { data: thin },
      { psf: 'gaussian:1.5' },
      { method: 'wiener' },
    );
    expect(warnings).toContainEqual(expect.stringMatching(/flat.*--psf widefield/));
  });

  it('names the 3-D way for frames that state no axes and have no PSF', async () => {
    const frames = { ...stackOf(createVolume(extent(16, 16, 2))), metadata: {} };
    const { warnings } = await run(restore, { data: frames });
    expect(warnings).toContainEqual(expect.stringMatching(/each frame by itself.*--voxel/));
  });

  it.each([
    [{ data: unread(4096, 4096, 100), psf }, {}, {}, /limit of 450 million voxels/],
    [{ data: unread(64, 64, 600), psf }, {}, {}, /limit of 512 slices/],
    [{ data: stackOf(exposed(createVolume(SIZE))) }, {}, {}, /optics.*widefield:520/],
    [{ data, psf }, {}, { method: 'van-cittert' }, /three dimensions/],
    [{ data, psf }, { boundary: 'zero' }, {}, /unknown boundary/],
    [{ data, psf, truth: psf }, {}, {}, /truth must be a stack of 32 × 28 × 14/],
    [{ data, psf: stackOf(createVolume(extent(5, 5, 5))) }, {}, {}, /no light/],
    [{ data: imageOf([sliceOf(observed, 0)]), psf }, {}, {}, /needs a z-stack/],
    [
      { data: imageOf([sliceOf(observed, 0)]) },
      { psf: 'widefield:520,1.2' },
      {},
      /needs a z-stack/,
    ],
  ])('refuses case %#', (inputs, parameters, choices, message) =>
    expect(run(restore, inputs, parameters, choices)).rejects.toThrow(message),
  );
});

it('simulates the built-in cell, whose own optics then restore it', async () => {
  const cell = drawScene('cell:40x32');
  const truth = await readVolume(cell);
  const sharp = await run(simulate, { data: cell, psf }, { boundary: 'zero' });
  expect(
    relativeError(sharp.volume.data, convolveVolume(truth, SOFT_PSF, 'zero').data),
  ).toBeLessThan(1e-5);
  const blurred = await run(
    simulate,
    { data: cell },
    { psf: 'widefield', photons: 3000, boundary: 'zero' },
  );
  const { volume, summary } = await run(restore, { data: blurred.result });
  expect(summary.psf.model).toBe('widefield');
  expect(gainOf(volume, blurred.volume, truth)).toBeGreaterThan(6);
});
