import { describe, expect, it } from 'vitest';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { rasterOf } from '../../main/core/data/raster';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { ringCorrelation, ringCutoff } from '../../main/core/metrics/ring-correlation';
import { measure } from '../../main/core/operations/measure/operation';
import { convolve } from '../../main/core/operators/blur';
import { bell, image, kernelOf } from '../restore/support';
import { withNoise } from '../support/planes';
import { psfFor } from '../support/psf';
import { compareKernel, gaussian, gaussianMtf50, moffat, normalStep } from './support';
import { slantedEdge, starField, starGrid } from './support';

async function measured(method, inputs, parameters = {}) {
  const context = localContext();
  const outcome = await perform(measure, inputs, { method, parameters }, context);
  return { ...outcome, ...outcome.summary, warnings: context.warnings };
}

const SIZE = { width: 96, height: 112 };
const edgeOf = (sigma, turn, noise = 2) =>
  withNoise(
    slantedEdge(SIZE, turn, (distance) => normalStep(distance / sigma)),
    noise,
  );

describe('a slanted edge', () => {
  it.each([
    [0.45, 5],
    [1, -97],
    [2, 200],
    [4, 45],
  ])('gives the MTF of a Gaussian of %d pixels at %d°', async (sigma, turn) => {
    const found = await measured('edge', { data: image(edgeOf(sigma, turn)) });
    expect(Math.abs(found.mtf50 / gaussianMtf50(sigma) - 1)).toBeLessThan(0.015);
    expect(found.mtf50Error).toBeLessThan(0.02 * found.mtf50);
    expect(Math.abs(found.rise / (2.563 * sigma) - 1)).toBeLessThan(0.04);
    expect(found.edge.angle).toBeCloseTo((450 - turn) % 180, 1);
    found.result.x.forEach((frequency, index) => {
      const expected = Math.exp(-2 * (Math.PI * sigma * frequency) ** 2);
      if (frequency <= 0.5) expect(Math.abs(found.result.y[index] - expected)).toBeLessThan(0.04);
    });
  });

  it('is found on a chart, or taken at a mark', async () => {
    const inside = (offset, sigma) => normalStep((30 - Math.abs(offset)) / sigma);
    const square = (x, y) => inside(x + 0.1 * y, 1) * inside(y - 0.1 * x, 2);
    const chart = drawPlane({ width: 240, height: 160 }, (x, y) =>
      x < 60 ? 600 + 300 * Math.sin(x) : 900 - 700 * square(x - 150, y - 80),
    );
    const data = image(withNoise(chart, 3));
    const [any, side, top] = await Promise.all(
      [undefined, '178,80', '150,52'].map((at) => measured('edge', { data }, at && { at })),
    );
    expect(side.mtf50).toBeCloseTo(gaussianMtf50(1), 2);
    expect(top.mtf50).toBeCloseTo(gaussianMtf50(2), 2);
    expect(Math.min(...[side, top].map(({ mtf50 }) => Math.abs(any.mtf50 - mtf50)))).toBeLessThan(
      0.005,
    );
  });

  it('gives each colour, undoes gamma, and uses the pixel size', async () => {
    const coded = (sigma) => ({
      ...SIZE,
      data: edgeOf(sigma, 6).data.map((value) => value ** (1 / 2.2)),
    });
    const data = imageOf([2, 1, 1].map(coded), { pixelSize: { value: 5, unit: 'µm' } });
    const found = await measured('edge', { data }, { gamma: 2.2 });
    expect(found.byColour.red).toBeCloseTo(gaussianMtf50(2), 2);
    expect(found.byColour.green).toBeCloseTo(gaussianMtf50(1), 2);
    expect(found.physical.mtf50).toEqual({
      value: expect.closeTo(200 * found.mtf50),
      unit: 'cycles/mm',
    });
  });

  it.each([
    [/slant it/, edgeOf(1, 0)],
    [/clipped/, { ...SIZE, data: edgeOf(1, 5, 5).data.map((value) => Math.min(value, 800)) }],
    [/sharpened/, slantedEdge(SIZE, 5, (d) => 2 * normalStep(d / 0.8) - normalStep(d / 1.6))],
  ])('warns %s', async (message, plane) => {
    const { warnings } = await measured('edge', { data: image(plane) });
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  it('is refused where there is none, or the mark is wrong', async () => {
    const noise = image(
      withNoise(
        drawPlane(SIZE, () => 5),
        1,
      ),
    );
    await expect(measured('edge', { data: noise })).rejects.toThrow(/No straight edge/);
    await expect(measured('edge', { data: noise }, { at: '500,2' })).rejects.toThrow(
      /column from 0 to 95/,
    );
    expect(() => psfFor('edge', noise)).toThrow(/No straight edge/);
    expect(() => psfFor('edge:4', noise)).toThrow(/edge:X,Y/);
  });

  it('serves as a round PSF, with its halo', () => {
    const step = (distance) => 0.8 * normalStep(distance / 1.2) + 0.2 * normalStep(distance / 3.6);
    const shape = (x, y) =>
      0.8 * bell(Math.hypot(x, y), 1.2) + (0.2 / 9) * bell(Math.hypot(x, y), 3.6);
    const data = image(withNoise(slantedEdge(SIZE, 7, step), 3));
    for (const text of ['edge', 'edge:45,56']) {
      expect(compareKernel(psfFor(text, data).kernel, shape).misplaced).toBeLessThan(0.03);
    }
  });
});

describe('the widths of points', () => {
  it('are those of the stars, with their direction and unit', async () => {
    const shape = (x, y) => moffat(3, 3)((x - y) / Math.SQRT2 / 1.5, (x + y) / Math.SQRT2);
    const stars = starGrid(120, 40, 3000);
    const found = await measured(
      'points',
      { data: image(starField(120, stars, shape)) },
      { pixelSize: '0.4arcsec' },
    );
    expect(found.pointsUsed).toBe(9);
    expect(found.fwhm).toBeCloseTo(3 * Math.sqrt(1.5), 1);
    expect(found.physical.fwhm).toEqual({
      value: expect.closeTo(0.4 * found.fwhm),
      unit: 'arcsec',
    });
    for (const point of found.points) {
      expect(
        Math.min(...stars.map(({ x, y }) => Math.hypot(x - point.x, y - point.y))),
      ).toBeLessThan(0.06);
      expect(Math.abs(point.major - 4.5) + Math.abs(point.minor - 3)).toBeLessThan(0.2);
      expect(Math.abs(point.angle - 45)).toBeLessThan(3);
    }
  });

  it('are mapped over the field', async () => {
    const widthAt = (x) => 2.5 + x / 140;
    const stars = starGrid(216, 24, 2000).map((star) => ({
      ...star,
      shape: gaussian(widthAt(star.x)),
    }));
    const data = image(starField(216, stars, undefined, { reach: 10 }));
    const { figures, pointsUsed } = await measured('points', { data });
    const { width, data: map } = figures.find(({ id }) => id === 'width-map').plane;
    expect(pointsUsed).toBeGreaterThan(75);
    for (const share of [0.25, 0.75]) {
      expect(map[(width / 2 + share) * width]).toBeCloseTo(widthAt(216 * share), 1);
    }
  });
});

describe('ring correlation', () => {
  const size = { width: 192, height: 160 };
  const white = (seed) =>
    withNoise(
      drawPlane(size, () => 0),
      1,
      seed,
    );
  const scene = convolve(white(9), kernelOf('gaussian:1.5'), 'periodic');
  const exposure = (seed, dx = 0) =>
    withNoise(
      drawPlane(size, (x, y) => scene.data[y * size.width + ((x + dx) % size.width)]),
      0.02,
      seed,
    );
  // The correlation is S / (S + N), so it is 1/7 where the scene's power is a sixth of the noise's.
  const expected = Math.sqrt(Math.log(6 / 0.02 ** 2)) / (2 * Math.PI * 1.5);

  it('ends where theory says, despite drift', async () => {
    const found = await measured('frc', {
      data: image(exposure(1)),
      second: image(exposure(2, 3)),
    });
    expect(Math.abs(found.cutoff / expected - 1)).toBeLessThan(0.04);
    expect(found.resolution).toBe(1 / found.cutoff);
    expect(found.shift.dx).toBeCloseTo(-3, 1);
  });

  it('splits a stack into odd and even frames', async () => {
    const frames = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => rasterOf([exposure(seed)]));
    const { cutoff } = await measured('frc', { data: seriesOf(frames) });
    const ofMeans = Math.sqrt(Math.log(6 / 0.01 ** 2)) / (2 * Math.PI * 1.5);
    expect(Math.abs(cutoff / ofMeans - 1)).toBeLessThan(0.04);
  });

  it('takes bands of single rows', () => {
    const [first, second] = [1, 2].map((seed) => ({
      width: 4096,
      height: 1,
      data: white(seed).data.slice(0, 4096),
    }));
    expect(ringCutoff(ringCorrelation(first, first))).toBeUndefined();
    expect(ringCutoff(ringCorrelation(first, second))).toBeLessThan(0.03);
  });

  it.each([
    [/needs two exposures/, undefined],
    [/same picture/, image(exposure(1))],
    [/nothing in common/, image(white(4))],
    [/give two alike/, image(edgeOf(1, 5))],
  ])('is refused with %s', async (message, second) => {
    await expect(measured('frc', { data: image(exposure(1)), second })).rejects.toThrow(message);
  });
});
