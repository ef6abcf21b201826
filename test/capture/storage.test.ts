import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { describeCapture } from '../../main/lab/capture/acquisition/describe';
import { CLI, resolvent, resolventJson, scratchFolder } from '../support/cli';
import { capture, readFrames, resume, sessionOpener } from './support';

const inScratch = scratchFolder();
const openSession = sessionOpener(inScratch);
const FRAME_BYTES = 64 + 4 * 16 * 16;
const logOf = (session) => path.join(session, 'items', '0001-capture', 'frames.bin');

describe('a damaged log', () => {
  async function sixFrames() {
    const session = await openSession();
    const { folder } = await capture(session, { settings: { size: '16x16', frames: 6 } });
    return { folder, log: logOf(session.folder), whole: (await readFrames(folder)).frames };
  }

  test('loses only its torn last frame, which a resume replaces', async () => {
    const { folder, log, whole } = await sixFrames();
    for (const left of [FRAME_BYTES - 1, 64, 1]) {
      truncateSync(log, 5 * FRAME_BYTES + left);
      const { frames, warnings } = await readFrames(folder);
      expect(frames).toEqual(whole.slice(0, 5));
      expect(warnings).toEqual(['The capture 0001-capture lacks 1 of 6 frames.']);
    }
    await resume(folder);
    expect(statSync(log).size).toBe(6 * FRAME_BYTES);
    expect(await readFrames(folder)).toMatchObject({ frames: { length: 6 }, warnings: [] });
  });

  test('loses only the frames that fail their checksums', async () => {
    const { folder, log, whole } = await sixFrames();
    const bytes = readFileSync(log);
    bytes[FRAME_BYTES + 5] ^= 1;
    bytes[3 * FRAME_BYTES + 500] ^= 1;
    writeFileSync(log, bytes);
    const { frames, warnings } = await readFrames(folder);
    expect(frames).toEqual([0, 2, 4, 5].map((index) => whole[index]));
    expect(warnings[0]).toMatch(/2 damaged records/);
    expect((await resume(folder)).capture.stored).toBe(6);
  });

  test('with no whole frame is refused, with the remedy', async () => {
    const { folder, log } = await sixFrames();
    truncateSync(log, 100);
    await expect(readFrames(folder)).rejects.toThrow(/holds no frames yet; resume it/);
  });
});

describe('a writer', () => {
  const storedIn = (session) => Math.floor(statSync(logOf(session)).size / FRAME_BYTES);

  async function startWriter(session) {
    const words = [
      'capture',
      '--size',
      '16x16',
      '--frames',
      '100000',
      '--rate',
      '200',
      '-o',
      session,
    ];
    const child = spawn(process.execPath, [CLI, ...words], { stdio: 'ignore' });
    const ended = once(child, 'exit');
    await vi.waitFor(() => expect(storedIn(session)).toBeGreaterThan(5), { timeout: 25_000 });
    return { child, ended };
  }

  test('shuts out a second one but not readers, and a kill loses nothing stored', async () => {
    const session = inScratch('killed');
    const { child, ended } = await startWriter(session);
    let early;
    try {
      const second = await resolvent('capture', '-o', session);
      expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/another writer/) });
      early = (await readFrames(session)).frames;
    } finally {
      child.kill('SIGKILL');
      await ended;
    }
    const { frames } = await readFrames(session);
    expect(frames).toHaveLength(storedIn(session));
    expect(frames[early.length - 1]).toEqual(early.at(-1));
    expect(await resolventJson('capture', '-o', session)).toMatchObject({
      capture: '0002-capture',
    });
  });

  test.skipIf(process.platform === 'win32')('stops cleanly on Ctrl+C', async () => {
    const session = inScratch('interrupted');
    const { child, ended } = await startWriter(session);
    child.kill('SIGINT');
    expect(await ended).toEqual([3, null]);
    const { description } = await describeCapture(path.dirname(logOf(session)));
    expect(description).toMatchObject({
      stopReason: 'stopped',
      stored: storedIn(session),
      faults: [],
    });
  });

  // A limit on the size of files makes the system refuse a write midway, as a full disk does.
  test.skipIf(process.platform === 'win32')('keeps its frames when the disk fills', async () => {
    const session = inScratch('full');
    const words = [CLI, 'capture', '--size', '16x16', '--frames', '50', '--json', '-o', session];
    const limited = ['-c', 'ulimit -f 16 && exec "$@"', 'sh', process.execPath, ...words];
    const [status, stdout] = await new Promise((resolve) => {
      execFile('sh', limited, (error, output) => resolve([error?.code, output]));
    });
    const summary = JSON.parse(stdout);
    expect([status, summary.stopReason]).toEqual([3, 'write-failed']);
    expect(summary.warnings[0]).toMatch(/Cannot write to .*frames\.bin/);
    expect(summary.stored).toBeGreaterThan(5);
    expect((await readFrames(session)).frames).toHaveLength(summary.stored);
    const resumed = await resolventJson('capture', '--resume', '-o', session);
    expect(resumed).toMatchObject({ stored: 50, complete: true, warnings: [] });
  });
});

// The fixture is a 2 × 2 scan of a ramp by a perfect 8 × 8 sensor with dark current, after a dark.
// The link broke before the last position. It must stay readable as it is, so never regenerate it.
describe('a session stored in version 1', () => {
  const FIXTURE = path.join(import.meta.dirname, 'fixtures', 'session-v1');
  const ramp = (x, y) => (1000 * (x + 2 * y)) / 45;

  function expectRamp(frames, shifts) {
    expect(frames).toHaveLength(shifts.length);
    shifts.forEach(({ dx, dy }, index) => {
      const expected = ramp(2 * (3 + dx) + 0.5, 2 * (5 + dy) + 0.5);
      expect(frames[index][5 * 8 + 3]).toBeCloseTo(expected, 2);
    });
  }

  test('gives its calibrated frames, its scan and its faults', async () => {
    const { dataset, frames, warnings } = await readFrames(FIXTURE);
    const shifts = [
      { dx: 0, dy: 0 },
      { dx: 0.5, dy: 0 },
      { dx: 0, dy: 0.5 },
    ];
    expect(dataset.scan).toMatchObject({ factor: 2, shifts, optics: { fillFactor: 1 } });
    expectRamp(frames, shifts);
    expect(warnings).toEqual(['The capture 0002-capture lacks 1 of 4 frames, at 1 position.']);
    const { facts, settings } = await describeCapture(path.join(FIXTURE, 'items', '0002-capture'));
    expect(facts).toContainEqual(['Faults', '1 disconnection']);
    expect(settings.rows).toContainEqual(['Light', 'Exposure', 1, 'ms', '1 ms']);
    expect(settings.rows).toContainEqual(['Readout', 'Coefficients read', 1, '', '100%']);
    expect((await readFrames(FIXTURE, { select: '2-3' })).dataset.scan.shifts).toEqual(
      shifts.slice(1),
    );
  });

  test('resumes, though the scene’s file is gone', async () => {
    cpSync(FIXTURE, inScratch('copy'), { recursive: true });
    await resume(inScratch('copy', 'items', '0002-capture'));
    const { dataset, frames } = await readFrames(inScratch('copy'));
    expect(frames).toHaveLength(4);
    expectRamp(frames, dataset.scan.shifts);
  });

  test.each([
    ['"version": 1', '"version": 3', /format version 3.*update Resolvent/],
    ['"readingCount": 64', '"readingCount": -1', /capture.json is damaged.*readingCount/],
    ['"width": 8', '"width": 400000000', /capture.json is damaged/],
  ])('is refused once %s becomes %s', async (before, after, message) => {
    cpSync(FIXTURE, inScratch('edited'), { recursive: true });
    const file = inScratch('edited', 'items', '0002-capture', 'capture.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace(before, after));
    await expect(readFrames(inScratch('edited'))).rejects.toThrow(message);
  });
});
