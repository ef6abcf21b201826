import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { readVolume } from '../../main/core/data/read-volume';
import { volumeAt } from '../../main/core/data/stack';
import {
  createVolume,
  cropVolume,
  drawVolume,
  sliceOf,
  slicesOf,
} from '../../main/core/data/volume';
import { autoInVolume } from '../../main/core/deconvolution/volume/lucy';
import { localContext } from '../../main/core/framework/context';
import { resolveChoices } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import {
  distance,
  finiteRange,
  mean,
  standardDeviation,
  sum,
} from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { checkVolume } from '../../main/core/operations/restore/volume/checks';
import { SliceReader } from '../../main/core/operations/restore/volume/slices';
import { surveyVolume } from '../../main/core/operations/restore/volume/survey';
import { solveVolume } from '../../main/core/operations/restore/volume/tiles';
import { convolveVolume } from '../../main/core/operators/volume-blur';
import { normalised } from '../../main/core/psf/kernel';
import { radialProfiles } from '../../main/core/psf/volume/gibson-lanni';
import { drawScene } from '../../native-sim/scenes';
import { simulate } from '../../native-sim/simulate/operation';
import { relativeError } from '../support/planes';
import {
  exposed,
  extent,
  hyperstack,
  imaged,
  OFFSET,
  raised,
  run,
  SOFT_PSF,
  spots,
  stackOf,
} from './support';

const SIZE = extent(32, 28, 14);
const psf = stackOf(SOFT_PSF);

function scatter(size, count, seed = 1) {
  const random = new Random(seed);
  const place = () => [
    ...Object.values(size).map((side) => random.between(0, side)),
    random.between(2000, 6000),
  ];
  return spots(size, Array.from({ length: count }, place));
}

const scene = scatter(SIZE, 25);
const observed = imaged(scene);
const gainOf = (volume, before = observed, truth = raised(scene)) =>
  20 * Math.log10(distance(before.data, truth.data) / distance(volume.data, truth.data));

describe('a volume', () => {
  it.each([
    ['auto', 7],
    ['richardson-lucy', 4],
    ['tv', 5],
    ['wiener', 2],
  ])('is restored by %s with no tuning', async (method, decibels) => {
    const { volume, summary } = await run(
      restore,
      { data: stackOf(observed), psf, truth: stackOf(raised(scene)) },
      {},
      { method },
    );
    expect(gainOf(volume)).toBeGreaterThan(decibels);
    expect(summary.metrics.psnr - summary.metricsBefore.psnr).toBeCloseTo(gainOf(volume), 2);
    expect(summary.background).toBeCloseTo(OFFSET, -0.7);
    expect(summary.stopReason).not.toMatch(/limit/);
    expect(summary.checks.flux).toBeCloseTo(1, 1);
    expect(summary.checks.residual).toBeLessThan(1.5);
  });

  it('gives the same result in any unit and on any offset', async () => {
    const scaled = { ...observed, data: observed.data.map((value) => 1e-4 * value - 3) };
    const [plain, other] = await Promise.all(
      [observed, scaled].map((data) => run(restore, { data: stackOf(data), psf })),
    );
    expect(
      relativeError(
        other.volume.data.map((value) => (value + 3) / 1e-4),
        plain.volume.data,
      ),
    ).toBeLessThan(0.02);
  });

  it.each(['auto', 'richardson-lucy', 'tv', 'wiener'])(
    'that is blank stays blank under %s',
    async (method) => {
      const blank = exposed(drawVolume(SIZE, () => 20));
      const { volume, warnings } = await run(
        restore,
        { data: stackOf(blank) },
        { psf: 'widefield:520,1.2,1.33' },
        { method },
      );
      expect(standardDeviation(volume.data)).toBeLessThan(0.2 * standardDeviation(blank.data));
      expect(Math.abs(mean(volume.data) - mean(blank.data))).toBeLessThan(
        0.3 * standardDeviation(blank.data),
      );
      expect(warnings).toEqual([]);
    },
  );

  it.each([0, 7])('that is %i everywhere stays so', async (level) => {
    const { min, max } = finiteRange(
      (await run(restore, { data: stackOf(drawVolume(SIZE, () => level)), psf })).volume.data,
    );
    expect([min, max]).toEqual([expect.closeTo(level, 4), expect.closeTo(level, 4)]);
  });

  it('does not take in the light of what lies beyond its faces', async () => {
    const outside = spots(extent(32, 28, 22), [
      [16, 14, 1, 20000],
      [12, 12, 11, 5000],
    ]);
    const data = cropVolume(imaged(outside), { left: 0, top: 0, ...SIZE }, 14, 4);
    const { volume } = await run(restore, { data: stackOf(data), psf });
    const lightOf = (stack) => sum(sliceOf(stack, 0).data) - OFFSET * 32 * 28;
    expect(lightOf(volume)).toBeLessThan(0.3 * lightOf(data));
  });

  it('gains no sheet where a widefield PSF ends, though the real cone goes on', async () => {
    const lens = { wavelength: 0.52, aperture: 1.2, immersion: 1.33, sample: 1.33, depth: 0 };
    const radii = Float64Array.from({ length: 200 }, (_, index) => index * 0.025);
    const profiles = radialProfiles(
      lens,
      radii,
      Array.from({ length: 39 }, (_, z) => (z - 19) * 0.25),
      0,
    );
    const cone = drawVolume(
      extent(63, 63, 39),
      (x, y, z) => profiles[z][Math.round(4 * Math.hypot(x - 31, y - 31))],
    );
    const level = 3000 / sum(cone.data);
    const ball = drawVolume(
      extent(40, 40, 20),
      (x, y, z) => level * Number(Math.hypot(x - 20, y - 20, 2.5 * (z - 9.5)) < 14),
    );
    const { volume } = await run(
      restore,
      { data: stackOf(imaged(ball, cone)) },
      { psf: 'widefield:520,1.2,1.33' },
    );
    const lights = slicesOf(volume).map(({ data }) => mean(data) - OFFSET);
    expect(lights[9] + lights[10]).toBeLessThan(1.15 * (lights[8] + lights[11]));
    expect(lights[1]).toBeLessThan(0.03 * lights[9]);
  });

  it('has its missing, hot and saturated voxels masked', async () => {
    const data = { ...observed, data: observed.data.map((value) => Math.min(value, 900)) };
    data.data[5000] = NaN;
    data.data[
      data.data.findIndex((value, index) => index > 2000 && index % 32 === 9 && value < 103)
    ] = 800;
    const { volume, warnings } = await run(
      restore,
      { data: stackOf(data), psf },
      { saturation: 900 },
    );
    expect(warnings).toEqual(
      [/^1 NaN/, /^1 hot/, /saturated voxels/].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(gainOf(volume)).toBeGreaterThan(6);
  });

  it('fails its check of the residual under a PSF that is far too wide', async () => {
    const wide = stackOf(spots(extent(25, 25, 13), [[12, 12, 6, 1]], 3.5, 2.5));
    const { summary, warnings } = await run(restore, { data: stackOf(observed), psf: wide });
    expect(summary.checks.passed).toBe(false);
    expect(warnings).toContainEqual(expect.stringMatching(/misses the data/));
  });

  it('counts light as lost where it is gone, and not where a fit is merely wider', () => {
    const spot = (height, width) => raised(spots(SIZE, [[16, 14, 7, height]], width, 1.5));
    const model = { offset: OFFSET, noise: 1, variance: { gain: 0, intercept: 1, least: 1 } };
    const fluxOf = (blurred) =>
      checkVolume({ observed: spot(9000, 1.5), model }, { blurred, estimate: blurred }).flux;
    expect(fluxOf(spot(9000 / 1.3 ** 2, 1.5 * 1.3))).toBeCloseTo(1, 2);
    expect(fluxOf(spot(7200, 1.5))).toBeCloseTo(0.8, 2);
  });

  it('fails its check of ringing where the Wiener filter meets a bright point', async () => {
    const data = stackOf(imaged(spots(SIZE, [[16, 14, 7, 2e5]], 0.3, 0.3)));
    const { summary, warnings } = await run(restore, { data, psf }, {}, { method: 'wiener' });
    expect(summary.checks.ringing).toBeGreaterThan(0.05);
    expect(warnings).toContainEqual(expect.stringMatching(/rings/));
  });

  it.each(['auto', 'richardson-lucy'])('stops early under a wrong PSF, with %s', async (method) => {
    const wide = stackOf(spots(extent(25, 13, 11), [[12, 6, 5, 1]], 3.2, 1.5));
    const { summary } = await run(restore, { data: stackOf(observed), psf: wide }, {}, { method });
    expect(summary.stopReason).toMatch(/could not be fitted/);
    expect(summary.iterations).toBeLessThan(40);
  });
});

describe('a volume in tiles', () => {
  const size = extent(330, 24, 6);

  async function solver(volume, kernel, parameters) {
    const stack = stackOf(volume);
    const [{ values }, context] = [resolveChoices(restore, { parameters }), localContext()];
    const options = { inputs: { data: stack }, settings: values, psf: kernel, colour: 0 };
    const reader = new SliceReader(stack, options);
    const survey = await surveyVolume(reader, { psf: kernel, axial: 0.4 }, values, context);
    const counts = [];
    const solve = (part) => {
      const solution = autoInVolume.solve({ ...part, psf: kernel, ...survey }, values, context);
      counts.push(solution.iterations);
      return solution;
    };
    const within = (maxGrid) =>
      solveVolume({ ...survey, reader, psf: kernel, maxGrid, solve }, context);
    return { within, counts };
  }

  it('shows no seam, and has its gaps masked in the same places', async () => {
    const volume = imaged(scatter(size, 120));
    for (const at of [9000, 20_000, 30_300]) volume.data.fill(NaN, at, at + 12);
    const { within } = await solver(volume, SOFT_PSF, { iterations: 25 });
    const [whole, tiled] = [await within(1e9), await within(1e4)];
    expect([whole.tiles, tiled.tiles]).toEqual([1, 3]);
    expect(relativeError(tiled.estimate.data, whole.estimate.data)).toBeLessThan(0.01);
  });

  it('stops everywhere at the step where its busiest part stalled', async () => {
    const places = [20, 60, 130, 150, 170, 190, 210, 300].map((x) => [
      x,
      12,
      3,
      x > 99 && x < 250 ? 9e4 : 300,
    ]);
    const wide = normalised(spots(extent(19, 19, 9), [[9, 9, 4, 1]], 3, 1.5));
    const { within, counts } = await solver(imaged(spots(size, places)), wide, {});
    expect((await within(1e4)).stopReason).toMatch(/could not be fitted/);
    expect(counts).toEqual([counts[0], counts[0], counts[0]]);
  });
});

describe('a field of beads', () => {
  const size = extent(72, 52, 13);
  const places = [14, 36, 58].flatMap((x, i) => [14, 37].map((y, j) => [x + j / 3, y + i / 3, 6]));
  const beads = (lobe) =>
    stackOf(
      exposed(
        spots(
          size,
          places.flatMap(([x, y, z]) => [
            [x, y, z, 2000],
            [x + 2.5, y, z - 2.5, 2000 * lobe],
          ]),
          1.6,
          1.5,
        ),
      ),
    );
  const warningsOn = async (data) =>
    (await run(restore, { data, psf }, { iterations: 1 })).warnings;

  it('is its own PSF where none is given', async () => {
    const { summary, warnings } = await run(restore, { data: beads(0) }, { iterations: 15 });
    expect(summary.psf).toMatchObject({ model: 'stars', stars: 6 });
    expect(summary.psf.lateralWidth).toBeCloseTo(0.1 * 1.6 * 2.355, 1);
    expect(warnings).toContainEqual(expect.stringMatching(/taken as beads/));
  });

  it('shows an aberration that the PSF lacks, and only that', async () => {
    const lopsided = expect.stringMatching(/lopsided.*stars/);
    expect(await warningsOn(beads(0.35))).toContainEqual(lopsided);
    expect(await warningsOn(beads(0))).not.toContainEqual(lopsided);
  });
});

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
