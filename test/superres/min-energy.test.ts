import { describe, expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { cropPlane, drawPlane } from '../../main/core/data/plane';
import { distance, dot } from '../../main/core/numeric/statistics';
import { patternPositions } from '../../main/core/scan/patterns';
import { randomPlane, relativeError } from '../support/planes';
import { frameOf, noisy, resolve, sceneOf } from './support';

function solveDense(matrix, target) {
  const rows = matrix.map((row, i) => [...row, target[i]]);
  rows.forEach((_, pivot) => {
    const sizes = rows.map((row, i) => (i < pivot ? -1 : Math.abs(row[pivot])));
    const best = sizes.indexOf(Math.max(...sizes));
    [rows[pivot], rows[best]] = [rows[best], rows[pivot]];
    const top = rows[pivot].map((value) => value / rows[pivot][pivot]);
    rows.forEach(
      (row, i) => (rows[i] = i === pivot ? top : row.map((v, k) => v - row[pivot] * top[k])),
    );
  });
  return rows.map((row) => row.at(-1));
}

/** The field of least variance with the same window means, from Lagrange's conditions. */
function leastVariance({ width, height, data }, across, down) {
  const cells = [...data.keys()];
  const within = (offset, span) => offset >= 0 && offset < span;
  const windows = cells
    .filter((i) => (i % width) + across <= width && Math.floor(i / width) + down <= height)
    .map((start) =>
      cells.map((i) =>
        Number(
          within((i % width) - (start % width), across) &&
            within(Math.floor(i / width) - Math.floor(start / width), down),
        ),
      ),
    );
  const matrix = [
    ...cells.map((i) => [
      ...cells.map((j) => (i === j) - 1 / cells.length),
      ...windows.map((w) => w[i]),
    ]),
    ...windows.map((window) => [...window, ...windows.map(() => 0)]),
  ];
  const target = [...cells.map(() => 0), ...windows.map((window) => dot(window, data))];
  return solveDense(matrix, target).slice(0, cells.length);
}

function scanOf(factor, frame) {
  const down = frame.height === 1 ? 1 : factor;
  const field = randomPlane((frame.width + 1) * factor - 1, (frame.height + 1) * down - 1);
  const shifts = patternPositions('spiral', factor, down === 1);
  const at = (x, y) => field.data[Math.floor(y * down) * field.width + Math.floor(x * factor)];
  return { field, down, shifts, frames: shifts.map((shift) => frameOf(at, frame, shift, factor)) };
}

describe.each([
  [2, { width: 4, height: 3 }],
  [3, { width: 3, height: 2 }],
  [5, { width: 6, height: 1 }],
])('at factor %i on %o', (factor, frame) => {
  const { field, down, shifts, frames } = scanOf(factor, frame);

  test('the full field equals dense algebra', async () => {
    const { plane } = await resolve(frames, { shifts, method: 'min-energy', field: 'full' });
    expect([plane.width, plane.height]).toEqual([field.width, field.height]);
    expect(relativeError(plane.data, leastVariance(field, factor, down))).toBeLessThan(1e-5);
  });

  test('the unshifted frame’s field equals dense algebra', async () => {
    const { plane } = await resolve(frames, { shifts, method: 'min-energy' });
    const inside = cropPlane(field, {
      left: 0,
      top: 0,
      width: frame.width * factor,
      height: frame.height * down,
    });
    expect(relativeError(plane.data, leastVariance(inside, factor, down))).toBeLessThan(1e-5);
  });
});

test('the rows of an image are taken as the frames of a line sensor', async () => {
  const { shifts, frames } = scanOf(4, { width: 9, height: 1 });
  const rows = imageOf([drawPlane({ width: 9, height: 4 }, (x, y) => frames[y].data[x])]);
  const options = { shifts, method: 'min-energy' };
  expect((await resolve(rows, options)).plane).toEqual((await resolve(frames, options)).plane);
});

test('it warns when noise swamps the result, and states the amplification truly', async () => {
  const shifts = patternPositions('raster', 2);
  const frames = shifts.map((shift) => frameOf(sceneOf(48), { width: 48, height: 48 }, shift, 2));
  const clean = await resolve(frames, { shifts, method: 'min-energy' });
  const swamped = await resolve(noisy(frames, 1), { shifts, method: 'min-energy' });
  expect(clean.warnings).toEqual([]);
  expect(swamped.warnings.join()).toMatch(/Noise will swamp/);
  expect(swamped.summary.noise).toBeCloseTo(1, 0.5);
  const measured = distance(swamped.plane.data, clean.plane.data) / 96;
  expect(measured / swamped.summary.noiseGain).toBeCloseTo(1, 0);
});

test('an incomplete scan is refused', async () => {
  const { shifts, frames } = scanOf(3, { width: 4, height: 4 });
  await expect(
    resolve(frames.slice(1), { shifts: shifts.slice(1), method: 'min-energy' }),
  ).rejects.toThrow(/each of the 9 steps.*1 have none/);
});
