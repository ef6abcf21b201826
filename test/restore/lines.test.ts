import { describe, expect, it } from 'vitest';
import { MatchedFilter } from '../../main/core/estimation/lines/seeds';
import { Random } from '../../main/core/numeric/random';
import { movingMean } from '../../main/core/spectra/running-sums';
import { psfFor } from '../support/psf';
import { bell, range, restored, spectrum } from './support';

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

function noisy(axis, levelAt, noise = 1, seed = 5) {
  const random = new Random(seed);
  return spectrum(axis, (x) => levelAt(x) + noise * random.normal());
}

const comb = (centres, shape) => (x) =>
  centres.reduce((sum, centre) => sum + shape(x - centre), 50);
const positionsOf = ({ lines }) => lines.map(({ position }) => Math.round(position));

describe('the lines of a spectrum', () => {
  it('are in the units of the axis, by rising position, with a dip negative', async () => {
    const seen = Math.hypot(0.3, 0.2);
    const levelAt = (x) => 900 + 2 * x + 500 * bell(x - 510, seen) - 300 * bell(x - 530, seen);
    const data = noisy(range(500, 550, -0.1), levelAt);
    const { summary, figure } = await restored({ data }, { psf: 'gaussian:0.3nm' });
    const truths = [
      { position: 510, area: 500 * seen * ROOT_TWO_PI, width: 2.3548 * 0.2 },
      { position: 530, area: -300 * seen * ROOT_TWO_PI, width: 2.3548 * 0.2 },
    ];
    expect(summary.lines).toHaveLength(2);
    summary.lines.forEach((line, index) => {
      for (const [name, truth] of Object.entries(truths[index])) {
        expect(Math.abs(line[name] - truth)).toBeLessThan(4 * line[`${name}Error`]);
        expect(line[`${name}Error`]).toBeLessThan(0.03 * Math.abs(truth));
      }
    });
    expect(figure('lines').columns).toEqual(['Position (nm)', 'Area', 'Width (nm)']);
    expect(figure('lines').marks).toEqual(
      truths.map((each) => ({ x: expect.closeTo(each.position) })),
    );
  });

  it('leave out a cosmic ray three samples wide, as does the curve', async () => {
    const data = noisy(
      range(400),
      comb([100, 300], (x) => 200 * bell(x, 4)),
    );
    [600, 900, 500].forEach((height, i) => (data.y[200 + i] += height));
    const { summary, result, warnings } = await restored({ data }, { psf: 'gaussian:4' });
    expect(positionsOf(summary)).toEqual([100, 300]);
    expect(result.y[201]).toBeCloseTo(50, -0.5);
    expect(warnings.join()).toMatch(/cosmic rays/);
  });

  it('are not split to draw a flat top that the PSF lacks', async () => {
    const centres = [60, 140, 220, 300];
    const flatTopped = (x) => 2e4 * Math.exp(-((Math.abs(x) / 4.2) ** 2.6));
    const data = noisy(range(360), comb(centres, flatTopped), 3);
    expect(positionsOf((await restored({ data }, { psf: 'gaussian:2.8' })).summary)).toEqual(
      centres,
    );
  });

  it('stand on a continuum that is sharpened alike all along a long spectrum', async () => {
    const wave = (x, depth) => 1000 + 100 * depth * Math.sin(x / 40);
    const data = noisy(range(9000), (x) => wave(x, Math.exp(-((8 / 40) ** 2) / 2)), 0.05);
    const { result } = await restored({ data }, { psf: 'gaussian:8' });
    const errors = range(8600, 200).map((x) => Math.abs(result.y[x] - wave(x, 1)));
    expect(Math.max(...errors)).toBeLessThan(0.5);
  });

  it('keep a line that is narrower than the PSF, in the middle of a broad one', async () => {
    const data = noisy(range(600), (x) => 50 + 3000 * bell(x - 300, 3.2) + 400 * bell(x - 300, 14));
    const { lines } = (await restored({ data }, { psf: 'gaussian:4' })).summary;
    const narrow = lines.find(({ width }) => width < 5);
    expect(narrow.area / (3000 * 3.2 * ROOT_TWO_PI)).toBeCloseTo(1, 1);
  });

  it('come with a warning from a method that rings', async () => {
    const data = noisy(
      range(400),
      comb([100, 300], (x) => 2e4 * bell(x, 2.6)),
    );
    const { warnings, summary } = await restored({ data }, { psf: 'gaussian:3', method: 'wiener' });
    expect(warnings).toContainEqual(expect.stringMatching(/result rings/));
    expect(summary.checks.passed).toBe(false);
  });
});

describe('the PSF of a spectrum', () => {
  const lines = comb([150, 400, 700], (x) => 300 * bell(x, 3));

  it('is that of its narrowest lines, and not of a band or a spike', () => {
    const data = noisy(range(1000), (x) => lines(x) + 900 * bell(x - 550, 12));
    data.y[850] += 2000;
    expect(psfFor('auto', data).facts).toMatchObject({
      sigma: expect.closeTo(3, 0.7),
      certainty: 'high',
      applied: true,
    });
  });

  it('is not that of noise which software has smoothed', async () => {
    const noise = movingMean(movingMean(noisy(range(2400), () => 0, 8).y, 3), 3);
    const centres = [400, 1100, 1900];
    const broad = comb(centres, (x) => 300 * bell(x, 10));
    const { summary } = await restored({ data: spectrum(range(2400), (x) => broad(x) + noise[x]) });
    expect(summary.psf.sigma).toBeCloseTo(10, -0.3);
    expect(positionsOf(summary)).toEqual(centres);
  });

  it.each([
    ['noise alone', () => 50],
    ['one line, whose width may be its own', (x) => 50 + 500 * bell(x - 500, 4)],
    ['one broad band', (x) => 50 + 500 * bell(x - 500, 40)],
  ])('is not applied for %s', async (_, levelAt) => {
    const data = noisy(range(1000), levelAt);
    const { summary, result } = await restored({ data });
    expect(summary.psf.applied).toBe(false);
    result.y.forEach((value, x) => expect(value).toBeCloseTo(data.y[x], 3));
  });
});

it('the matched filter reads a line alike with and without a gap in its flanks, and no cubic', () => {
  const scoreOf = (levelAt, gap) => {
    const mask = new Float32Array(200).fill(1).fill(0, 62, 62 + gap);
    const leftover = {
      values: Float64Array.from(range(200), levelAt),
      variances: new Float64Array(200).fill(1),
      mask,
    };
    return new MatchedFilter(leftover).scoreAt(95, 10);
  };
  const line = (x) => 7 + 10 * bell(x - 100, 3);
  expect(scoreOf(line, 0) / scoreOf(line, 1)).toBeCloseTo(1, 2);
  expect(scoreOf((x) => ((x - 70) / 10) ** 3, 0)).toBeCloseTo(0, 5);
});

it('a forest of faint lines does not hide the width of the strong ones', () => {
  const random = new Random(2);
  const data = noisy(range(1500), () => 50, 0.2);
  for (let line = 0; line < 200; line++) {
    const [centre, height] = [random.between(10, 1490), 2 / random.uniform() ** 1.5];
    for (const x of range(14, Math.round(centre) - 7)) data.y[x] += height * bell(x - centre, 1.4);
  }
  expect(psfFor('auto', data).facts.sigma).toBeCloseTo(1.4, 0.5);
});
