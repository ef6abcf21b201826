import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { solveInTiles } from '../../main/core/deconvolution/tiles';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { finiteRange, mean, norm, standardDeviation } from '../../main/core/numeric/statistics';
import { findBadLines } from '../../main/core/operations/restore/defects/bad-lines';
import { findHotPixels } from '../../main/core/operations/restore/defects/hot-pixels';
import { restore } from '../../main/core/operations/restore/operation';
import { smooth } from '../../main/core/signal/smoothing';
import { greyOf } from '../../main/core/data/raster';
import { convolve } from '../../main/core/operators/blur';
import { drawScene } from '../../native-sim/scenes';
import { withNoise } from '../support/planes';
import { SCENES } from '../accuracy/scenes';
import { gaussianPsf, prepared } from '../solvers/support';

const SIZE = { width: 112, height: 104 };
const SIGMA = 1.6;

function starLight(stars, x, y) {
  let light = 0;
  for (const { flux, width = 0, ...at } of stars) {
    const variance = SIGMA ** 2 + width ** 2;
    light +=
      (flux * Math.exp(-((x - at.x) ** 2 + (y - at.y) ** 2) / (2 * variance))) /
      (2 * Math.PI * variance);
  }
  return light;
}

function counted(lightAt, seed = 1, size = SIZE) {
  const random = new Random(seed);
  return drawPlane(size, (x, y) => random.poisson(lightAt(x, y)));
}

async function restored(planes, parameters = {}, choices = {}) {
  const context = localContext();
  const given = { parameters: { psf: `gaussian:${SIGMA}`, ...parameters }, ...choices };
  const outcome = await perform(restore, { data: imageOf(planes) }, given, context);
  return { ...outcome, channels: outcome.result.raster.channels, warnings: context.warnings };
}

const starGrid = (flux, across = 5, down = 4) =>
  Array.from({ length: across * down }, (_, i) => ({
    x: 12 + 21.37 * (i % across),
    y: 14 + 23.71 * Math.floor(i / across),
    flux,
  }));
const glowAt = (x, y) => Math.exp(-((x - 56) ** 2 + (y - 52) ** 2) / 1200);
const nearest = (points, { x, y }) =>
  points.reduce((a, b) => (Math.hypot(a.x - x, a.y - y) < Math.hypot(b.x - x, b.y - y) ? a : b));

describe('the default', () => {
  it.each([0.2, 100])('finds nothing in a blank frame of %d photons', async (level) => {
    const frame = counted(() => level);
    const { channels, summary, warnings } = await restored([frame]);
    expect(standardDeviation(channels[0])).toBeLessThan(0.1 * Math.sqrt(level));
    expect(mean(channels[0]) / mean(frame.data)).toBeCloseTo(1, 2);
    expect([summary.points, summary.gain, warnings]).toEqual([undefined, 1, []]);
  });

  it('sharpens stars on a glow, and leaves the glow smooth', async () => {
    const stars = starGrid(4000);
    const frame = counted((x, y) => 100 + 40 * glowAt(x, y) + starLight(stars, x, y));
    const { channels, summary } = await restored([frame]);
    const errors = channels[0].map((value, i) => {
      const [x, y] = [i % SIZE.width, Math.floor(i / SIZE.width)];
      return starLight(stars, x, y) > 50 ? 0 : value - 100 - 40 * glowAt(x, y);
    });
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(15);
    expect(finiteRange(channels[0]).max).toBeGreaterThan(3 * finiteRange(frame.data).max);
    expect(summary.points).toHaveLength(stars.length);
  });

  it('lists faint stars with no bias, and with errors of the right size', async () => {
    const stars = starGrid(700);
    const scores = { x: [], y: [], flux: [] };
    for (const seed of [1, 2, 3]) {
      const { summary } = await restored([counted((x, y) => 100 + starLight(stars, x, y), seed)]);
      for (const star of stars) {
        const point = nearest(summary.points, star);
        for (const name in scores)
          scores[name].push((point[name] - star[name]) / point[`${name}Error`]);
      }
    }
    for (const list of Object.values(scores)) {
      expect(Math.abs(mean(list))).toBeLessThan(0.4);
      expect(Math.abs(norm(list) / Math.sqrt(list.length) - 1)).toBeLessThan(0.3);
    }
  });

  it('splits a pair inside the PSF, and does not shrink a galaxy to a point', async () => {
    const pair = [
      { x: 30, y: 50, flux: 60_000 },
      { x: 32.4, y: 51.5, flux: 30_000 },
    ];
    const galaxy = { x: 80, y: 50, flux: 40_000, width: 1.4 };
    const { summary, figures } = await restored([
      counted((x, y) => 50 + starLight([...pair, galaxy], x, y)),
    ]);
    expect(summary.points).toHaveLength(3);
    for (const star of pair) {
      const { x, y, width } = nearest(summary.points, star);
      expect(Math.hypot(x - star.x, y - star.y) + width).toBeLessThan(0.1);
    }
    expect(nearest(summary.points, galaxy).width / (2.355 * galaxy.width)).toBeCloseTo(1, 1);
    expect(figures.find(({ id }) => id === 'points').marks).toHaveLength(3);
  });

  it('keeps stars white where one colour has a glow', async () => {
    const stars = starGrid(4000);
    const planes = [60, 0, 0].map((height, seed) =>
      counted((x, y) => 100 + height * glowAt(x, y) + starLight(stars, x, y), seed),
    );
    const { channels } = await restored(planes);
    const at = ({ x, y }) => Math.round(y) * SIZE.width + Math.round(x);
    const peaks = channels.map((data) => mean(stars.map((star) => data[at(star)])));
    expect(Math.min(...peaks) / Math.max(...peaks)).toBeGreaterThan(0.95);
  });

  it('lists each point once, at its own place, in tiles and in a preview', async () => {
    const stars = starGrid(3000, 20, 2);
    const observed = counted((x, y) => 100 + starLight(stars, x, y), 1, { width: 440, height: 52 });
    const { method, values } = prepared('auto');
    const problem = { observed, psf: gaussianPsf(SIGMA), boundary: 'unknown', noise: 10 };
    const tiled = solveInTiles(method, [problem], values, localContext(), 100)[0].points;
    const region = { left: 210, top: 0, width: 40, height: 52 };
    const previewed = (await restored([observed], {}, { region })).summary.points;
    expect([tiled.length, previewed.length]).toEqual([40, 4]);
    for (const point of [...tiled, ...previewed])
      expect(nearest(stars, point).x).toBeCloseTo(point.x, 0);
  });

  it('masks a bad row, and keeps a real line', async () => {
    const line = (y) => 60 * Math.exp(-((y - 70) ** 2) / (2 * SIGMA ** 2));
    const { channels, warnings } = await restored([
      counted((_, y) => 200 + line(y) - (y === 30 ? 60 : 0)),
    ]);
    const rowMean = (y) => mean(channels[0].subarray(y * SIZE.width, (y + 1) * SIZE.width));
    for (let y = 24; y <= 36; y++) expect(Math.abs(rowMean(y) - 200)).toBeLessThan(3);
    expect(rowMean(70)).toBeGreaterThan(260);
    expect(warnings).toEqual([expect.stringMatching(/^1 bad row/)]);
  });

  it('leaves a cosmic ray and a saturated star as they are, with no moat', async () => {
    const stars = [...starGrid(30_000, 4), { x: 97, y: 50, flux: 3e6 }];
    const ray = (x, y) => (Math.abs(x - 22.5) < 1 && Math.abs(y - 25.5) < 1 ? 3000 : 0);
    const soft = (light) => 20_000 * Math.tanh(light / 20_000);
    const frame = counted((x, y) => soft(100 + starLight(stars, x, y)) + ray(x, y));
    const { channels, warnings } = await restored([frame]);
    expect(finiteRange(channels[0]).min).toBeGreaterThan(finiteRange(frame.data).min);
    expect(channels[0][25 * SIZE.width + 22] / 3100).toBeCloseTo(1, 0);
    expect(warnings.join()).toMatch(/left as they are/);
  });

  it('finds nothing in a blank frame that was resampled', async () => {
    const frame = smooth(
      counted(() => 100),
      0.6,
    );
    const { channels, summary } = await restored([frame]);
    expect(standardDeviation(channels[0])).toBeLessThan(0.3 * standardDeviation(frame.data));
    expect(summary.points).toBeUndefined();
  });

  it('says by how much the PSF is wider than the stars', async () => {
    const frame = counted((x, y) => 100 + starLight(starGrid(20_000), x, y));
    const { warnings } = await restored([frame], { psf: `gaussian:${1.25 * SIGMA}` });
    expect(warnings.join()).toMatch(/too wide.* (1[7-9]|2[0-3])% narrower/);
  });
});

describe('a stated camera', () => {
  const frame = counted(() => 100);
  const camera = { ...frame, data: frame.data.map((photons) => 500 + 2 * photons) };

  it('is used as given', async () => {
    const { summary, warnings } = await restored([camera], {
      gain: 2,
      readNoise: 3,
      darkLevel: 500,
    });
    expect(summary.gain).toBeCloseTo(2, 6);
    expect(summary.readNoise).toBeCloseTo(3, 4);
    expect(summary.noise).toBeCloseTo(Math.sqrt(409), 0);
    expect(warnings).toEqual([]);
  });

  it('is queried where the data contradicts it, and refused beside a noise', async () => {
    expect((await restored([camera], { gain: 2, readNoise: 3 })).warnings.join()).toMatch(
      /darkLevel/,
    );
    await expect(restored([camera], { gain: 2, noise: 20 })).rejects.toThrow(/not both/);
  });
});

describe('every result checks itself', () => {
  const frame = counted((x, y) => 100 + starLight(starGrid(50_000), x, y));

  it('and passes where it is sound', async () => {
    const { summary, warnings } = await restored([frame]);
    expect(summary.checks.flux).toBeCloseTo(1, 1);
    expect(warnings).toEqual([]);
  });

  it.each([
    [/rings/, 'wiener', {}],
    [/misses the data/, 'wiener', { smoothing: 30 }],
    [/less light/, 'jansson', { upper: 500 }],
  ])('and says %s of %s', async (words, method, parameters) => {
    expect((await restored([frame], parameters, { method })).warnings.join()).toMatch(words);
  });
});

it('deepens a lane of dust among stars, and gives it no bright rims', async () => {
  const stars = starGrid(200_000).filter(({ x }) => Math.abs(x - 44) > 16);
  const laneAt = (x, deviation) =>
    (1.5 / deviation) * Math.exp(-((x - 44) ** 2) / (2 * deviation ** 2));
  const blurred = (x) => 20_000 * (1 - 0.1 * laneAt(x, Math.hypot(1.5, SIGMA)));
  const { channels } = await restored([counted((x, y) => blurred(x) + starLight(stars, x, y))]);
  const column = (x) => mean(channels[0].filter((_, index) => index % SIZE.width === x));
  expect(column(44)).toBeLessThan(blurred(44) - 300);
  for (let x = 36; x <= 52; x++) expect(column(x)).toBeLessThan(20_060);
});

it('fails its checks where a far too wide PSF turns a sharp picture into noise', async () => {
  const { plane } = SCENES.text({ width: 64, height: 64 }, new Random(1));
  const { summary } = await restored([smooth(plane, 0.5)], { psf: 'gaussian:2.5' });
  expect(summary.checks.passed).toBe(false);
});

it('calls a lone faint spike a hot pixel only beside a plain one', () => {
  const random = new Random(1);
  const frame = drawPlane(SIZE, () => 100 + 0.2 * random.normal());
  frame.data[500] += 10;
  expect(findHotPixels(frame, gaussianPsf(2), 1)).toEqual([]);
  frame.data[5000] += 30;
  expect(findHotPixels(frame, gaussianPsf(2), 1).sort()).toEqual([500, 5000]);
});

it.each([
  ['text', 0.005],
  ['bars', 0.01],
])('takes no row of fine %s for a bad one', (scene, noise) => {
  const sharp = greyOf(drawScene(`${scene}:64`).raster);
  const psf = gaussianPsf(1);
  expect(findBadLines(withNoise(convolve(sharp, psf), noise), psf, noise)).toEqual([]);
});

it('does not blame the PSF for the photon noise of stars on a black sky', async () => {
  const stars = [
    { x: 50.3, y: 48.6, flux: 200_000 },
    { x: 58, y: 52, flux: 80_000 },
  ];
  const { warnings } = await restored([counted((x, y) => 0.05 + starLight(stars, x, y))]);
  expect(warnings).toEqual([]);
});

it('keeps lone photons of a stated gain, and otherwise says that it may have masked some', async () => {
  const random = new Random(1);
  const frame = drawPlane(SIZE, () => 40 * random.poisson(0.03) + random.normal());
  const stated = await restored([frame], { gain: 40, readNoise: 1 });
  expect(mean(stated.channels[0]) / mean(frame.data)).toBeCloseTo(1, 1);
  expect((await restored([frame])).warnings.join()).toMatch(/single photons/);
});
