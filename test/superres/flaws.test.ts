import { describe, expect, test } from 'vitest';
import { findHotCells } from '../../main/core/calibration/hot-cells';
import { calibratedSeries } from '../../main/core/calibration/series';
import { imageOf } from '../../main/core/data/dataset';
import { cropPlane, drawPlane, mapPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { distance, mean } from '../../main/core/numeric/statistics';
import { dithered, patternPositions } from '../../main/core/scan/patterns';
import { CellResponse } from '../../native-sim/device/cell-response';
import { Projector, resampleScene } from '../../native-sim/device/projector';
import { drawScene } from '../../native-sim/scenes';
import { withNoise } from '../support/planes';
import { noisy, randomShifts, resolve, sceneOf, stackOf, truthOf } from './support';

const SIZE = { width: 24, height: 24 };
const IDEAL = { lensBlur: 0, fillFactor: 1, aperture: 'uniform' };
const RASTER = patternPositions('raster', 3);
const SCAN = { shifts: RASTER, factor: 3, lensBlur: 0 };
const scene = truthOf(sceneOf(24), SIZE, 6);
const truth = resampleScene(scene, { width: 72, height: 72 });
const INSIDE = { left: 6, top: 6, width: 60, height: 60 };

function framesOf(fine, shifts, optics = {}) {
  return withArena((arena) => {
    const projector = new Projector(fine, SIZE, new CellResponse({ ...IDEAL, ...optics }), arena);
    return shifts.map((shift) => ({ ...SIZE, data: projector.imageAt(shift).data.slice() }));
  });
}

const errorOf = (plane, region = INSIDE, against = truth) =>
  distance(cropPlane(plane, region).data, cropPlane(against, region).data);

describe('a flawed sensor', () => {
  const isDead = (cell) => cell % 47 === 5;
  const HOT = 11 * 24 + 7;
  const dark = withNoise(
    drawPlane(SIZE, (x, y) => (y * 24 + x === HOT ? 900 : 20)),
    0.05,
  );
  const response = drawPlane(SIZE, (x, y) => (isDead(y * 24 + x) ? 0 : 1 - 0.02 * x));
  const flat = mapPlane(response, (gain, i) => 200 * gain + dark.data[i]);
  const inputs = { dark: imageOf([dark]), flat: imageOf([flat]) };
  const recorded = (shifts) =>
    noisy(framesOf(scene, shifts), 0.2).map((frame, k) =>
      mapPlane(
        frame,
        (value, i) => value * response.data[i] + dark.data[i] + (i === HOT ? 30 * k : 0),
      ),
    );
  const levelled = (plane) => mapPlane(plane, (value) => value / mean(response.data));

  test('gives dead, hot and full cells no weight, and dim ones less', async () => {
    const frames = recorded(RASTER);
    frames[1].data[100] = 5000;
    const raw = { ...stackOf(frames), metadata: { saturation: 4000 } };
    const warnings = [];
    const series = await calibratedSeries(raw, inputs, (text) => warnings.push(text));
    const [first, second] = [await series.frame(0), await series.frame(1)].map(
      (frame) => frame.weights.data,
    );
    expect([first[5], first[HOT], second[100]]).toEqual([0, 0, 0]);
    expect(first[100]).toBeGreaterThan(1);
    expect(first[23] / first[0]).toBeCloseTo(0.54 ** 2, 3);
    expect(warnings).toEqual([expect.stringMatching(/13 dead cells and 1 hot cell/)]);
    expect(frames[1].data[100]).toBe(5000);
  });

  test('a glow in the dark is not taken for hot cells', () => {
    const glowing = mapPlane(
      dark,
      (value, i) => value + Math.max(0, 8 - Math.hypot(i % 24, i / 24)),
    );
    expect(findHotCells(glowing)).toEqual([HOT]);
  });

  test('loses little to them, and less with whole-pixel steps', async () => {
    const whole = errorOf((await resolve(noisy(framesOf(scene, RASTER), 0.2), SCAN)).plane);
    const errors = [];
    for (const shifts of [RASTER, dithered(RASTER)]) {
      const { plane } = await resolve(recorded(shifts), { ...SCAN, shifts, inputs });
      errors.push(errorOf(levelled(plane)) / whole);
    }
    expect(errors[0]).toBeLessThan(1.4);
    expect(errors[1]).toBeLessThan(Math.min(errors[0], 1.15));
  });

  test.each([
    ['a raster', RASTER],
    ['whole-pixel steps', dithered(RASTER)],
  ])('has its dead cells found with no flat, in %s', async (_, shifts) => {
    const frames = noisy(framesOf(scene, shifts), 0.2);
    const whole = await resolve(frames, { ...SCAN, shifts });
    const flawed = frames.map((frame) => mapPlane(frame, (value, i) => (isDead(i) ? 0 : value)));
    const { plane, warnings } = await resolve(flawed, { ...SCAN, shifts });
    expect(warnings).toEqual([expect.stringMatching(/show 1[123] dead cells/)]);
    expect(errorOf(plane)).toBeLessThan(1.4 * errorOf(whole.plane));
  });

  test.each([2, 3])('is not blamed for black spots of the scene, at factor %i', async (factor) => {
    const shifts = patternPositions('raster', factor);
    const side = 12 - 6 / factor;
    const spots = drawPlane(scene, (x, y) => (x % 30 < side && y % 30 < side ? 0 : 100));
    const { warnings } = await resolve(noisy(framesOf(spots, shifts), 0.2), { shifts });
    expect(warnings.join()).not.toMatch(/dead/);
  });

  test('is named as the cause of the grain that uneven gains leave', async () => {
    const shifts = patternPositions('raster', 4);
    const gains = withNoise(
      drawPlane(SIZE, () => 1),
      0.03,
    ).data;
    const even = noisy(framesOf(scene, shifts), 0.2);
    const uneven = even.map((frame) => mapPlane(frame, (value, i) => value * gains[i]));
    const options = { shifts, lensBlur: 0, method: 'least-squares' };
    expect((await resolve(even, options)).warnings).toEqual([]);
    expect((await resolve(uneven, options)).warnings.join()).toMatch(/follows the sensor’s cells/);
  });

  test('takes a saturated value as a lower bound', async () => {
    const level = 170;
    const frames = noisy(framesOf(scene, RASTER), 0.2).map((frame) =>
      mapPlane(frame, (value) => Math.min(value, level)),
    );
    const bounded = await resolve({ ...stackOf(frames), metadata: { saturation: level } }, SCAN);
    const believed = await resolve(frames, SCAN);
    const bright = [...truth.data.keys()].filter((i) => truth.data[i] > level + 10);
    expect(bright.length).toBeGreaterThan(50);
    expect(mean(bright.map((i) => bounded.plane.data[i]))).toBeGreaterThan(level);
    expect(errorOf(bounded.plane)).toBeLessThan(errorOf(believed.plane));
  });

  test('refuses a dark of another size', async () => {
    const small = imageOf([drawPlane({ width: 8, height: 8 }, () => 0)]);
    await expect(resolve(recorded(RASTER), { ...SCAN, inputs: { dark: small } })).rejects.toThrow(
      /dark file must be 24 × 24/,
    );
  });
});

test('an object that moves is shown once, and its path is named', async () => {
  const sceneAt = (time) =>
    drawPlane(scene, (x, y) =>
      Math.hypot(x - 40 - 4 * time, y - 100) < 14 ? 250 : scene.data[y * 144 + x],
    );
  const frames = RASTER.map((shift, time) => framesOf(sceneAt(time), [shift])[0]);
  const { plane, enlarged, summary, warnings } = await resolve(noisy(frames, 0.5), SCAN);
  const first = resampleScene(sceneAt(0), truth);
  const path = { left: 10, top: 40, width: 38, height: 20 };
  const still = { left: 6, top: 6, width: 60, height: 24 };
  expect(errorOf(plane, path, first)).toBeLessThan(1.1 * errorOf(enlarged, path, first));
  expect(errorOf(plane, still)).toBeLessThan(0.5 * errorOf(enlarged, still));
  const [{ left, top, width, height }, ...others] = summary.movement;
  expect([left < 14, left + width > 42, top < 44, top + height > 56, top > 27]).not.toContain(
    false,
  );
  expect(others).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/moved .* x \d+–\d+ y \d+–\d+.* frame 1 alone/)]);
});

test('the lens blur is estimated where it is not given, and a sharp lens is left alone', async () => {
  const estimated = (lensBlur) =>
    resolve(noisy(framesOf(scene, RASTER, { lensBlur }), 0.3), { ...SCAN, lensBlur: undefined });
  const [sharp, soft] = [await estimated(0), await estimated(0.5)];
  const ignored = await resolve(noisy(framesOf(scene, RASTER, { lensBlur: 0.5 }), 0.3), SCAN);
  expect(sharp.summary).toMatchObject({ optics: { lensBlur: 0 }, lensBlurSource: 'estimated' });
  expect(soft.summary.optics.lensBlur).toBeGreaterThan(0.35);
  expect(soft.summary.optics.lensBlur).toBeLessThan(0.55);
  expect(errorOf(soft.plane)).toBeLessThan(0.75 * errorOf(ignored.plane));
  expect(ignored.summary.lensBlurSource).toBe('given');
});

test('a fill factor of 0.7 leaves the paper between letters free of stripes', async () => {
  const text = { width: 192, height: 192, data: drawScene('text:192x192').raster.channels[0] };
  const [shifts, optics] = [patternPositions('raster', 4), { fillFactor: 0.7, lensBlur: 0 }];
  const frames = noisy(framesOf(text, shifts, optics), 0.002);
  const { plane, summary } = await resolve(frames, { shifts, factor: 4, ...optics });
  const page = resampleScene(text, plane);
  const isPaper = (i) =>
    [-2, -1, 0, 1, 2].every((y) => [-2, -1, 0, 1, 2].every((x) => page.data[i + 96 * y + x] > 0.9));
  const errors = [...plane.data.keys()]
    .filter(isPaper)
    .map((i) => (plane.data[i] - page.data[i]) ** 2);
  expect(errors.length).toBeGreaterThan(1000);
  // With nothing done against them, they are 0.044.
  expect(Math.sqrt(mean(errors))).toBeLessThan(0.025);
  expect(summary.movement).toBeUndefined();
});

test('the measured resolution falls with noise and with blur, and noise alone resolves nothing', async () => {
  const gainOf = async (frames, lensBlur = 0) =>
    (await resolve(frames, { ...SCAN, lensBlur, method: 'least-squares' })).summary.measuredGain;
  const blank = RASTER.map(() => drawPlane(SIZE, () => 100));
  expect(await gainOf(noisy(framesOf(scene, RASTER), 0.1))).toBeGreaterThan(1.6);
  expect(await gainOf(noisy(framesOf(scene, RASTER), 25))).toBeLessThan(1.5);
  expect(await gainOf(noisy(framesOf(scene, RASTER, { lensBlur: 0.8 }), 0.1), 0.8)).toBeLessThan(
    1.5,
  );
  expect(await gainOf(noisy(blank, 1))).toBeLessThan(0.3);
});

test('uneven positions that are visited twice are not credited with their common aliases', async () => {
  const shifts = [...randomShifts(6, 1), ...randomShifts(6, 1)];
  const frames = noisy(framesOf(scene, shifts, { lensBlur: 0.6 }), 0.05);
  const { summary } = await resolve(frames, {
    shifts,
    factor: 3,
    lensBlur: 0.6,
    method: 'least-squares',
  });
  expect(summary.measuredGain).toBeGreaterThan(0.9);
  expect(summary.measuredGain).toBeLessThan(1.8);
});

test('positions on one diagonal gain over a frame, but are not credited with what they confuse', async () => {
  const shifts = patternPositions('reduced', 3);
  const { plane, enlarged, summary } = await resolve(noisy(framesOf(scene, shifts), 0.05), {
    ...SCAN,
    shifts,
  });
  expect(errorOf(plane)).toBeLessThan(0.7 * errorOf(enlarged));
  expect(summary.measuredGain).toBeLessThanOrEqual(Math.SQRT2 + 1e-9);
});

test('before is one real frame, and the mean is offered beside it', async () => {
  const frames = RASTER.map((_, k) => drawPlane(SIZE, () => 10 + k));
  const { before, mean: average } = await resolve(frames, { shifts: RASTER, method: 'min-energy' });
  expect([before, average].map(({ metadata }) => metadata.caption)).toEqual([
    'frame 1 of 9',
    'mean of 9 frames',
  ]);
  expect([before, average].map(({ raster }) => raster.channels[0][700])).toEqual([10, 14]);
});
