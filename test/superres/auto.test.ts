import { describe, expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { cropPlane, drawPlane } from '../../main/core/data/plane';
import { distance, mean } from '../../main/core/numeric/statistics';
import { patternPositions } from '../../main/core/scan/patterns';
import { randomPlane } from '../support/planes';
import { frameOf, noisy, randomShifts, resolve, sceneOf, stackOf, truthOf } from './support';

const SIZE = { width: 32, height: 28 };
const scene = sceneOf(32);
const truth = truthOf(scene, SIZE, 3);
const regular = patternPositions('raster', 3);
const irregular = randomShifts(10, 2.5);
const framesAt = (shifts, source = scene) =>
  noisy(
    shifts.map((s) => frameOf(source, SIZE, s)),
    1,
  );
const regularFrames = framesAt(regular);
const irregularFrames = framesAt(irregular);

/** In decibels over the enlarged first frame. */
const gainOf = ({ plane, enlarged }, reference = truth) =>
  20 * Math.log10(distance(enlarged.data, reference.data) / distance(plane.data, reference.data));

const shiftError = (found, real) =>
  Math.sqrt(mean(real.map(({ dx, dy }, k) => (found[k].dx - dx) ** 2 + (found[k].dy - dy) ** 2)));

test('a regular scan gives its factor, its noise, and more than least squares does', async () => {
  const result = await resolve(regularFrames, { shifts: regular });
  const linear = await resolve(regularFrames, { shifts: regular, method: 'least-squares' });
  expect(result.summary).toMatchObject({ factor: 3, shiftCorrection: 0, rejectedFrames: [] });
  expect(Math.abs(result.summary.noise - 1)).toBeLessThan(0.15);
  expect(gainOf(linear)).toBeGreaterThan(3);
  expect(gainOf(result)).toBeGreaterThan(gainOf(linear) + 2);
  expect(result.warnings).toEqual([]);
});

test('shifts of several pixels are found to a hundredth of one', async () => {
  const result = await resolve(irregularFrames);
  expect(shiftError(result.shifts, irregular)).toBeLessThan(0.012);
  expect(result.summary.motion).toBe('shift');
  expect(gainOf(result)).toBeGreaterThan(5);
});

test('stage jitter is corrected with a warning, unless the user forbids it', async () => {
  const jitter = randomShifts(9, 0.15, 8);
  const [driftX, driftY] = ['dx', 'dy'].map((axis) => mean(jitter.map((shift) => shift[axis])));
  const real = regular.map(({ dx, dy }, k) => ({
    dx: dx + jitter[k].dx - driftX,
    dy: dy + jitter[k].dy - driftY,
  }));
  const frames = framesAt(real);
  const refined = await resolve(frames, { shifts: regular });
  const kept = await resolve(frames, { shifts: regular, refineShifts: false });
  expect(shiftError(refined.shifts, real)).toBeLessThan(0.012);
  expect(refined.warnings.join()).toMatch(/shifts were corrected/);
  expect(shiftError(kept.shifts, regular)).toBeLessThan(1e-4);
});

test('frames that turn and grow are followed', async () => {
  const frames = irregular.map((shift, k) => {
    const [turn, growth] = [0.004 * k, 0.002 * k];
    const seen = (x, y) =>
      scene(x + growth * (x - 16) - turn * (y - 14), y + turn * (x - 16) + growth * (y - 14));
    return frameOf(seen, SIZE, shift);
  });
  const result = await resolve(noisy(frames, 1));
  expect(result.summary.motion).toBe('affine');
  expect(gainOf(result)).toBeGreaterThan(5);
});

test.each([true, false])(
  'bad frames, bad pixels and flicker do little harm (shifts given: %s)',
  async (isGiven) => {
    const frames = irregularFrames.map((frame, k) => ({
      ...frame,
      data: frame.data.map((value) => value * (k % 3 === 2 ? 1.06 : 1)),
    }));
    frames[4] = frameOf(sceneOf(32, 9), SIZE, irregular[4]);
    frames[1].data[300] += 200;
    frames[6].data.fill(NaN, 200, 210);
    const result = await resolve(frames, { shifts: isGiven ? irregular : undefined });
    expect(result.summary.rejectedFrames).toEqual([5]);
    expect(result.warnings.join()).toMatch(/Left out.*frame 5/);
    expect(gainOf(result)).toBeGreaterThan(5);
  },
);

test('a session’s optics are undone, and the user’s values override them', async () => {
  const response = (u) => Math.cos(Math.PI * (u - 0.5));
  const frames = noisy(
    regular.map((shift) => frameOf(scene, SIZE, shift, 6, response)),
    1,
  );
  const scan = { shifts: regular, factor: 3, optics: { aperture: 'cosine', jitter: 0 } };
  const session = { ...stackOf(frames), scan };
  const right = await resolve(session);
  const wrong = await resolve(session, { aperture: 'uniform' });
  expect(right.summary.shiftSource).toBe('session');
  expect(gainOf(right)).toBeGreaterThan(gainOf(wrong) + 2);
});

test('lens blur is undone', async () => {
  const spot = (u) =>
    [...Array(8).keys()].reduce(
      (sum, k) => sum + Math.exp(-0.5 * ((3 * u - 1 - (k + 0.5) / 8) / 0.35) ** 2),
      0,
    );
  const fine = truthOf((x, y) => scene(x - 2, y - 2), { width: 37, height: 33 }, 3);
  const lookUp = (x, y) => fine.data[Math.floor(3 * y + 6) * fine.width + Math.floor(3 * x + 6)];
  const weights = Array.from({ length: 9 }, (_, i) => spot((i + 0.5) / 9));
  const frames = regular.map(({ dx, dy }) =>
    drawPlane(SIZE, (x, y) => {
      const wide = (u, v) => lookUp(x + dx - 1 + 3 * u, y + dy - 1 + 3 * v);
      return frameOf(
        wide,
        { width: 1, height: 1 },
        { dx: 0, dy: 0 },
        9,
        (u) => weights[Math.floor(9 * u)],
      ).data[0];
    }),
  );
  const [sharpened, plain] = [
    await resolve(noisy(frames, 0.5), { shifts: regular, lensBlur: 0.35 }),
    await resolve(noisy(frames, 0.5), { shifts: regular, lensBlur: 0 }),
  ];
  expect(gainOf(sharpened)).toBeGreaterThan(gainOf(plain) + 2);
});

test('each colour channel is resolved', async () => {
  const channelsOf = (plane) =>
    [1, 0.5, -0.4].map((gain, c) => ({ ...plane, data: plane.data.map((v) => gain * v + 40 * c) }));
  const { planes } = await resolve(regularFrames.map(channelsOf), { shifts: regular });
  const { enlarged } = await resolve(regularFrames, { shifts: regular, method: 'min-energy' });
  channelsOf(truth).forEach((expected, c) =>
    expect(
      gainOf({ plane: planes[c], enlarged: channelsOf(enlarged)[c] }, expected),
    ).toBeGreaterThan(5),
  );
});

test('a line sensor gives a line', async () => {
  const line = (x) =>
    [9.2, 10.1, 25, 40.5, 41.6].reduce(
      (sum, at) => sum + 100 * Math.exp(-(((x - at) / 0.35) ** 2)),
      0,
    );
  const size = { width: 64, height: 1 };
  const shifts = patternPositions('raster', 4, true);
  const result = await resolve(
    noisy(
      shifts.map((shift) => frameOf(line, size, shift, 8)),
      0.3,
    ),
    { shifts },
  );
  expect(
    gainOf(
      result,
      drawPlane({ width: 256, height: 1 }, (x) => line((x + 0.5) / 4)),
    ),
  ).toBeGreaterThan(6);
});

test('a long series is averaged by position, and every frame counts', async () => {
  const clean = regular.map((shift) => frameOf(scene, SIZE, shift));
  const shifts = Array.from({ length: 180 }, (_, k) => regular[k % 9]);
  const result = await resolve(
    noisy(
      shifts.map((_, k) => clean[k % 9]),
      Math.sqrt(20),
    ),
    { shifts },
  );
  expect(Math.abs(result.summary.noise / Math.sqrt(20) - 1)).toBeLessThan(0.15);
  expect(gainOf(result)).toBeGreaterThan(
    gainOf(await resolve(regularFrames, { shifts: regular })) - 1,
  );
});

test('a preview’s region, solved as a tile of its own, matches the whole', async () => {
  const options = { shifts: regular, method: 'least-squares' };
  const whole = await resolve(regularFrames, options);
  const part = await resolve(regularFrames, {
    ...options,
    region: { left: 40, top: 31, width: 20, height: 20 },
  });
  expect(part.region).toEqual({ left: 39, top: 30, width: 21, height: 21 });
  expect(distance(part.plane.data, cropPlane(whole.plane, part.region).data) / 21).toBeLessThan(
    0.7,
  );
});

describe('awkward input', () => {
  test.each([
    ['constant', drawPlane({ width: 8, height: 8 }, () => 7)],
    ['one-pixel', drawPlane({ width: 1, height: 1 }, () => 7)],
    ['identical', randomPlane(5, 3)],
  ])('%s frames give a finite result and a warning', async (_, frame) => {
    const { plane, warnings } = await resolve([frame, frame, frame, frame]);
    expect(Math.abs(mean(plane.data) - mean(frame.data))).toBeLessThan(0.01);
    expect(warnings.join()).toMatch(/hardly differ/);
  });

  test.each([
    [imageOf([truth]), {}, /needs several shifted frames/],
    [regularFrames, { shifts: regular.slice(1) }, /8 shifts for 9 frames/],
    [
      regularFrames,
      { shifts: regular.map(({ dx, dy }) => ({ dx: 100 * dx, dy })) },
      /Shift 2 .* leaves/,
    ],
    [[0, 1].map(() => drawPlane(SIZE, () => NaN)), {}, /no finite value/],
  ])('refusal %#', async (data, options, message) => {
    await expect(resolve(data, options)).rejects.toThrow(message);
  });
});

test('sharp bars seen through gaps between the pixels leave only faint stripes at factor 2', async () => {
  const size = { width: 32, height: 16 };
  const edges = [5.3, 7.05, 8.55, 9.2, 14.55, 15.95, 22.45, 25.1];
  const bars = (x) => (edges.filter((edge) => edge < x).length % 2) * 200;
  const shifts = patternPositions('raster', 2);
  const sensitive = (place) => (Math.abs(place - 0.5) < 0.45 ? 1 : 0);
  const frames = shifts.map((shift) => frameOf(bars, size, shift, 20, sensitive));
  const { plane } = await resolve(noisy(frames, 0.5), { shifts, fillFactor: 0.81 });
  const gaps = [...plane.data.subarray(16 * 64, 17 * 64)].filter((_, cell) =>
    edges.every((edge) => Math.abs(cell + 0.5 - 2 * edge) > 2),
  );
  const ripple = Math.sqrt(mean(gaps.map((value) => Math.min(value ** 2, (value - 200) ** 2))));
  // With every sample trusted alike, it is 9.
  expect(ripple).toBeLessThan(5);
});
