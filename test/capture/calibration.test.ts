import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { distance, norm, standardDeviation } from '../../main/core/numeric/statistics';
import { scratchFolder } from '../support/cli';
import { capture, PERFECT, readFrames, sessionOpener } from './support';

const openSession = sessionOpener(scratchFolder());
const SMALL = { ...PERFECT, size: '32x32', calibrationFrames: 2 };
const FLAWED = { ...SMALL, gainSpread: 0.1, vignetting: 0.3, darkCurrent: 100 };

async function firstFrame(session, request) {
  const { folder, warnings, capture: description } = await capture(session, request);
  return { frame: (await readFrames(folder)).frames[0], warnings, description };
}

/** After the best common gain, since a flat levels the cells to their median. */
function errorOf(frame, truth) {
  const scaled = frame.map((value) => (value * norm(truth)) / norm(frame));
  return distance(scaled, truth) / norm(truth);
}

test('a dark and a flat, taken in either order, remove the fixed pattern', async () => {
  const session = await openSession();
  const truth = (await firstFrame(session, { settings: SMALL })).frame;
  await capture(session, { settings: FLAWED, subject: 'flat' });
  await capture(session, { settings: FLAWED, subject: 'dark' });
  const raw = await firstFrame(session, { settings: { ...FLAWED, calibrated: false } });
  const corrected = await firstFrame(session, { settings: FLAWED });
  expect(errorOf(raw.frame, truth)).toBeGreaterThan(0.1);
  expect(errorOf(corrected.frame, truth)).toBeLessThan(1e-4);
  expect(corrected.description.calibrations.dark).toEqual({ item: '0003-capture', frames: 2 });

  await session.removeItem('0003-capture');
  expect((await readFrames(session.folder)).frames[0]).toEqual(corrected.frame);

  await capture(session, { settings: FLAWED, subject: 'dark' });
  const longer = await firstFrame(session, { settings: { ...FLAWED, exposure: 1.1 } });
  expect(longer.warnings).toEqual([
    expect.stringMatching(/dark .* not applied.* another exposure/),
  ]);
  expect(Object.keys(longer.description.calibrations)).toEqual(['flat']);
});

test('a flipped bit in a stored dark is noticed', async () => {
  const session = await openSession();
  await capture(session, { settings: FLAWED, subject: 'dark' });
  const { folder } = await capture(session, { settings: FLAWED });
  const dark = readFileSync(path.join(folder, 'dark.f32'));
  dark[7] ^= 0x40;
  writeFileSync(path.join(folder, 'dark.f32'), dark);
  await expect(readFrames(folder)).rejects.toThrow(/dark.f32 is damaged.*checksum/);
});

test('dead cells are filled from their neighbours', async () => {
  const session = await openSession();
  const settings = { ...SMALL, deadCells: 0.2 };
  const scene = { paths: ['scene:point:1x1'] };
  await capture(session, { settings, subject: 'flat' });
  const { frame } = await firstFrame(session, { settings, scene });
  expect(Math.min(...frame)).toBeCloseTo(1000, 1);
});

test.each([
  ['saturated', { exposure: 10 }],
  ['too dim', { illumination: 0 }],
])('a flat that is %s is passed over, with a warning', async (reason, light) => {
  const session = await openSession();
  await capture(session, { settings: { ...SMALL, ...light }, subject: 'flat' });
  const { warnings, description } = await firstFrame(session, { settings: SMALL });
  expect(warnings).toEqual([expect.stringContaining(`It is ${reason}`)]);
  expect(description.calibrations).toEqual({});
});

test('the mean of 16 exposures has a quarter of the noise', async () => {
  const settings = { ...SMALL, shotNoise: true, frames: 2, average: 16 };
  const scene = { paths: ['scene:point:1x1'] };
  const { folder, capture: description } = await capture(await openSession(), { settings, scene });
  const { frames } = await readFrames(folder);
  expect([description.stored, frames.length]).toEqual([32, 2]);
  expect((4 * standardDeviation(frames[1])) / Math.sqrt(1000)).toBeCloseTo(1, 1);
});
