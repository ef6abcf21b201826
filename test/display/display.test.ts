import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { centralPart, overlapOf } from '../../main/core/data/region';
import {
  autoLevels,
  downscale,
  formatDuration,
  formatNumber,
  histogramOf,
  linearTicks,
  logTicks,
  scaleBar,
  tileOf,
  toRgba,
} from '../../main/core/display';
import { edgeView, fourierView, residualView } from '../../main/core/operations/views/derived';

const row = (...values) => ({
  width: values.length,
  height: 1,
  channels: [Float64Array.from(values)],
});
const reds = ({ data }) => [...data].filter((_, index) => index % 4 === 0);

describe('levels and colours', () => {
  test('a hot pixel and a NaN do not set the automatic levels', () => {
    const samples = Float32Array.from({ length: 300_000 }, (_, index) => index % 1000);
    samples.set([1e9, NaN, -Infinity]);
    const { low, high } = autoLevels([samples]);
    expect(low).toBeLessThan(5);
    expect(high).toBeGreaterThan(994);
    expect(high).toBeLessThan(1000);
  });

  test('a lone star on an empty sky still shows', () => {
    const samples = new Uint16Array(10_000);
    samples[77] = 900;
    expect(autoLevels([samples])).toEqual({ low: 0, high: 900 });
  });

  test('values map to shades between the levels, and clip beyond them', () => {
    const levels = { low: 10, high: 20 };
    expect(reds(toRgba(row(0, 10, 12, 20, 99, NaN), { levels }))).toEqual([0, 0, 51, 255, 255, 0]);
    expect(reds(toRgba(row(10, 20), { levels, colourMap: 'inverted' }))).toEqual([255, 0]);
    expect(reds(toRgba(row(11), { levels, log: true }))).toEqual([
      Math.round((255 * Math.log(101)) / Math.log(1001)),
    ]);
  });

  test('a flat image is mid-grey, and colour keeps its channels apart', () => {
    expect(reds(toRgba(row(7, 7)))).toEqual([128, 128]);
    const channels = [Uint8Array.of(255), Uint8Array.of(0), Uint8Array.of(51)];
    expect([...toRgba({ width: 1, height: 1, channels }).data]).toEqual([255, 0, 51, 255]);
  });

  test('the histogram counts the top of its range, and nothing outside it', () => {
    const { counts } = histogramOf(row(0, 1, 2, 4, 5, NaN).channels, { low: 0, high: 4 }, 2);
    expect([...counts]).toEqual([2, 2]);
  });
});

describe('regions', () => {
  const raster = {
    width: 5,
    height: 2,
    channels: [Float32Array.of(1, 3, 5, NaN, 9, 1, 3, 5, 8, 11)],
  };

  test('downscaling averages the finite values of each block, short ones included', () => {
    expect([...downscale(raster, 2).channels[0]]).toEqual([2, 6, 10]);
  });

  test('a tile that fits has the true values', () => {
    const { raster: cut, step } = tileOf(raster, { left: 3, top: 1, width: 2, height: 1 }, 4);
    expect([step, ...cut.channels[0]]).toEqual([1, 8, 11]);
  });

  test('overlaps and middles', () => {
    const region = { left: 10, top: 20, width: 100, height: 6 };
    expect(overlapOf({ left: 0, top: 0, width: 15, height: 99 }, region)).toEqual({
      ...region,
      width: 5,
    });
    expect(overlapOf({ left: 0, top: 0, width: 10, height: 99 }, region)).toBeUndefined();
    expect(centralPart(region, 20)).toEqual({ ...region, left: 50, width: 20 });
  });
});

describe('numbers', () => {
  test.each([
    [0, '0'],
    [0.1 + 0.2, '0.3'],
    [65535, '65535'],
    [-1.23456, '-1.235'],
    [1e-5, '1e-5'],
    [1.5e10, '1.5e10'],
  ])('%s reads %s', (value, text) => expect(formatNumber(value)).toBe(text));

  test('durations', () => {
    expect([0.0421, 2.34, 59.7, 3700].map(formatDuration)).toEqual([
      '42 ms',
      '2.3 s',
      '1 min 0 s',
      '1 h 2 min',
    ]);
  });

  test('ticks are few and lie within their range', () => {
    const span = fc.double({ min: 1e-3, max: 1e6, noNaN: true });
    fc.assert(
      fc.property(fc.integer({ min: -1000, max: 1000 }), span, (low, width) => {
        const ticks = linearTicks(low, low + width);
        expect(ticks.length).toBeGreaterThanOrEqual(3);
        expect(ticks.length).toBeLessThanOrEqual(9);
        expect(ticks[0]).toBeGreaterThanOrEqual(low);
        expect(ticks.at(-1)).toBeLessThanOrEqual(low + width * (1 + 1e-6));
      }),
    );
    expect(linearTicks(0, 0.5)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);
    expect(logTicks(0.005, 20)).toEqual([0.01, 0.1, 1, 10]);
  });

  test("a scale bar has a round length in the file's unit", () => {
    expect(scaleBar(100, { value: 0.625, unit: 'µm' })).toEqual({ pixels: 80, label: '50 µm' });
  });
});

describe('derived views', () => {
  test('a wave shows at its two frequencies, with half its amplitude in each', () => {
    const [width, height] = [45, 32];
    const wave = drawPlane(
      { width, height },
      (x, y) => 50 + 20 * Math.cos(2 * Math.PI * ((9 * x) / width + (5 * y) / height)),
    );
    const { data } = fourierView(wave);
    const at = (u, v) => data[(16 + v) * width + 22 + u];
    expect(at(9, 5)).toBeCloseTo(1, 3);
    expect(at(-9, -5)).toBeCloseTo(1, 3);
    expect(at(9, -5)).toBeLessThan(-3);
  });

  test('the edge view of a ramp is its slope', () => {
    expect(edgeView(drawPlane({ width: 5, height: 5 }, (x, y) => 3 * x - 4 * y)).data[12]).toBe(5);
  });

  test('an exact estimate leaves no residual', () => {
    const line = (...values) => ({
      width: values.length,
      height: 1,
      data: Float32Array.from(values),
    });
    const { data } = residualView(line(0, 0, 6, 2, 0), line(0, 0, 8, 0, 0), line(0, 0.75, 0.25));
    expect(Math.max(...data.map(Math.abs))).toBeLessThan(1e-5);
  });
});

test('automatic levels are the values that a sort puts a thousandth from each end', () => {
  const values = Float64Array.from({ length: 9000 }, (_, i) => Math.tan(i));
  const sorted = values.slice().sort();
  expect(autoLevels([values])).toEqual({ low: sorted[9], high: sorted.at(-10) });
});

test('an image coloured over a spare one keeps nothing of it', () => {
  const rasterOf = (...values) => ({ width: 2, height: 1, channels: [Uint8Array.from(values)] });
  const look = { levels: { low: 0, high: 255 } };
  const { data } = toRgba(rasterOf(0, 10), look, toRgba(rasterOf(255, 99), look));
  expect([...data]).toEqual([0, 0, 0, 255, 10, 10, 10, 255]);
});
