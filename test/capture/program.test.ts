import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { standardDeviation } from '../../main/core/numeric/statistics';
import { createPlan } from '../../main/core/scan/plan';
import { programOfCommand, programOfFile } from '../../main/lab/capture/device/program/command';
import { StoredCapture } from '../../main/lab/capture/storage/stored-capture';
import { openLab } from '../../main/lab/services/lab';
import { Session } from '../../main/lab/session/session';
import { BUNDLE_FOLDER, resolvent, resolventJson, scratchFolder } from '../support/cli';
import { capture, readFrames, resume, sessionOpener } from './support';

const inScratch = scratchFolder();
const openSession = sessionOpener(inScratch);
const SCRIPT = path.join(import.meta.dirname, 'ramp-device.mjs');
const FIXTURE = path.join(import.meta.dirname, 'fixtures', 'capture-v2');
const SCAN = createPlan(2, 'raster');

const device = (...words) => ({ file: process.execPath, words: [SCRIPT, ...words.map(String)] });
const request = (settings = {}, rest = {}) => ({
  driver: 'program',
  settings: { size: '8x8', ...settings },
  ...rest,
});

/** Checks every cell of every frame against the ramp that the device sees. */
async function expectRamp(folder, count, { level = 1, dark = 3 } = {}) {
  const { dataset, frames } = await readFrames(folder);
  expect(frames).toHaveLength(count);
  frames.forEach((frame, index) => {
    const { dx, dy } = dataset.scan?.shifts[index] ?? { dx: 0, dy: 0 };
    const ramp = (cell) => (cell % 8) + dx + 2 * (Math.floor(cell / 8) + dy) + dark;
    expect(Math.max(...frame.map((value, at) => Math.abs(value / level - ramp(at))))).toBeLessThan(
      1e-4,
    );
  });
}

describe('a program as a device', () => {
  test.each([
    [1e-19, { order: 'cake-cutting' }],
    [1e20, { order: 'sequency', layout: 'separable' }],
  ])('scans with readings of %d, in %j', async (level, settings) => {
    const scan = request(settings, { plan: SCAN });
    const taken = await capture(await openSession(), scan, device(level));
    expect([taken.warnings, taken.capture.deviceName]).toEqual([[], 'Ramp']);
    await expectRamp(taken.folder, 4, { level });
  });

  test('has its scan timed by the clock, without the break before a resume', async () => {
    const session = await openSession();
    const { folder } = await capture(session, request({ rate: 25 }, { plan: SCAN }), device());
    const taken = await StoredCapture.open(folder, 'all');
    expect((await readFrames(folder)).dataset.scan.duration).toBe(taken.seconds);
    expect(taken.seconds).toBeGreaterThan(0.1);

    const [first, second, ...rest] = taken.frames;
    const at = (seconds) => new Date(1000 * seconds).toISOString();
    const timed = (frame, seconds) => ({ ...frame, time: 1000 * seconds });
    const resumed = Object.assign(taken, {
      events: [0, 500].map((start) => ({ kind: 'started', at: at(start) })),
      frames: [timed(first, 2), timed(second, 4), timed(rest[0], 503), timed(rest[1], 505)],
    });
    expect(resumed.seconds).toBe(9);
  });

  test('has a partial frame smoothed by the noise that the user states', async () => {
    const session = await openSession();
    const contrastWith = async (settings) => {
      const { folder } = await capture(session, request({ share: 0.5, ...settings }), device());
      return standardDeviation((await readFrames(folder)).frames[0]);
    };
    const smoothed = await contrastWith({ noise: 100 });
    expect(smoothed).toBeLessThan(0.95 * (await contrastWith({})));
    expect((await contrastWith({ noise: 100, scale: 8 })) / 8).toBeCloseTo(smoothed, 3);
  });

  test('is told the scale that readings beyond single precision need', async () => {
    const session = await openSession();
    const { warnings } = await capture(session, request(), device(1e-60));
    expect(warnings[0]).toMatch(/scale=1e57\./);
    const { folder } = await capture(session, request({ scale: 1e57 }), device(1e-60));
    await expectRamp(folder, 1, { level: 1e-3 });
  });

  test.concurrent.each([
    ['die', 'disconnect', /exit code 7.*the cable came out/],
    ['short', 'device-error', /sent 63 values, but a frame has 64/],
    ['nan', 'device-error', /“NaN” as value 2/],
    ['huge', 'device-error', /“Infinity” as value 1/],
    ['garbled', 'device-error', /“\{'values': \[\]\}”, which is not JSON/],
    ['error', 'device-error', /answered "read" with an error: the lamp is off/],
    ['endless', 'device-error', /no line break/],
  ])('keeps the earlier frames after the fault "%s"', async (fault, stopReason, message) => {
    const session = await Session.openOrCreate(inScratch(fault));
    const taken = await capture(session, request({}, { plan: SCAN }), device(1, 2, fault));
    await session.close();
    expect([taken.stopReason, taken.warnings[0]]).toEqual([
      stopReason,
      expect.stringMatching(message),
    ]);
    await expectRamp(taken.folder, 2);
  });

  test('is ended when it hangs, with what it printed last', async () => {
    const settings = { frames: 3, timeout: 1 };
    const taken = await capture(await openSession(), request(settings), device(1, 2, 'hang'));
    const [, id] = /stalled.*did not answer "read".*process (\d+)/.exec(taken.warnings.join());
    expect(() => process.kill(Number(id), 0)).toThrow(/ESRCH/);
    await expectRamp(taken.folder, 2);
  });

  test('has its chatter passed over, but not a second reply', async () => {
    const [session, scan] = [await openSession(), request({}, { plan: SCAN })];
    const chatty = await capture(session, scan, device(1, 1, 'chatter'));
    expect(chatty.warnings).toEqual([expect.stringContaining('“Vendor SDK 3.1”')]);
    await expectRamp(chatty.folder, 4);
    const doubled = await capture(session, scan, device(1, 1, 'twice'));
    expect(doubled.warnings[0]).toMatch(/unasked/);
    await expectRamp(doubled.folder, 2);
  });

  test('with no shutter or stage calibrates only by hand, and cannot scan', async () => {
    const [session, bare] = [await openSession(), device(1, Infinity, 'bare')];
    const dark = (settings) => request({ calibrationFrames: 2, ...settings }, { subject: 'dark' });
    await expect(capture(session, dark(), bare)).rejects.toThrow(/cover the sensor.*byHand/);
    expect(session.items).toEqual([]);
    await capture(session, dark({ byHand: true }), bare);
    const { warnings, folder } = await capture(session, request({}, { plan: SCAN }), bare);
    expect(warnings[0]).toMatch(/does not know "move"/);
    await expectRamp(folder, 1, { dark: 0 });
  });

  test('that cannot start is bad input, and leaves no capture', async () => {
    const session = await openSession();
    const missing = { file: inScratch('absent'), words: [] };
    await expect(capture(session, request(), missing)).rejects.toThrow(/absent.*not found/);
    expect(session.items).toEqual([]);
  });
});

// The fixture is a 2 × 2 scan of the ramp in microvolts, after a dark and a flat. The program died before
// the last position. It must stay readable as it is, so never regenerate it.
describe('a capture stored in version 2', () => {
  const calibrated = { level: 1e-6, dark: 0 };

  test('opens, and resumes only with a program that the user gives', async () => {
    await expectRamp(FIXTURE, 3, calibrated);
    cpSync(FIXTURE, inScratch('copy'), { recursive: true });
    const folder = inScratch('copy', 'items', '0003-capture');
    await expect(resume(folder)).rejects.toThrow(/only you can start one.*--program/);
    await resume(folder, device(1e-6));
    await expectRamp(folder, 4, calibrated);
    for (const name of ['capture.json', 'events.jsonl', 'item.json']) {
      expect(readFileSync(path.join(folder, name), 'utf8')).not.toContain('ramp-device');
    }
  });
});

test('the page can run only a program that the host has granted', async () => {
  const options = { home: inScratch('home'), bundleFolder: BUNDLE_FOLDER, program: device() };
  const lab = await openLab(options);
  const start = (choices) => lab.call('capture.start', { ...request(), ...choices });
  try {
    const opened = lab.grants.issue(SCRIPT, 'read').token;
    for (const program of [undefined, SCRIPT, opened]) {
      expect((await start({ program })).failure.field).toBe('program');
    }
    expect((await start({ settings: { program: SCRIPT } })).ok).toBe(false);
    const { program } = (await lab.call('capture.setup', {})).value;
    expect((await start({ program: program.token })).value.stopReason).toBe('finished');
  } finally {
    await lab.close();
  }
});

describe.skipIf(process.platform === 'win32')('naming a program', () => {
  test('splits a command as a shell would, and expands nothing', () => {
    const command = String.raw`my\ python 'a "b"'"'" "c \"d\" \e" '' $HOME* '|'`;
    expect(programOfCommand(command)).toEqual({
      file: 'my python',
      words: [`a "b"'`, String.raw`c "d" \e`, '', '$HOME*', '|'],
    });
    expect(() => programOfCommand('python3 "a')).toThrow(/quotation mark/);
    expect(() => programOfCommand('a 2> log')).toThrow(/no shell/);
    expect(() => programOfCommand(' ')).toThrow(/empty/);
  });

  test('runs a chosen file by its own first line, or else by its ending', () => {
    const [script, notes] = [inScratch('bench.py'), inScratch('notes.txt')];
    for (const file of [script, notes]) writeFileSync(file, '#!/usr/bin/env python3\n');
    expect(programOfFile(script)).toEqual({
      file: 'python3',
      words: [script],
      folder: inScratch(),
    });
    chmodSync(script, 0o755);
    expect(programOfFile(script)).toMatchObject({ file: script, words: [] });
    expect(() => programOfFile(notes)).toThrow(/notes.txt cannot be run/);
  });
});

const hasPython = spawnSync('python3', ['--version']).status === 0;

test.skipIf(!hasPython)(
  'the Python example calibrates and scans from the command line',
  async () => {
    const example = path.resolve(import.meta.dirname, '../../examples/photodiode-bench.py');
    const words = ['capture', '--program', `python3 "${example}"`, '--size', '8x8', '--calibrate'];
    const scan = [
      ...words,
      '--set',
      'calibrationFrames=2',
      '--scan',
      2,
      '-o',
      inScratch('example'),
    ];
    expect(await resolventJson(...scan)).toMatchObject({ device: 'Example bench', warnings: [] });
    const { frames } = await readFrames(inScratch('example'));
    const expected = 0.5 + 0.5 * Math.cos(25 * Math.hypot(2.5 / 8 - 0.5, 1 / 8 - 0.5));
    expect(frames[1][8 + 2]).toBeCloseTo(expected, 1);
    expect((await resolvent(...scan, '--set', 'byHand=true')).stderr).toMatch(/leaves no time/);
  },
);
