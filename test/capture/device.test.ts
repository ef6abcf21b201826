import { describe, expect, test } from 'vitest';
import { countFaults } from '../../main/api/capture';
import { encodeFrame, parseFrame } from '../../main/core/device/frame';
import { distance, norm } from '../../main/core/numeric/statistics';
import { createPlan } from '../../main/core/scan/plan';
import { Acquisition } from '../../main/lab/capture/acquisition/acquisition';
import { ThreadedDriver } from '../../main/lab/capture/device/threaded-driver';
import { simulator } from '../../native-sim/device';
import { BUNDLE_FOLDER, scratchFolder } from '../support/cli';
import { capture, evenScene, ORIGIN, PERFECT, readFrames, resume, sessionOpener } from './support';

const openSession = sessionOpener(scratchFolder());
const SMALL = { ...PERFECT, size: '16x16' };
const plan = createPlan(4);
const burstOf = (count) => ({ subject: 'scene', count, firstSequence: 10, station: 2 });

describe('the driver on its thread', () => {
  async function openDriver(settings) {
    const driver = new ThreadedDriver('simulator', BUNDLE_FOLDER);
    expect((await driver.status()).state).toBe('closed');
    await driver.open();
    await driver.configure({ size: '8x8', ...settings }, evenScene());
    return driver;
  }

  test('answers every verb, and numbers its frames', async () => {
    const driver = await openDriver({ stageStep: 0.1 });
    const position = await driver.move({ dx: 0.26, dy: -0.74 });
    expect(position).toEqual({ dx: 0.3, dy: -0.7 });
    const frames = [];
    await driver.start(burstOf(3), async (bytes) => void frames.push(parseFrame(bytes)));
    expect(frames).toMatchObject(
      [10, 11, 12].map((sequence) => ({ sequence, station: 2, position })),
    );
    expect(await driver.status()).toEqual({ state: 'ready', position });
    await expect(driver.configure({ size: '3x3' }, evenScene())).rejects.toThrow(
      /cannot have the size/,
    );
    await driver.close();
  });

  test('waits for a slow consumer, and loses nothing', async () => {
    const driver = await openDriver({});
    const sequences = [];
    await driver.start(burstOf(Infinity), async (bytes) => {
      sequences.push(parseFrame(bytes).sequence);
      if (sequences.length > 1) return;
      // Many round trips, in which a device that did not wait would send many frames.
      for (let trip = 0; trip < 50; trip++) expect((await driver.status()).state).toBe('running');
      expect(sequences).toEqual([10]);
      await driver.stop();
    });
    expect(sequences).toEqual([10, 11]);
    await driver.close();
  });

  test('keeps to a frame rate', async () => {
    const driver = simulator.create();
    await driver.open();
    const start = performance.now();
    await driver.configure({ size: '8x8', rate: 100 }, evenScene());
    await driver.start(burstOf(10), async () => undefined);
    expect(performance.now() - start).toBeGreaterThan(95);
  });
});

describe('faults', () => {
  async function expectWholeScan(folder) {
    const reference = await capture(await openSession(), { settings: SMALL, plan });
    const [whole, resumed] = [await readFrames(reference.folder), await readFrames(folder)];
    expect(resumed.warnings).toEqual([]);
    expect(resumed.dataset.scan.shifts).toEqual(plan.positions);
    resumed.frames.forEach((frame, index) => {
      expect(distance(frame, whole.frames[index]) / norm(frame)).toBeLessThan(1e-6);
    });
  }

  test.each([
    ['dropped', { dropRate: 0.3 }, /dropped \d+ frames/],
    ['corrupt', { corruptRate: 0.3 }, /rejected \d+ corrupt frames/],
  ])('%s frames are reported, left out and taken again', async (kind, fault, message) => {
    const first = await capture(await openSession(), { settings: { ...SMALL, ...fault }, plan });
    const { faults, stored, missingStations } = first.capture;
    expect(first.stopReason).toBe('finished');
    expect(stored).toBeLessThan(16);
    expect(countFaults(faults)).toEqual({ dropped: 0, corrupt: 0, [kind]: 16 - stored });
    expect(faults.map(({ station }) => station)).toEqual(missingStations);
    expect(first.warnings.join()).toMatch(message);
    const kept = plan.positions.filter((_, station) => !missingStations.includes(station));
    expect((await readFrames(first.folder)).dataset.scan.shifts).toEqual(kept);
    for (let round = 0; round < 8; round++) {
      if ((await resume(first.folder)).capture.stored === 16) break;
    }
    await expectWholeScan(first.folder);
  });

  test.each([
    ['stall', { stallAfter: 5, timeout: 1.5 }, /has stalled/],
    ['disconnect', { disconnectAfter: 5 }, /has disconnected/],
  ])('a %s keeps what came before, and the scan resumes', async (kind, fault, message) => {
    const first = await capture(await openSession(), { settings: { ...SMALL, ...fault }, plan });
    expect(first.capture).toMatchObject({
      stored: 5,
      stopReason: kind,
      faults: [{ kind, station: 5 }],
    });
    expect(first.warnings[0]).toMatch(message);
    expect(first.warnings[1]).toMatch(/lacks 11 of 16 frames, at 11 positions/);
    expect((await readFrames(first.folder)).frames).toHaveLength(5);
    expect(await resume(first.folder)).toMatchObject({ stopReason: 'finished', warnings: [] });
    await expectWholeScan(first.folder);
  });

  test('within a long burst, every frame is either stored or reported', async () => {
    const settings = { size: '8x8', frames: 400, dropRate: 0.2, corruptRate: 0.2 };
    const { stored, faults } = (await capture(await openSession(), { settings })).capture;
    const { dropped, corrupt } = countFaults(faults);
    expect(stored + dropped + corrupt).toBe(400);
    expect(Math.abs(dropped - 80)).toBeLessThan(30);
    expect(Math.abs(corrupt - 64)).toBeLessThan(30);
  });

  test('settings that the device refuses leave no empty capture behind', async () => {
    const session = await openSession();
    const settings = { size: '8x8', medium: 'air', turbulence: 60, cutoff: 0.05 };
    await expect(capture(session, { settings })).rejects.toThrow(/spreads a point too widely/);
    expect(session.items).toEqual([]);
  });

  test('a stage that cannot reach the plan is reported, and its own positions are kept', async () => {
    const request = { settings: { ...SMALL, stageStep: 0.25 }, plan: createPlan(3) };
    const { warnings, folder } = await capture(await openSession(), request);
    expect(warnings).toEqual([
      expect.stringMatching(/missed the planned positions by up to 0.083/),
    ]);
    expect((await readFrames(folder)).dataset.scan.shifts[1]).toEqual({ dx: 0.25, dy: 0 });
  });
});

describe('accounting for a driver that misbehaves', () => {
  const profile = simulator.profile({ size: '8x8' });
  const frameOf = (sequence, readings = new Int32Array(64)) =>
    encodeFrame({
      sequence,
      station: 0,
      time: 0,
      position: ORIGIN,
      saturatedCells: 0,
      clippedReadings: 0,
      readings,
    });

  async function acquire(verbs, store = async () => undefined) {
    const nothing = async () => undefined;
    const driver = {
      open: nothing,
      configure: nothing,
      move: nothing,
      close: nothing,
      status: nothing,
      ...verbs,
    };
    const visits = [{ station: 0, position: ORIGIN, count: 3 }];
    const programme = {
      device: {},
      profile,
      subject: 'scene',
      visits,
      firstSequence: 0,
      timeout: 0.05,
    };
    const seen = [];
    const receiver = {
      frame: ({ sequence }) => store().then(() => void seen.push(sequence)),
      fault: ({ kind }) => seen.push(kind),
    };
    return { ...(await new Acquisition(driver, programme, receiver).run()), seen };
  }

  const sending = (frames) => ({
    async start(_, sink) {
      for (const frame of frames) await sink(frame);
    },
  });

  test('repeated frames and frames of the wrong size are not stored', async () => {
    const frames = [frameOf(0), frameOf(0), frameOf(1, new Int32Array(5)), frameOf(2)];
    expect((await acquire(sending(frames))).seen).toEqual([0, 'corrupt', 'corrupt', 'dropped', 2]);
  });

  test('a stage that never arrives is a stall, but a slow disk is not', async () => {
    expect((await acquire({ move: () => new Promise(() => undefined) })).stopReason).toBe('stall');
    const slowDisk = () => new Promise((resolve) => setTimeout(resolve, 120));
    const { stopReason, seen } = await acquire(sending([0, 1, 2].map((n) => frameOf(n))), slowDisk);
    expect([stopReason, seen]).toEqual(['finished', [0, 1, 2]]);
  });
});
