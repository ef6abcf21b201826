import { describe, expect, test } from 'vitest';
import { reflectIndex } from '../../main/core/signal/boundary';
import { drawPlane } from '../../main/core/data/plane';
import { coefficientPicture } from '../../main/core/device/frame-format';
import { Random } from '../../main/core/numeric/random';
import { distance, dot, mean, norm, standardDeviation } from '../../main/core/numeric/statistics';
import { LAYOUTS, ORDERS } from '../../main/core/walsh/readout';
import { reduceScene } from '../../native-sim/device/projector';
import { decodedFrame, evenScene, ORIGIN, PERFECT, sensorWith } from './support';

const random = new Random(7);
const randomScene = (width, height) => drawPlane({ width, height }, () => random.uniform());
const relativeError = (plane, truth) => distance(plane.data, truth.data) / norm(truth.data);
const read = (sensor) => sensor.read({ subject: 'scene', position: ORIGIN, sequence: 0 });

/** The deviation of the decoded noise, pooled over the cells of several frames of an even scene. */
function noiseOf(settings, level) {
  const sensor = sensorWith({ ...PERFECT, size: '32x32', ...settings }, evenScene());
  const frames = Array.from({ length: 8 }, (_, sequence) => decodedFrame(sensor, ORIGIN, sequence));
  const errors = frames.flatMap(({ data }) => Array.from(data, (value) => value - level));
  return norm(errors) / Math.sqrt(errors.length);
}

describe('geometry', () => {
  test.each([
    [0, 0],
    [1, 2],
    [-2, 5],
    [40, -70],
  ])('a shift of (%i, %i) fine cells gives the means of the mirrored blocks', (right, down) => {
    const scene = randomScene(48, 24);
    const at = (x, y) => scene.data[reflectIndex(y + down, 24) * 48 + reflectIndex(x + right, 48)];
    const expected = drawPlane({ width: 16, height: 8 }, (x, y) => {
      const block = Array.from({ length: 9 }, (_, i) =>
        at(3 * x + (i % 3), 3 * y + Math.floor(i / 3)),
      );
      return 1000 * mean(block);
    });
    const sensor = sensorWith({ ...PERFECT, size: '16x8' }, scene);
    const frame = decodedFrame(sensor, { dx: right / 3, dy: down / 3 });
    expect(relativeError(frame, expected)).toBeLessThan(1e-5);
  });

  test('a scene of any size is stretched over the field, and keeps its light', () => {
    for (const scene of [randomScene(37, 5), randomScene(1, 1), randomScene(1500, 9)]) {
      const reduced = reduceScene(scene, { width: 16, height: 16 });
      const frame = decodedFrame(sensorWith({ ...PERFECT, size: '16x16' }, reduced));
      expect(reduced.width).toBeLessThanOrEqual(1024);
      expect(mean(frame.data)).toBeCloseTo(1000 * mean(scene.data), 1);
    }
  });

  const FREQUENCY = 0.25;
  const sinc = (x) => Math.sin(Math.PI * x) / (Math.PI * x);

  test.each([
    ['the aperture', {}, sinc(FREQUENCY)],
    ['the fill factor', { fillFactor: 0.25 }, sinc(FREQUENCY / 2)],
    ['a triangular profile', { aperture: 'triangle' }, sinc(FREQUENCY / 2) ** 2],
    [
      'lens blur',
      { lensBlur: 0.7 },
      sinc(FREQUENCY) * Math.exp(-2 * (Math.PI * 0.7 * FREQUENCY) ** 2),
    ],
    ['motion across the bars', { motion: 2 }, sinc(FREQUENCY) * sinc(2 * FREQUENCY)],
    ['motion at 60°', { motion: 4, motionAngle: 60 }, sinc(FREQUENCY) * sinc(2 * FREQUENCY)],
    ['motion along the bars', { motion: 2, motionAngle: 90 }, sinc(FREQUENCY)],
  ])('%s passes a sine as its transfer function says', (_, settings, transfer) => {
    const wave = (x) => 0.5 + 0.5 * Math.cos((2 * Math.PI * FREQUENCY * (x + 0.5)) / 32);
    const scene = drawPlane({ width: 1024, height: 16 }, wave);
    const { data } = decodedFrame(sensorWith({ ...PERFECT, size: '32x8', ...settings }, scene));
    const middle = data.subarray(8, 24);
    expect((Math.SQRT2 * standardDeviation(middle)) / mean(middle)).toBeCloseTo(transfer, 2);
  });

  test('a smaller aperture collects less light', () => {
    const sensor = sensorWith({ ...PERFECT, size: '8x8', fillFactor: 0.36 }, evenScene());
    expect(mean(decodedFrame(sensor).data)).toBeCloseTo(360, 2);
  });

  test('jitter moves each frame by the stated deviation', () => {
    const ramp = drawPlane({ width: 1000, height: 1 }, (x) => x / 1000);
    const sensor = sensorWith({ ...PERFECT, size: '8x1', stageJitter: 0.1 }, ramp);
    const values = Array.from({ length: 600 }, (_, i) => decodedFrame(sensor, ORIGIN, i).data[4]);
    expect(standardDeviation(values) / (1000 / 8) / 0.1).toBeCloseTo(1, 1);
  });
});

describe('readout', () => {
  const walsh = ORDERS.flatMap((order) => LAYOUTS.map((layout) => ['walsh', 16, 8, order, layout]));
  const others = [
    ['raster', 11, 9, 'auto', 'flat'],
    ['chrestenson:3', 27, 9, 'natural', 'flat'],
    ['chrestenson:4', 16, 16, 'sequency', 'separable'],
    ['walsh', 1024, 1, 'auto', 'separable'],
  ];

  test.each([...walsh, ...others])('%s %i × %i, %s, %s decodes to the scene', (...words) => {
    const [basis, width, height, order, layout] = words;
    const scene = randomScene(width, height);
    const settings = {
      ...PERFECT,
      illumination: 1,
      size: `${width}x${height}`,
      basis,
      order,
      layout,
    };
    expect(relativeError(decodedFrame(sensorWith(settings, scene)), scene)).toBeLessThan(1e-4);
  });

  test('the readings are the products with a Hadamard matrix', () => {
    const scene = randomScene(8, 8);
    const sensor = sensorWith({ ...PERFECT, size: '8x8', order: 'natural', layout: 'flat' }, scene);
    const sign = (k, n) => (-1) ** [...(k & n).toString(2)].filter((bit) => bit === '1').length;
    read(sensor).readings.forEach((count, k) => {
      const expected = scene.data.reduce((total, value, n) => total + 1000 * sign(k, n) * value, 0);
      expect(count * sensor.format.valuePerCount).toBeCloseTo(expected, 1);
    });
  });

  test('a quarter of the coefficients gives a simple scene, and is drawn in the coarse corner', () => {
    const disc = drawPlane({ width: 32, height: 32 }, (x, y) =>
      Math.hypot(x - 14, y - 17) < 9 ? 1 : 0.2,
    );
    const sensor = sensorWith({ ...PERFECT, illumination: 1, size: '32x32', share: 0.25 }, disc);
    expect(read(sensor).readings).toHaveLength(256);
    expect(relativeError(decodedFrame(sensor), disc)).toBeLessThan(0.12);
    const { data } = coefficientPicture(sensor.format, new Float32Array(256).fill(-2));
    expect([data[0], data[10 * 32 + 10], data[31], data[31 * 32]]).toEqual([2, 2, NaN, NaN]);
  });

  test.each([
    [{ size: '4x4' }, /sides from 8 to 512/],
    [{ size: '1024x1024' }, /sides from 8 to 512/],
    [{ size: 'large' }, /WIDTHxHEIGHT/],
    [{ size: '60x60' }, /powers of 2; use a size such as 64x64/],
    [{ basis: 'fourier' }, /basis must be one of/],
    [{ basis: 'raster', share: 0.5 }, /partial raster/],
  ])('%o is refused', (settings, message) => {
    expect(() => sensorWith(settings, evenScene())).toThrow(message);
  });
});

describe('noise', () => {
  test.each([
    ['16x16', 16],
    ['64x64', 64],
  ])('under read noise, Walsh readout of %s beats a raster by √M', (size, rootOfCells) => {
    const settings = { size, readNoise: 50 };
    const gain = noiseOf({ ...settings, basis: 'raster' }, 1000) / noiseOf(settings, 1000);
    expect(gain / rootOfCells).toBeCloseTo(1, 1);
  });

  test.each([1000, 3, 0.05])('under the shot noise of %d electrons, no basis gains', (level) => {
    const readouts = [
      { basis: 'raster' },
      { basis: 'walsh' },
      { basis: 'chrestenson:3', size: '27x27' },
    ];
    for (const readout of readouts) {
      const noise = noiseOf({ ...readout, shotNoise: true, illumination: level }, level);
      expect(noise / Math.sqrt(level)).toBeCloseTo(1, 1);
    }
  });

  test('the noise is normal, and independent between readings', () => {
    const settings = { ...PERFECT, size: '256x256', basis: 'raster', readNoise: 1 };
    const { data } = decodedFrame(sensorWith(settings, evenScene(0)));
    expect(mean(data.map((value) => value ** 4))).toBeCloseTo(3, 0.7);
    expect(data.filter((value) => Math.abs(value) < 1).length / data.length).toBeCloseTo(0.683, 2);
    for (const lag of [1, 2, 3, 4, 8, 256]) {
      expect(Math.abs(dot(data.subarray(lag), data)) / data.length).toBeLessThan(0.015);
    }
  });

  test('faint light gives whole counts', () => {
    const settings = { ...PERFECT, basis: 'raster', shotNoise: true, illumination: 2 };
    const { data } = decodedFrame(sensorWith(settings, evenScene()));
    expect(data.every((value) => value >= 0 && Math.abs(value - Math.round(value)) < 1e-4)).toBe(
      true,
    );
    expect(data.filter((value) => value === 0).length / data.length).toBeCloseTo(Math.exp(-2), 1);
  });

  test('the converter adds the noise of its step', () => {
    const step = (1024 * 2000) / (2 ** 11 - 1);
    const expected = Math.sqrt(step ** 2 + step ** 2 / 12) / 32;
    expect(noiseOf({ bits: 12, readNoise: step }, 1000) / expected).toBeCloseTo(1, 1);
  });

  test('a frame depends on the seed and its number, and on nothing else', () => {
    const frameOf = (seed, sequence) =>
      decodedFrame(sensorWith({ seed }, evenScene()), ORIGIN, sequence);
    const used = sensorWith({ seed: 5 }, evenScene());
    decodedFrame(used, { dx: 0.5, dy: 0 }, 1);
    expect(decodedFrame(used, ORIGIN, 3)).toEqual(frameOf(5, 3));
    expect(distance(frameOf(5, 3).data, frameOf(5, 4).data)).toBeGreaterThan(1000);
    expect(distance(frameOf(5, 3).data, frameOf(6, 3).data)).toBeGreaterThan(1000);
  });
});

describe('cells', () => {
  const frameWith = (settings, subject?) =>
    decodedFrame(sensorWith({ ...PERFECT, ...settings }, evenScene()), ORIGIN, 0, subject).data;

  test('gains, dead cells and dark current have the stated sizes', () => {
    expect(standardDeviation(frameWith({ gainSpread: 0.05 })) / 50).toBeCloseTo(1, 1);
    const dead = frameWith({ deadCells: 0.1 }).filter((value) => value < 1);
    expect(dead.length / 409.6).toBeCloseTo(1, 0.7);
    expect(mean(frameWith({ darkCurrent: 20, exposure: 5 }, 'dark')) / 100).toBeCloseTo(1, 1);
    expect(frameWith({ vignetting: 0.3 })[0]).toBeCloseTo(700, 1);
  });

  test('cells stop at the full well, and are counted', () => {
    const halves = drawPlane({ width: 2, height: 1 }, (x) => (x === 0 ? 1 : 0.25));
    const sensor = sensorWith({ ...PERFECT, size: '8x8', exposure: 4 }, halves);
    expect(read(sensor)).toMatchObject({ saturatedCells: 32, clippedReadings: 0 });
    const { data } = decodedFrame(sensor);
    expect([Math.round(data[0]), Math.round(data[7])]).toEqual([2000, 1000]);
  });

  test('too much gain clips the first coefficient', () => {
    const measured = read(sensorWith({ ...PERFECT, bits: 12, gain: 4 }, evenScene()));
    expect([measured.readings[0], measured.clippedReadings]).toEqual([2047, 1]);
  });

  test.each(['air', 'water', 'shifts'])('%s changes each frame, and keeps the light', (medium) => {
    const scene = randomScene(32, 32);
    const sensor = sensorWith({ ...PERFECT, size: '32x32', medium }, scene);
    const [first, second] = [0, 1].map((sequence) => decodedFrame(sensor, ORIGIN, sequence));
    expect(relativeError(first, second)).toBeGreaterThan(0.005);
    expect(mean(first.data) / (1000 * mean(scene.data))).toBeCloseTo(1, 1);
  });
});
