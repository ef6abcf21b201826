import { writeFileSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { rasterOf } from '../../main/core/data/raster';
import { CancelledError, InputError } from '../../main/core/input-error';
import { localContext } from '../../main/core/framework/context';
import { SERIES_METHODS } from '../../main/core/operations/series/methods';
import { drawScene } from '../../native-sim/scenes';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';
import { randomPlane } from '../support/planes';
import { combine, framesOf, mapFrames } from './support';

const scratch = scratchFolder();
const METHODS = SERIES_METHODS.map(({ name }) => name);
const MEAN = { method: 'mean' };
let frames;
beforeAll(async () => {
  frames = await framesOf(drawScene('tangram:40x32'), 'shifts', {
    frames: 8,
    jitter: 0.5,
    noise: 0.01,
  });
});

const withThird = (frame) => [...frames.slice(0, 2), frame, ...frames.slice(2)];
const changed = (change) => mapFrames([frames[0]], change)[0];

it('refuses one frame, and frames of different sizes, by name', async () => {
  await expect(combine([frames[0]])).rejects.toThrow(/only one frame \(frame 1\).*restore/);
  await expect(combine(withThird(rasterOf([randomPlane(32, 32)])))).rejects.toThrow(
    /frame 3 is 32 × 32.*frame 1 is 40 × 32/,
  );
});

it('refuses a series with fewer than two usable frames', async () => {
  await expect(combine([frames[0], changed(() => 0)])).rejects.toThrow(
    /frame 2 cannot be used \(it is blank\)/,
  );
  await expect(combine(mapFrames(frames, () => 5))).rejects.toThrow(InputError);
});

it.each([
  ['blank', () => 0, 'blank'],
  ['all NaN', () => NaN, 'NaN'],
  ['overexposed', (value) => 50 * value, 'unlike'],
  ['inverted', (value) => 1 - value, 'unlike'],
  ['spiked', (value, at) => (at === 99 ? 1e9 : value), 'unlike'],
])('leaves out a frame that is %s, and names it', async (_, change, reason) => {
  const { planes, warnings, summary } = await combine(withThird(changed(change)), MEAN);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`frame 3: .*${reason}`))]);
  expect(summary).toMatchObject({ frames: 9, framesUsed: 8, framesRejected: [3] });
  expect(planes).toEqual((await combine(frames, MEAN)).planes);
});

it('leaves out a frame that cannot be read', async () => {
  const frame = async (index) =>
    index === 4 ? Promise.reject(new InputError('It is cut short.')) : frames[index];
  const { summary, warnings } = await combine(frames, MEAN, {
    data: { ...seriesOf(frames), frame },
  });
  expect(summary.framesRejected).toEqual([5]);
  expect(warnings).toEqual([expect.stringMatching(/frame 5: It is cut short/)]);
});

it('refuses a calibrator that is no star, and a PSF that is no PSF', async () => {
  await expect(combine(frames, {}, { calibrator: seriesOf(frames) })).rejects.toThrow(/one star/);
  await expect(combine(frames, { parameters: { psf: 'blurry' } })).rejects.toThrow(InputError);
});

it.each(METHODS)('gives a finite result by %s for awkward series', async (method) => {
  const tiny = [1, 2].map((seed) => rasterOf([randomPlane(9, 8, seed)]));
  const spot = changed((_, at) => Number(at === 16 * 40 + 20));
  const holed = withThird(changed((value, at) => (at % 50 ? value : NaN))).slice(0, 4);
  const cancelling = [frames[0], changed((value) => -value)];
  for (const series of [tiny, [frames[0], frames[0]], [spot, spot], holed, cancelling]) {
    const { planes, summary, figures } = await combine(series, { method });
    const pictures = figures.filter(({ kind }) => kind === 'picture').map(({ plane }) => plane);
    for (const { data } of [...planes, ...pictures]) expect(data.every(Number.isFinite)).toBe(true);
    expect(JSON.stringify(summary)).not.toContain('null');
  }
});

it.each(METHODS)('reports rising progress by %s, and stops when cancelled', async (method) => {
  const shares = [];
  await combine(
    frames,
    { method },
    {},
    { ...localContext(), progress: (share) => shares.push(share) },
  );
  expect(shares.every((share, at) => share >= (shares[at - 1] ?? 0) - 1e-9 && share <= 1)).toBe(
    true,
  );
  let calls = 0;
  const progress = () => {
    if (++calls === Math.floor(0.6 * shares.length)) throw new CancelledError();
  };
  await expect(combine(frames, { method }, {}, { ...localContext(), progress })).rejects.toThrow(
    CancelledError,
  );
});

it('gives the same result on the command line with one thread and with two', async () => {
  const file = scratch('water.npy');
  await resolventJson(
    'simulate',
    'scene:tangram:48',
    '--method',
    'water',
    '--frames',
    20,
    '-o',
    file,
  );
  const run = (threads) =>
    resolventJson('series', file, '--truth', 'scene:tangram:48', '--threads', threads);
  const [one, two] = [await run(1), await run(2)];
  expect(two.metrics).toEqual(one.metrics);
  expect(one.metrics.psnr).toBeGreaterThan(one.metricsBefore.psnr + 2);
});

it('names a lone file, and leaves a cut-off file out of several', async () => {
  const [whole, cut] = [scratch('whole.npy'), scratch('cut.npy')];
  await resolventJson('simulate', 'scene:tangram:16', '-o', whole);
  const bytes = readFileSync(whole);
  writeFileSync(cut, bytes.subarray(0, 300));
  writeFileSync(scratch('again.npy'), bytes);
  const { status, stderr } = await resolvent('series', whole, '-o', scratch('out.npy'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('one frame (whole.npy)')]);
  const summary = await resolventJson(
    'series',
    whole,
    cut,
    scratch('again.npy'),
    '--method',
    'mean',
  );
  expect(summary).toMatchObject({ framesUsed: 2, warnings: [expect.stringContaining('cut.npy')] });
});
