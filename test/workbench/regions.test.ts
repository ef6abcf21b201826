import { describe, expect, test } from 'vitest';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { cropRaster } from '../../main/core/data/raster';
import { sharpeningOf } from '../../main/core/estimation/sharpening';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { withRegion } from '../../main/core/operations/crop/operation';
import { convolve } from '../../main/core/operators/blur';
import { gaussianKernel } from '../../main/core/psf/shapes';
import { Codec } from '../../main/core/walsh/codec';
import { findOperation } from '../../main/lab/runs/operations';
import { looksLikeCoefficients } from '../../main/lab/views/coefficients';
import { relativeError } from '../support/planes';

const random = new Random(1);
const scene = drawPlane({ width: 160, height: 140 }, () => random.uniform());
const image = imageOf([convolve(scene, gaussianKernel(1, false))]);
const run = (name, data, parameters, method) =>
  perform(findOperation(name), { data }, { parameters, method }, localContext());
const listOf = (y, unit) => ({
  kind: 'spectrum',
  x: Float64Array.from(y, (_, i) => i),
  y: Float64Array.from(y),
  xAxis: { label: 'x', unit },
  yAxis: { label: 'y' },
  metadata: {},
});

describe('a region', () => {
  const region = { left: 90, top: 70, width: 40, height: 30 };

  test('is cut from an image, from each frame and from a spectrum', async () => {
    const { result } = await run('crop', image, { region: '90,70,40,30' });
    expect(result.raster.channels[0][41]).toBe(image.raster.channels[0][71 * 160 + 91]);
    const frames = (
      await run('crop', seriesOf([image.raster, image.raster]), { region: '90,70,40,30' })
    ).result;
    expect([frames.width, (await frames.frame(1)).channels]).toEqual([40, result.raster.channels]);
    expect([...(await run('crop', listOf([5, 6, 7, 8, 9]), { region: '3,0.5' })).result.y]).toEqual(
      [6, 7, 8],
    );
  });

  test.each(['90,70,71,30', '1,2,3', '0,0,0,5', '-1,0,5,5', '0.5,0,5,5', 'a'])(
    '%s is refused',
    (text) =>
      expect(run('crop', image, { region: text })).rejects.toMatchObject({ field: 'region' }),
  );

  test('keeps the marked rows that lie in it, at their places in it', async () => {
    const marks = [
      { x: 5, y: 5 },
      { x: 100, y: 75 },
    ];
    const figures = [{ kind: 'table', id: 'points', columns: ['Flux'], rows: [[1], [2]], marks }];
    const finder = {
      ...findOperation('restore'),
      run: async () => ({ result: image, summary: { points: [1, 2] }, figures }),
    };
    const outcome = await perform(
      withRegion(finder),
      { data: image },
      { parameters: { region: '90,70,40,30' } },
      localContext(),
    );
    expect(outcome).toMatchObject({
      summary: { points: [2] },
      figures: [{ rows: [[2]], marks: [{ x: 10, y: 5 }] }],
    });
  });

  test('is restored as it is within the whole', async () => {
    const settings = { psf: 'gaussian:1', iterations: 10 };
    const whole = await run('restore', image, settings, 'richardson-lucy');
    const part = await run(
      'restore',
      image,
      { ...settings, region: '90,70,40,30' },
      'richardson-lucy',
    );
    const [expected] = cropRaster(whole.result.raster, region).channels;
    expect(relativeError(part.result.raster.channels[0], expected)).toBeLessThan(0.01);
    expect(part.before.raster).toEqual(cropRaster(image.raster, region));
  });
});

test.each([
  [3, 3, false],
  [3, 1.5, false],
  [4, 2, true],
])('a blur of σ %f that is brought to %f is sharper by their ratio', (before, after, isLine) => {
  const sharp = isLine
    ? { ...scene, width: 4000, height: 1, data: scene.data.slice(0, 4000) }
    : scene;
  const [psf, left] = [before, after].map((sigma) => gaussianKernel(sigma, isLine));
  const observed = convolve(sharp, psf);
  expect(sharpeningOf(observed, convolve(sharp, left), psf) / (before / after)).toBeCloseTo(1, 0.6);
});

test('coefficients are told from spectra, decays and noise', () => {
  const blob = drawPlane({ width: 16, height: 16 }, (x, y) =>
    Math.exp(-((x - 5) ** 2 + (y - 9) ** 2) / 30),
  );
  const coefficients = Codec.of({
    width: 16,
    height: 16,
    basis: 'walsh',
    order: 'natural',
    layout: 'flat',
  }).encode(blob);
  const curve = (valueAt) =>
    listOf(Array.from({ length: 256 }, (_, i) => valueAt(i) + random.normal()));
  expect(looksLikeCoefficients(listOf(coefficients))).toBe(true);
  const others = [
    listOf(coefficients, 'nm'),
    curve(() => 0),
    curve(() => 100),
    curve((i) => 900 * Math.exp(-i / 9)),
    curve((i) => 900 / (1 + (i - 99) ** 2)),
  ];
  expect(others.map(looksLikeCoefficients)).toEqual(Array(5).fill(false));
});
