import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createPlan } from '../../main/core/scan/plan';
import { planFromJson, planToJson } from '../../main/core/scan/plan-text';
import { readPlanFile, writePlanFile } from '../../main/lab/scan/plan-files';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';

const FIXTURE = path.join(import.meta.dirname, 'plan-v1.json');
const inScratch = scratchFolder();
const ignore = () => undefined;

const cellsOf = ({ factor, positions }) =>
  positions.map(({ dx, dy }) => [Math.round(dx * factor), Math.round(dy * factor)]);

describe.each([2, 3, 4, 5, 6, 7, 8])('at factor %i', (factor) => {
  test('whole patterns visit each cell once from the origin, and two never jump', () => {
    for (const pattern of ['raster', 'serpentine', 'spiral']) {
      const cells = cellsOf(createPlan(factor, pattern));
      expect(cells[0]).toEqual([0, 0]);
      expect(cells.map(([x, y]) => y * factor + x).sort((a, b) => a - b)).toEqual([
        ...Array(factor ** 2).keys(),
      ]);
      const steps = cells.slice(1).map(([x, y], i) => Math.hypot(x - cells[i][0], y - cells[i][1]));
      expect(Math.max(...steps) === 1).toBe(pattern !== 'raster');
    }
  });

  test('the reduced pattern takes at most half of the cells, and every row and column', () => {
    const cells = cellsOf(createPlan(factor, 'reduced'));
    expect(cells[0]).toEqual([0, 0]);
    expect(new Set(cells.map(String)).size).toBe(cells.length);
    expect(cells.length).toBeLessThanOrEqual(factor ** 2 / 2);
    for (const axis of [0, 1]) expect(new Set(cells.map((cell) => cell[axis])).size).toBe(factor);
  });
});

describe('plan files', () => {
  const stored = JSON.parse(readFileSync(FIXTURE, 'utf8'));

  test('version 1 is read, and written again the same', async () => {
    const plan = await readPlanFile(FIXTURE, ignore);
    expect(cellsOf(plan)).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
    ]);
    expect(JSON.parse(planToJson(plan))).toEqual(stored);
  });

  test('CSV keeps the positions exactly, and implies the factor', async () => {
    const plan = createPlan(7, 'reduced');
    await writePlanFile(inScratch('seven.csv'), plan);
    expect(await readPlanFile(inScratch('seven.csv'), ignore)).toEqual({
      ...plan,
      name: 'seven',
      pattern: 'custom',
    });
  });

  test('columns are found by name among others', async () => {
    writeFileSync(inScratch('named.csv'), 'frame;dy (px);dx (px)\r\n1;0;0\r\n2;0,33;0,67\r\n');
    const plan = await readPlanFile(inScratch('named.csv'), ignore);
    expect([plan.factor, plan.positions[1]]).toEqual([3, { dx: 0.67, dy: 0.33 }]);
  });

  test.each([
    [{ version: 2 }, /version 2.*update/],
    [{ format: 'other' }, /not a scan plan/],
    [{ factor: 9 }, /factor must be a whole number from 2 to 8/],
    [{ pattern: 'star' }, /pattern must be one of/],
    [{ positions: [] }, /from 1 to 1024 positions/],
    [{ positions: [{ dx: 0, dy: 0 }, null] }, /position 2 must have/],
  ])('%o is refused', (change, message) => {
    expect(() => planFromJson(JSON.stringify({ ...stored, ...change }), 'a.json')).toThrow(message);
  });
});

test('the command writes a plan that capture runs and superres resolves', async () => {
  const [file, session] = [inScratch('plan.json'), inScratch('session')];
  const planned = await resolventJson(
    'plan',
    '--factor',
    2,
    '--pattern',
    'spiral',
    '--size',
    '16x16',
    '-o',
    file,
  );
  expect(planned).toMatchObject({ width: 32, coverage: 1, warnings: [] });
  await resolventJson('capture', '--plan', file, '--size', '16x16', '-o', session);
  expect(await resolventJson('superres', session, '-o', inScratch('fine.npy'))).toMatchObject({
    factor: 2,
    frames: 4,
    shiftSource: 'session',
  });
  expect((await resolvent('plan', '--factor', 9)).status).toBe(2);
});

test('a line sensor’s scan resolves to a spectrum over its cells', async () => {
  const [session, output] = [inScratch('line'), inScratch('line.csv')];
  await resolventJson('capture', '--scan', 4, '--size', '64x1', '-o', session);
  await resolventJson('superres', session, '-o', output);
  const rows = readFileSync(output, 'utf8').match(/^-?\d.*$/gm);
  expect(rows.map((row) => parseFloat(row))).toEqual(
    Array.from({ length: 256 }, (_, i) => i / 4 - 0.375),
  );
});
