import { existsSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { createPlan } from '../../main/core/scan/plan';
import { planToJson } from '../../main/core/scan/plan-text';
import { writeDataset } from '../../main/formats';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';
import { readFrames } from './support';

const inScratch = scratchFolder();

describe('capture', () => {
  test('follows a plan over an image, after a dark and a flat', async () => {
    const [scene, planFile, session] = ['scene.npy', 'plan.json', 'опыт 1'].map((name) =>
      inScratch(name),
    );
    const halves = drawPlane({ width: 32, height: 32 }, (x) => (x < 16 ? 500 : -1));
    await writeDataset(scene, imageOf([halves]), { warn: () => undefined });
    const plan = createPlan(2, 'spiral');
    writeFileSync(planFile, planToJson(plan));
    const words = ['--scene', scene, '--size', '8x8', '--plan', planFile, '--calibrate'];
    const summary = await resolventJson('capture', ...words, '--set', 'lensBlur=0', '-o', session);
    expect(summary).toMatchObject({
      frames: 4,
      complete: true,
      dark: '0001-capture',
      flat: '0002-capture',
    });
    expect(summary.warnings).toEqual([expect.stringMatching(/negative or not finite at 512/)]);
    const { dataset, frames } = await readFrames(session);
    expect(dataset.scan.shifts).toEqual(plan.positions);
    expect(frames[0][3] / 360_000).toBeCloseTo(1, 1);
    expect(frames[1][3] / 360_000).toBeCloseTo(0.5, 1);
  });

  test('gives a spectrum from one frame of a line sensor', async () => {
    await resolventJson('capture', '--size', '256x1', '-o', inScratch('line'));
    expect((await readFrames(inScratch('line'))).dataset).toMatchObject({
      kind: 'spectrum',
      y: { length: 256 },
    });
  });

  test.each([
    [['--scene', 'nowhere.png'], /nowhere\.png/],
    [['--frames', '0'], /frames must be a whole number from 1/],
    [['--scan', '2', '--subject', 'dark'], /stage at rest/],
    [['--resume', '--frames', '5'], /leave out --frames/],
  ])('refuses %j in one line, and makes no session', async (words, message) => {
    const { status, stderr } = await resolvent('capture', ...words, '-o', inScratch('refused'));
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
    expect(existsSync(inScratch('refused'))).toBe(false);
  });
});

test('sessions are created, annotated and listed', async () => {
  const folder = inScratch('lab', 'first');
  await resolventJson('sessions', 'create', folder, '--name', 'Линза 1', '--notes', 'f/4');
  expect((await resolvent('sessions', 'create', folder)).status).toBe(2);
  await resolvent(
    'capture',
    '--size',
    '8x8',
    '--frames',
    5,
    '--set',
    'disconnectAfter=2',
    '-o',
    folder,
  );
  await resolventJson(
    'sessions',
    'annotate',
    folder,
    '--item',
    '0001-capture',
    '--notes',
    'loose cable',
  );
  const { sessions } = await resolventJson('sessions', 'list', inScratch('lab'));
  const items = [{ id: '0001-capture', notes: 'loose cable', stored: 2, planned: 5 }];
  expect(sessions).toMatchObject([{ name: 'Линза 1', notes: 'f/4', folder, items }]);
});
