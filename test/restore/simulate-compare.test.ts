import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compare } from '../../main/core/operations/compare/operation';
import { drawPlane } from '../../main/core/data/plane';
import { scorePlanes } from '../../main/core/metrics';
import { distance, mean, standardDeviation } from '../../main/core/numeric/statistics';
import { simulate } from '../../native-sim/simulate/operation';
import { resolventJson, scratchFolder } from '../support/cli';
import { randomPlane, relativeError } from '../support/planes';
import {
  bell,
  blurred,
  directBlur,
  image,
  kernelOf,
  leaves,
  range,
  restored,
  run,
  spectrum,
} from './support';

const truth = leaves(48);

describe('simulate', () => {
  const data = image(drawPlane({ width: 100, height: 100 }, (x, y) => (x + y === 0 ? 0 : 2)));

  it('gives the scene itself by default, and convolves by the PSF', async () => {
    expect((await run(simulate, { data: image(truth) })).values).toEqual(truth.data);
    const { values } = await run(
      simulate,
      { data: image(truth) },
      { psf: 'box:4,3', boundary: 'periodic' },
    );
    expect(relativeError(values, directBlur(truth, truth.data, kernelOf('box:4,3')))).toBeLessThan(
      1e-5,
    );
  });

  it('adds each kind of noise at its stated strength', async () => {
    const gaussian = (await run(simulate, { data }, { noise: 0.3 })).values;
    const poisson = (await run(simulate, { data }, { photons: 25 })).values;
    const impulses = (await run(simulate, { data }, { impulses: 0.2 })).values;
    expect(standardDeviation(gaussian)).toBeCloseTo(0.3, 1);
    expect([mean(poisson), standardDeviation(poisson)]).toEqual([
      expect.closeTo(2, 1),
      expect.closeTo(0.4, 1),
    ]);
    expect(impulses.filter((value) => value === 0).length).toBeCloseTo(1000, -2.3);
  });

  it('depends on the seed alone', async () => {
    const draw = async (seed) => (await run(simulate, { data }, { noise: 1, seed })).values;
    expect(await draw(4)).toEqual(await draw(4));
    expect(distance(await draw(4), await draw(5))).toBeGreaterThan(100);
  });

  it('blurs an uneven spectrum by a width on its axis', async () => {
    const axis = range(300).map((i) => 500 + 0.02 * i + 0.0001 * i * i);
    const lineOf = (sigma) => spectrum(axis, (x) => bell(x - 509, sigma) / sigma);
    const { result } = await run(simulate, { data: lineOf(0.3) }, { psf: 'gaussian:0.4nm' });
    expect(relativeError(result.y, lineOf(0.5).y)).toBeLessThan(0.002);
  });

  it('makes a series whose frames differ, and can be read again', async () => {
    const { result } = await run(
      simulate,
      { data: image(truth) },
      { method: 'air', frames: 3, noise: 0.01 },
    );
    expect(result.frameCount).toBe(3);
    expect(await result.frame(2)).toEqual(await result.frame(2));
    expect(await result.frame(2)).not.toEqual(await result.frame(1));
  });
});

describe('metrics', () => {
  it('match their definitions', () => {
    const [first, second] = [randomPlane(9, 8, 1), randomPlane(9, 8, 2)];
    const windows = range(6).map((corner) => {
      const cells = range(49).map(
        (i) => (Math.floor(corner / 3) + Math.floor(i / 7)) * 9 + (corner % 3) + (i % 7),
      );
      const [a, b] = [first, second].map(({ data }) => cells.map((cell) => data[cell]));
      const spread = (u, v) =>
        u.reduce((total, value, i) => total + (value - mean(u)) * (v[i] - mean(v)), 0) / 48;
      const luminance = (2 * mean(a) * mean(b) + 1e-4) / (mean(a) ** 2 + mean(b) ** 2 + 1e-4);
      return (luminance * (2 * spread(a, b) + 9e-4)) / (spread(a, a) + spread(b, b) + 9e-4);
    });
    const { psnr, ssim } = scorePlanes([first], [second], 1);
    expect(ssim).toBeCloseTo(mean(windows), 8);
    expect(psnr).toBeCloseTo(-10 * Math.log10(distance(first.data, second.data) ** 2 / 72), 8);
  });

  it('stay finite for a perfect result', () => {
    expect(scorePlanes([truth], [truth])).toEqual({
      psnr: expect.closeTo(144.5, 1),
      ssim: expect.closeTo(1, 8),
      relativeError: 0,
    });
  });
});

describe('compare', () => {
  const psf = 'gaussian:1.5';
  const data = image(blurred(truth, psf, 0.005));

  it("ranks by the truth, and gives the paper's measures", async () => {
    const methods = 'differential,van-cittert:c=0.5,wiener';
    const { summary, values, figure } = await run(
      compare,
      { data, truth: image(truth) },
      { psf, methods },
    );
    expect(summary.ranking.map(({ method }) => method)).toEqual([
      'wiener',
      'van-cittert:c=0.5',
      'differential',
    ]);
    expect(values).toEqual((await restored({ data }, { psf, method: 'wiener' })).values);
    const errorAfter = async (iterations) =>
      distance(
        (await restored({ data }, { psf, method: 'van-cittert', c: 0.5, iterations })).values,
        truth.data,
      );
    const { kOpt, rhoMin, delta5 } = summary.ranking[1];
    expect(await errorAfter(kOpt)).toBeCloseTo(rhoMin, 4);
    expect(await errorAfter(kOpt + 5)).toBeCloseTo(rhoMin + delta5, 4);
    expect(await errorAfter(kOpt - 1)).toBeGreaterThan(rhoMin);
    expect(figure('errors').lines).toHaveLength(1);
  });

  it('ranks by the residual with no truth, and leaves out a method that does not apply', async () => {
    const { summary, warnings } = await run(
      compare,
      { data },
      { psf, methods: 'differential,tv,motion-kernel' },
    );
    expect(summary.best).toBe('tv');
    expect(Math.abs(summary.ranking[0].residualOverNoise - 1)).toBeLessThan(0.2);
    expect(warnings).toEqual([expect.stringMatching(/^motion-kernel was left out/)]);
  });

  it.each(['sharpen', 'wiener:c=1', 'tv:strength', ','])(
    'refuses the list "%s"',
    async (methods) => {
      await expect(run(compare, { data }, { psf, methods })).rejects.toThrow(
        expect.objectContaining({ name: 'InputError' }),
      );
    },
  );
});

describe('the experiments command', () => {
  const inScratch = scratchFolder();

  it("writes a page and tables, with Aganov's count among them", async () => {
    const { report } = await resolventJson(
      'experiments',
      'iteration-count',
      'even-kernel',
      '-o',
      inScratch('out'),
    );
    expect(readFileSync(report, 'utf8')).toContain('Dovnar and Predko');
    expect(readFileSync(inScratch('out', 'iteration-count-stops.csv'), 'utf8')).toMatch(
      /^0\.103,[\d.]+,185,/m,
    );
  });
});
