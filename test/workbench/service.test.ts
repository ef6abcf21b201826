import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unwrap } from '../../main/api/failure';
import { seriesOf } from '../../main/core/data/dataset';
import { standardDeviation } from '../../main/core/numeric/statistics';
import { readDataset, readRecipe, writeDataset } from '../../main/formats';
import { openLab } from '../../main/lab/services/lab';
import { BUNDLE_FOLDER, scratchFolder } from '../support/cli';
import { relativeError } from '../support/planes';
import { writeSpecimen } from './specimen';

const scratch = scratchFolder();
const quiet = { warn: () => undefined };
let lab, specimen, draft, result;
let jobCount = 0;

const call = async (route, request = {}) => unwrap(await lab.call(route, request));
const start = (route, request) => call(route, { job: `job-${++jobCount}`, ...request });
const token = (file, access = 'read') => lab.grants.issue(scratch(file), access).token;
const add = (...files) => call('source.add', { tokens: files.map((file) => token(file)) });
const samplesOf = (view) => view.picture.overview.raster.channels[0];
const itemCount = async () => (await call('session.view')).items.length;

beforeAll(async () => {
  lab = await openLab({ home: scratch('home'), bundleFolder: BUNDLE_FOLDER, threads: 1 });
  specimen = await writeSpecimen(scratch('blurred.png'), scratch('psf.csv'));
  const inputs = { data: await add('blurred.png'), psf: await add('psf.csv') };
  draft = {
    operation: 'restore',
    method: 'richardson-lucy',
    parameters: { iterations: 40 },
    inputs,
  };
  result = await start('draft.run', { draft });
});
afterAll(() => lab.close());

describe('a run', () => {
  test('is stored, with its input as its before', async () => {
    const after = samplesOf(await call('data.view', { of: result }));
    const before = samplesOf(await call('data.view', { of: result, before: true }));
    expect(before).toEqual(specimen.blurred);
    expect(after.buffer).toBeInstanceOf(ArrayBuffer);
    expect(relativeError(after, specimen.truth)).toBeLessThan(
      relativeError(before, specimen.truth) / 3,
    );
  });

  test('gives back its draft and its command line', async () => {
    const details = await call('result.details', { id: result });
    expect(details.draft).toEqual(draft);
    expect(details.commandLine).toMatch(
      /^resolvent restore .*blurred\.png.* --psf .*psf\.csv.* --iterations 40 -o result\.npy$/,
    );
  });

  test('leaves a residual far smaller than the blur that it removed', async () => {
    const region = { left: 0, top: 0, width: 96, height: 96 };
    const { tile } = await call('data.derive', {
      data: { of: result },
      derivation: 'residual',
      region,
    });
    const removed = specimen.truth.map((value, index) => value - specimen.blurred[index]);
    expect(standardDeviation(tile.raster.channels[0])).toBeLessThan(
      standardDeviation(removed) / 10,
    );
  });

  test('can be cancelled, and then leaves nothing', async () => {
    const count = await itemCount();
    const stop = lab.listen(({ job, fraction }) => fraction > 0 && call('job.cancel', { job }));
    const endless = { ...draft, parameters: { iterations: 100_000 } };
    await expect(start('draft.run', { draft: endless })).rejects.toThrow('Cancelled');
    stop();
    const [{ place }] = await call('session.list');
    expect(readdirSync(path.join(place, 'items'))).toHaveLength(count);
  });

  test('names the field at fault', async () => {
    const failureOf = async (changes) =>
      (await lab.call('draft.run', { job: 'bad', draft: { ...draft, ...changes } })).failure;
    expect(await failureOf({ parameters: { iterations: -1 } })).toMatchObject({
      kind: 'input',
      field: 'iterations',
    });
    writeFileSync(scratch('empty.csv'), '');
    const inputs = { ...draft.inputs, psf: await add('empty.csv') };
    expect(await failureOf({ inputs })).toMatchObject({ kind: 'input', field: 'psf' });
  });
});

describe('a preview', () => {
  test('equals the run, and stores nothing', async () => {
    const count = await itemCount();
    const { view, whole } = await start('draft.preview', { draft });
    expect(samplesOf(view)).toEqual(samplesOf(await call('data.view', { of: result })));
    expect([whole, await itemCount()]).toEqual([true, count]);
  });

  test('of a region has its place in the whole', async () => {
    const region = { left: 40, top: 36, width: 20, height: 10 };
    const { view, whole, id } = await start('draft.preview', { draft, region });
    expect([whole, view.shape.width, view.picture.overview.region]).toEqual([false, 96, region]);
    const tileOf = async (of) =>
      (await call('data.tile', { data: { of }, region })).raster.channels[0];
    expect(relativeError(await tileOf(id), await tileOf(result))).toBeLessThan(0.02);
  });

  test('drops the one before it', async () => {
    const stale = start('draft.preview', {
      draft: { ...draft, parameters: { iterations: 100_000 } },
    });
    const outcomes = await Promise.allSettled([stale, start('draft.preview', { draft })]);
    expect(outcomes).toMatchObject([
      { reason: { name: 'CancelledError' } },
      { status: 'fulfilled' },
    ]);
  });
});

describe('a source', () => {
  test('is added once', async () => {
    expect(await add('blurred.png')).toBe(draft.inputs.data);
  });

  test('is read again when its options or its file change', async () => {
    writeFileSync(scratch('table.csv'), 'x,a,b\n1,10,20\n2,11,21\n3,12,22\n');
    const id = await add('table.csv');
    const values = async () => [...(await call('data.view', { of: id })).spectrum.y];
    expect(await values()).toEqual([10, 11, 12]);
    await call('source.configure', { id, options: { columns: '1,3' } });
    expect(await values()).toEqual([20, 21, 22]);
    writeFileSync(scratch('table.csv'), 'x,a,b\n1,10,5\n2,11,6\n3,12,7\n');
    expect(await values()).toEqual([5, 6, 7]);
    rmSync(scratch('table.csv'));
    await expect(values()).rejects.toThrow(/table\.csv/);
  });

  test('whose first column is no axis is a table', async () => {
    writeFileSync(scratch('pairs.csv'), 'plus,minus\n9,1\n4,6\n7,3\n2,8\n');
    const { shape, table } = await call('data.view', { of: await add('pairs.csv') });
    expect([shape.kind, table.names]).toEqual(['table', ['plus', 'minus']]);
  });

  test('too large to send is sent reduced, and in true pixels where asked', async () => {
    const [width, height] = [5000, 6];
    const channels = [Uint16Array.from({ length: width * height }, (_, index) => index % width)];
    await writeDataset(
      scratch('wide.npy'),
      { kind: 'image', raster: { width, height, channels }, metadata: {} },
      quiet,
    );
    const data = { of: await add('wide.npy') };
    const { overview, range } = (await call('data.view', data)).picture;
    expect([overview.step, overview.raster.channels[0][1], range]).toEqual([
      3,
      4,
      { low: 0, high: 4999 },
    ]);
    const tile = await call('data.tile', {
      data,
      region: { left: 4998, top: 2, width: 9, height: 1 },
    });
    expect(tile.raster.channels[0]).toEqual(Uint16Array.of(4998, 4999));
  });
});

describe('export', () => {
  test('writes every format on offer, and the exact ones exactly', async () => {
    const expected = samplesOf(await call('data.view', { of: result }));
    const formats = await call('item.formats', { id: result });
    expect(formats.map(({ extensions }) => extensions[0])).toEqual(
      expect.arrayContaining(['tif', 'fits', 'npy', 'png', 'jpg', 'csv']),
    );
    for (const {
      extensions: [ending],
    } of formats) {
      const warnings = await start('item.export', {
        id: result,
        token: token(`out.${ending}`, 'write'),
      });
      const { raster } = await readDataset([scratch(`out.${ending}`)], quiet);
      if (['png', 'jpg'].includes(ending))
        expect([raster.width, warnings.length > 0]).toEqual([96, true]);
      else expect(Float32Array.from(raster.channels[0])).toEqual(expected);
    }
    expect(await readRecipe(scratch('out.tif'))).toMatchObject({ method: 'richardson-lucy' });
  });

  test('needs a grant to write, and never replaces a source', async () => {
    await expect(start('item.export', { id: result, token: token('other.npy') })).rejects.toThrow(
      /not chosen to write/,
    );
    expect(existsSync(scratch('other.npy'))).toBe(false);
    const bytes = readFileSync(scratch('blurred.png'));
    await expect(
      start('item.export', { id: result, token: token('blurred.png', 'write') }),
    ).rejects.toThrow(/input/);
    expect(readFileSync(scratch('blurred.png'))).toEqual(bytes);
  });
});

test('combined frames keep one frame and the mean as their before, with captions', async () => {
  const frames = [3, 4, 8].map((level) => ({
    width: 8,
    height: 8,
    channels: [Float32Array.from({ length: 64 }, (_, at) => level * at)],
  }));
  await writeDataset(scratch('frames.npy'), seriesOf(frames), quiet);
  const inputs = { data: await add('frames.npy') };
  const draft = { operation: 'series', method: 'mean', parameters: {}, inputs };
  const [stored, preview] = [
    await start('draft.run', { draft }),
    await start('draft.preview', { draft }),
  ];
  for (const of of [stored, preview.id]) {
    const frame = await call('data.view', { of, before: true });
    const mean = await call('data.view', { of, before: 'mean' });
    expect([frame.metadata.caption, samplesOf(frame)[1]]).toEqual(['frame 2 of 3', 4]);
    expect([mean.metadata.caption, samplesOf(mean)[1]]).toEqual(['mean of 3 frames', 5]);
  }
  await expect(call('data.view', { of: result, before: 'mean' })).rejects.toThrow(/no mean/);
});

test('a before that has changed on disk says so', async () => {
  const later = new Date(Date.now() + 60_000);
  utimesSync(scratch('blurred.png'), later, later);
  const { warnings } = await call('data.view', { of: result, before: true });
  expect(warnings).toEqual([expect.stringContaining('modified after')]);
});

test('a result feeds another run, and the chain survives a move of the session', async () => {
  const inputs = { data: result };
  const onward = await start('draft.run', {
    draft: { operation: 'simulate', parameters: { noise: 1 }, inputs },
  });
  const [{ place }] = await call('session.list');
  await call('session.create', { name: 'Another' });
  cpSync(place, scratch('moved'), { recursive: true });
  rmSync(place, { recursive: true });
  await call('session.open', { token: token('moved') });
  expect((await call('result.details', { id: onward })).draft.inputs).toEqual(inputs);
  expect(samplesOf(await call('data.view', { of: onward, before: true }))).toEqual(
    samplesOf(await call('data.view', { of: result })),
  );
});

test('there is an example of each kind of job, and each one runs', async () => {
  const { operations, examples } = await call('catalogue');
  await call('session.create', { name: 'Examples' });
  // The window's own test runs the first.
  for (const { name } of examples.slice(1)) {
    const id = await start('example.run', { name });
    const { metrics, metricsBefore } = (await call('result.details', { id })).summary;
    if (metricsBefore) expect(metrics.psnr, name).toBeGreaterThan(metricsBefore.psnr + 3);
  }
  const used = (await call('session.view')).items.flatMap(({ operation }) => operation ?? []);
  // Cropping recovers nothing, so there is nothing to show of it.
  expect(new Set([...used, 'crop'])).toEqual(new Set(operations.map(({ name }) => name)));
});
