import { describe, expect, it } from 'vitest';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { cropPlane, drawPlane, mapPlane } from '../../main/core/data/plane';
import { rasterOf } from '../../main/core/data/raster';
import { findLoners, screenValues } from '../../main/core/kernels/defects';
import { RESTORE_METHODS } from '../../main/core/operations/restore/methods';
import { randomPlane, relativeError, withNoise } from '../support/planes';
import { besideSelfChecks, blurred, image, leaves, restored } from './support';

const psf = 'gaussian:1.5';
const quick = { psf, method: 'wiener' };
const truth = leaves(64);
const seen = blurred(truth, psf, 0.003);
const changed = (plane, changes) => mapPlane(plane, (value, index) => changes[index] ?? value);
const counts = (plane) => mapPlane(plane, (value) => Math.min(255, Math.round(value)));

describe('restore', () => {
  it('scores its result and shows its PSF', async () => {
    const { summary, figures, warnings } = await restored(
      { data: image(seen), truth: image(truth) },
      quick,
    );
    expect(summary.metrics.psnr).toBeGreaterThan(summary.metricsBefore.psnr + 2);
    expect(summary.noise).toBeCloseTo(0.003, 3);
    expect(figures.map(({ id }) => id)).toEqual(['psf', 'transfer']);
    expect(warnings).toEqual([]);
  });

  it('asks for a truth that matches', async () => {
    await expect(restored({ data: image(seen), truth: image(leaves(8)) }, quick)).rejects.toThrow(
      /64 × 64/,
    );
  });

  it('treats colours and frames as it does one grey image', async () => {
    const other = blurred(leaves(64, 2), psf, 0.01);
    const alone = await restored({ data: image(other) }, quick);
    const colour = await restored({ data: image(seen, other, seen) }, quick);
    const stack = await restored({ data: seriesOf([rasterOf([seen]), rasterOf([other])]) }, quick);
    expect(colour.planes[1].data).toEqual(alone.values);
    expect((await stack.result.frame(1)).channels[0]).toEqual(alone.values);
  });

  it('previews a region as the whole would show it', async () => {
    const data = image(blurred(leaves(200), psf, 0.005));
    const region = { left: 70, top: 0, width: 40, height: 30 };
    const whole = await restored({ data }, quick);
    const preview = await restored({ data }, { ...quick, region });
    expect(preview.region).toEqual(region);
    expect(preview.summary.noise).toBe(whole.summary.noise);
    expect(relativeError(preview.values, cropPlane(whole.planes[0], region).data)).toBeLessThan(
      0.005,
    );
  });

  it.each(['wiener', 'reblur'])(
    '%s keeps the place and flux of a star on a black field',
    async (method) => {
      const star = changed(
        drawPlane({ width: 33, height: 32 }, () => 0),
        { [15 * 33 + 16]: 1000 },
      );
      const data = image(mapPlane(blurred(star, 'box:4'), (value) => (value > 1 ? 62.5 : 0)));
      const { values } = await restored({ data }, { method, psf: 'box:4' });
      expect(values.indexOf(Math.max(...values))).toBe(15 * 33 + 16);
      expect(values.reduce((total, value) => total + value)).toBeCloseTo(1000, 1);
    },
  );

  const awkward = {
    black: drawPlane({ width: 12, height: 9 }, () => 0),
    level: drawPlane({ width: 12, height: 9 }, () => -7),
    'one pixel': randomPlane(1, 1),
    'one row': randomPlane(20, 1),
    'one column': randomPlane(1, 20),
    huge: mapPlane(randomPlane(12, 9), (value) => 1e30 * value),
  };

  it.each(RESTORE_METHODS.map(({ name }) => name))(
    '%s gives finite results for awkward data',
    async (method) => {
      for (const [name, plane] of Object.entries(awkward)) {
        const { values } = await restored({ data: image(plane) }, { method, psf: 'motion:15,30' });
        expect(values.every(Number.isFinite), name).toBe(true);
        expect(values, name).toHaveLength(plane.data.length);
      }
    },
  );
});

describe('defects', () => {
  it.each([
    [{ 700: NaN, 701: Infinity, 0: NaN }, /3 NaN or infinite pixels/],
    [{ 700: 30, 701: 25, 2000: -20 }, /3 hot or dead pixels/],
  ])('%j are masked, with a warning', async (changes, message) => {
    const clean = await restored({ data: image(seen) }, quick);
    const { values, warnings } = await restored({ data: image(changed(seen, changes)) }, quick);
    expect(warnings).toEqual([expect.stringMatching(message)]);
    expect(relativeError(values, clean.values)).toBeLessThan(0.03);
  });

  it('are found on edges too, where there are many', async () => {
    const places = Array.from(
      { length: 40 },
      (_, i) => (4 + 6 * (i % 10)) * 64 + 6 + 13 * Math.floor(i / 10),
    );
    const peppered = changed(
      seen,
      Object.fromEntries(places.map((place) => [place, seen.data[place] + 0.4])),
    );
    const { warnings } = await restored({ data: image(peppered) }, { psf, method: 'differential' });
    expect(warnings).toEqual([expect.stringMatching(/^40 hot/)]);
  });

  it('refuse data with no finite value', async () => {
    await expect(restored({ data: image(mapPlane(seen, () => NaN)) }, quick)).rejects.toThrow(
      /no finite value/,
    );
  });

  it.each(['gaussian:0.5', 'gaussian:1', 'disk:2', 'motion:7,0', 'motion:9,40', 'airy:550,8,3.45'])(
    'do not include stars under %s',
    async (text) => {
      const stars = drawPlane(seen, (x, y) => (x % 9 === 0 && y % 7 === 0 ? 1000 : 10));
      const { warnings } = await restored(
        { data: image(blurred(stars, text, 1)) },
        { method: 'differential', psf: text },
      );
      expect(besideSelfChecks(warnings)).toEqual([]);
    },
  );

  it.each([
    [psf, 0],
    [psf, 2],
    ['motion:9,0', 0],
    ['disk:3', 1],
  ])('do not include a white square under %s with noise %i', async (text, noise) => {
    const square = drawPlane(seen, (x, y) =>
      Math.max(Math.abs(x - 30), Math.abs(y - 30)) < 9 ? 255 : 0,
    );
    const data = image(counts(blurred(square, text, noise)));
    expect(
      besideSelfChecks((await restored({ data }, { method: 'differential', psf: text })).warnings),
    ).toEqual([]);
  });

  it('include a clipped highlight, whose light is then recovered', async () => {
    const scene = changed(
      mapPlane(truth, (value) => 100 * value),
      { [30 * 64 + 30]: 15000 },
    );
    const inputs = { data: image(counts(blurred(scene, psf, 0.5))), truth: image(scene) };
    const masked = await restored(inputs, { psf, method: 'richardson-lucy', iterations: 60 });
    const kept = await restored(inputs, {
      psf,
      method: 'richardson-lucy',
      iterations: 60,
      saturation: 'off',
    });
    expect(masked.warnings).toEqual([expect.stringMatching(/saturated pixels were masked/)]);
    expect(masked.values[30 * 64 + 30]).toBeGreaterThan(2 * kept.values[30 * 64 + 30]);
  });

  it('never include a clipped highlight that comes out dimmer than it was', async () => {
    const lamp = drawPlane(truth, (x, y) =>
      Math.hypot(x - 30, y - 30) < 3 ? 4000 : 100 * truth.data[y * 64 + x],
    );
    const data = image(counts(blurred(lamp, psf, 0.5)));
    const { values } = await restored({ data }, { psf });
    expect(values[30 * 64 + 30]).toBeGreaterThanOrEqual(255);
  });
});

it('dark frames and a flat field are corrected for', async () => {
  const dark = withNoise(
    drawPlane(seen, () => 5),
    1,
  );
  const response = drawPlane(seen, (x) => 1 + (x - 31.5) / 100);
  const exposed = (light) =>
    image(mapPlane(dark, (level, i) => level + response.data[i] * light(i)));
  const darks = seriesOf(
    [-1, 1].map((error) => rasterOf([mapPlane(dark, (level) => level + error)])),
  );
  const inputs = { data: exposed((i) => seen.data[i]), dark: darks, flat: exposed(() => 40) };
  const { values, before } = await restored(inputs, quick);
  expect(relativeError(before.raster.channels[0], seen.data)).toBeLessThan(1e-5);
  expect(
    relativeError(values, (await restored({ data: imageOf([seen]) }, quick)).values),
  ).toBeLessThan(1e-3);
});

it('the SIMD scans agree with their definitions, across the seams of their pieces', () => {
  const plane = mapPlane(randomPlane(203, 171), (value) => Math.tan(3.1 * (value - 0.5)) - 50);
  const { width, data } = plane;
  const expected = [...data.keys()].filter((index) => {
    const around = [1, width - 1, width, width + 1].flatMap((away) => [
      data[index - away],
      data[index + away],
    ]);
    if (around.includes(undefined) || (index + 1) % width < 2) return false;
    const [, low, , , , , high] = around.sort((a, b) => a - b);
    return Math.max(data[index] - high, low - data[index]) > Math.max(4, 2 * (high - low));
  });
  expect(expected.length).toBeGreaterThan(100);
  expect(findLoners(plane, 4, 2)).toEqual(expected);
  expect(screenValues(data)).toEqual({
    max: data.reduce((a, b) => Math.max(a, b)),
    isFinite: true,
  });
  expect(screenValues(changed(plane, { [data.length - 1]: -Infinity }).data).isFinite).toBe(false);
});

describe('detail on a pedestal too high for single precision', () => {
  const wide = (plane) => ({
    ...plane,
    data: Float64Array.from(plane.data, (value) => 1e9 + value),
  });

  it('is restored as if the pedestal were not there', async () => {
    const plain = await restored({ data: image(seen) }, quick);
    const { result, warnings } = await restored({ data: image(wide(seen)) }, quick);
    const data = result.raster.channels[0].map((value) => value - 1e9);
    expect(data).toBeInstanceOf(Float64Array);
    expect(
      Math.max(...data.map((value, index) => Math.abs(value - plain.values[index]))),
    ).toBeLessThan(0.003);
    expect(warnings).toEqual([]);
  });

  it('is warned of where the pedestal must stay', async () => {
    const { warnings } = await restored(
      { data: image(wide(seen)) },
      { ...quick, boundary: 'zero' },
    );
    expect(warnings).toContainEqual(expect.stringMatching(/Single precision loses detail/));
  });
});
