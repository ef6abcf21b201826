import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { planesOf, rasterOf } from '../../main/core/data/raster';
import { Random } from '../../main/core/numeric/random';
import { finiteRange, sum } from '../../main/core/numeric/statistics';
import { smooth } from '../../main/core/signal/smoothing';
import { drawScene } from '../../native-sim/scenes';
import { relativeError } from '../support/planes';
import { combine, framesOf, skyWith } from './support';

const random = new Random(3);
const SIZE = { width: 48, height: 48 };
const [TANGRAM] = planesOf(drawScene('tangram:48').raster);
const BLOB = drawPlane(SIZE, (x, y) => 0.05 + Math.exp(-((x - 24) ** 2 + (y - 22) ** 2) / 50));

const film = (count, frameAt) => Array.from({ length: count }, (_, i) => rasterOf([frameAt(i)]));
const changed = (plane, change) => ({ ...plane, data: plane.data.map(change) });
const noisy = (plane, deviation) => changed(plane, (value) => value + deviation * random.normal());

describe('auto', () => {
  const smoothedNoise = (plane) => {
    const { data } = smooth(
      noisy(
        changed(plane, () => 0),
        0.05,
      ),
      0.7,
    );
    return changed(plane, (value, at) => value + data[at]);
  };

  it.each([
    ['white noise', () => noisy(TANGRAM, 0.03)],
    ['no noise', () => TANGRAM],
    ['smoothed noise', () => smoothedNoise(TANGRAM)],
    ['flicker', (i) => changed(noisy(TANGRAM, 0.01), (value) => value * (1 + 0.1 * Math.sin(i)))],
    ['photon noise', () => changed(BLOB, (value) => random.poisson(50 * value))],
  ])('takes the plain mean of still frames with %s', async (_, frameAt) => {
    const { summary, result, mean } = await combine(film(12, frameAt));
    expect(summary.method).toBe('mean');
    expect(result.raster).toEqual(mean.raster);
  });

  it.each([
    ['shift-add', 'shifts', drawScene('tangram:48'), { jitter: 1, noise: 0.05 }],
    ['register', 'water', drawScene('text:48'), { depth: 60, waveLength: 40, noise: 0.01 }],
    ['variational', 'air', skyWith([32, 32, 1], [36, 35, 0.5]), { photons: 1e5 }],
  ])('takes %s for frames through %s', async (method, medium, scene, settings) => {
    const { summary } = await combine(await framesOf(scene, medium, { frames: 8, ...settings }));
    expect(summary.method).toBe(method);
  });

  it('takes the method whose parameter was changed, but not two', async () => {
    const frames = film(3, () => noisy(TANGRAM, 0.03));
    const { summary } = await combine(frames, { parameters: { passes: 1 } });
    expect(summary).toMatchObject({ method: 'register', iterations: 1 });
    await expect(combine(frames, { parameters: { passes: 1, patch: 16 } })).rejects.toThrow(
      /patch is for variational, but passes is for register/,
    );
  });
});

describe('a planet that drifts', () => {
  const planetAt = (column) =>
    drawPlane({ width: 96, height: 40 }, (x, y) => {
      const cover = Math.min(Math.max(10.5 - Math.hypot(x - column, y - 20), 0), 1);
      return cover * (600 + 150 * Math.sin(y / 2));
    });
  const seen = (column) =>
    changed(noisy(smooth(planetAt(column), random.between(0.8, 1.4)), 4), (value) => value + 30);

  it.each([
    ['auto', 1],
    ['register', 0.5],
  ])('is followed by %s with a share of %d, while it stays in the field', async (method, keep) => {
    const frames = film(14, (i) => seen(16 + 8 * i));
    const { planes, summary, warnings } = await combine(frames, { method, parameters: { keep } });
    expect(summary).toMatchObject({
      framesLost: [10, 11, 12, 13, 14],
      drift: expect.closeTo(64, 0),
    });
    expect(warnings).toEqual(['Left out 5 of the 14 frames, which lose the object: 10–14.']);
    const light = planes[0].data.map((value) => value - 30);
    const expected = smooth(planetAt(48), 1.1).data;
    expect(sum(light) / sum(expected)).toBeCloseTo(1, 1);
    expect(relativeError(light, expected)).toBeLessThan(0.04);
  });

  it('has the frames left out after a knock, but still trails in the plain mean', async () => {
    const frames = film(8, (i) => seen(i < 4 ? 48 : 200));
    expect((await combine(frames)).summary.framesLost).toEqual([5, 6, 7, 8]);
    const drifting = film(8, (i) => seen(16 + 8 * i));
    const { planes } = await combine(drifting, { method: 'mean' });
    expect(finiteRange(planes[0].data).max).toBeLessThan(350);
  });
});

describe('a flawed sensor', () => {
  const dark = drawPlane(SIZE, () => 5 + 0.1 * random.normal());
  const gains = drawPlane(SIZE, (x, y) => ((x + 7 * y) % 23 === 0 ? 0 : 1 - (x * y) / 5000));
  const recorded = (plane) => changed(plane, (value, at) => value * gains.data[at] + dark.data[at]);
  const scene = smooth(
    noisy(
      drawPlane({ width: 64, height: 64 }, () => 2),
      1,
    ),
    0.7,
  );
  const moved = (dx, dy) => drawPlane(SIZE, (x, y) => scene.data[(y + 8 + dy) * 64 + x + 8 + dx]);
  const inside = (data) =>
    data.filter((_, at) => at >= 48 * 4 && at < 48 * 44 && (at + 4) % 48 >= 8);

  it.each(['shift-add', 'register'])(
    'has its dead pixels covered by other frames in %s',
    async (method) => {
      // The shifts cancel about the middle frame, so the result lies over the unshifted scene.
      const frameAt = (i) => moved(i - 3, (i - 3) % 2);
      const errorOf = async (frames, inputs) => {
        const { planes } = await combine(frames, { method, parameters: { psf: 'none' } }, inputs);
        const [found, truth] = [planes[0], moved(0, 0)].map(({ data }) => inside(data));
        return relativeError(
          found.map((value) => (value * sum(truth)) / sum(found)),
          truth,
        );
      };
      const inputs = { dark: imageOf([dark]), flat: imageOf([recorded(changed(dark, () => 3))]) };
      const masked = await errorOf(
        film(7, (i) => recorded(frameAt(i))),
        inputs,
      );
      const holed = (plane) => changed(plane, (value, at) => (gains.data[at] ? value : NaN));
      const onlyFilled = await errorOf(film(7, (i) => holed(frameAt(i))));
      expect(masked).toBeLessThan(0.7 * onlyFilled);
    },
  );

  it('has its noisy pixels weighted down', async () => {
    const weights = drawPlane(SIZE, (x) => (x % 4 === 0 ? 0.001 : 1));
    const frames = [-3, -2, -1, 0, 1, 2, 3].map((dx) => {
      const frame = changed(
        moved(dx, 0),
        (value, at) => value + (0.003 * random.normal()) / Math.sqrt(weights.data[at]),
      );
      return { ...rasterOf([frame]), weights };
    });
    const errorOf = async (given) => {
      const { planes } = await combine(given, { method: 'shift-add' });
      return relativeError(inside(planes[0].data), inside(moved(0, 0).data));
    };
    const unweighted = frames.map((frame) => ({ ...frame, weights: undefined }));
    expect(await errorOf(frames)).toBeLessThan(0.5 * (await errorOf(unweighted)));
  });
});
