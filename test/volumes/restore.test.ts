import { describe, expect, it } from 'vitest';
import { cropVolume, drawVolume, sliceOf, slicesOf } from '../../main/core/data/volume';
import { finiteRange, mean, standardDeviation, sum } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { checkVolume } from '../../main/core/operations/restore/volume/checks';
import { radialProfiles } from '../../main/core/psf/volume/gibson-lanni';
import { relativeError } from '../support/planes';
import { exposed, extent, imaged, OFFSET, raised, run, spots, stackOf } from './support';
import { gainOf, observed, psf, scene, SIZE } from './scattered-spots';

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
