import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { SAMPLE_ARRAYS } from '../../main/core/data/raster';
import { summariseSession } from '../../main/lab/services/session-commands';
import { CurrentSession } from '../../main/lab/session/current-session';
import { readSession } from '../../main/lab/session/read-session';
import { addResult, readResult } from '../../main/lab/session/results';
import { Session } from '../../main/lab/session/session';
import { hashSource, openSource } from '../../main/lab/sources';
import { scratchFolder } from '../support/cli';

const scratch = scratchFolder();
const FIXTURE = path.join(import.meta.dirname, 'fixtures/version-1');

const source = (name) => ({ kind: 'source', name, source: { paths: [`/data/${name}`] } });
const picture = {
  kind: 'picture',
  id: 'psf',
  title: 'PSF',
  scale: 'linear',
  plane: { width: 2, height: 1, data: Float32Array.of(0.1, 0.9) },
};
const record = {
  recipe: {
    version: 1,
    program: '0.1.0',
    operation: 'restore',
    method: 'wiener',
    parameters: {},
    inputs: {},
  },
  summary: { noise: 0.25 },
  figures: [picture],
  warnings: ['Mind the gap.'],
  seconds: 1,
  finishedAt: '2026-01-01T00:00:00.000Z',
};

async function stored(name, result, before) {
  const session = await Session.openOrCreate(scratch(name));
  const { id } = await addResult(session, { record, outcome: { result, before } }, { name });
  await session.close();
  return session.folderOf(id);
}

describe('a session', () => {
  test('keeps its name, notes and items, and never uses an id twice', async () => {
    const session = await Session.openOrCreate(scratch('kept'), { name: 'Опыт №1' });
    const [first, second] = [
      await session.addItem(source('a')),
      await session.addItem(source('b')),
    ];
    await session.annotate({ notes: 'λ = 633 nm' });
    await session.updateItem(first.id, { notes: 'the good one' });
    await session.removeItem(second.id);
    await session.close();
    const reopened = await Session.open(scratch('kept'));
    expect(reopened.manifest).toMatchObject({ name: 'Опыт №1', notes: 'λ = 633 nm' });
    expect(reopened.items).toEqual([{ ...first, notes: 'the good one' }]);
    expect((await reopened.addItem(source('c'))).id).toBe('0003-source');
    await reopened.close();
  });

  test('gives items that are added at once an id each', async () => {
    const session = await Session.openOrCreate(scratch('crowded'));
    await Promise.all([...'abcde'].map((name) => session.addItem(source(name))));
    await session.close();
    const { items } = await readSession(scratch('crowded'));
    expect(items.map(({ name }) => name).sort()).toEqual([...'abcde']);
  });

  test('keeps nothing of an item that failed to be written', async () => {
    const session = await Session.openOrCreate(scratch('failed'));
    const fill = async (folder) => {
      writeFileSync(path.join(folder, 'half'), '');
      throw new Error('stopped');
    };
    await expect(session.addItem(source('a'), fill)).rejects.toThrow('stopped');
    expect(readdirSync(scratch('failed', 'items'))).toEqual([]);
    await session.close();
  });

  test('is not started among other files', async () => {
    mkdirSync(scratch('photos'));
    writeFileSync(scratch('photos', 'cat.png'), '');
    await expect(Session.openOrCreate(scratch('photos'))).rejects.toThrow(/holds other files/);
    await expect(Session.open(scratch('photos'))).rejects.toThrow(/not a session/);
    expect(readdirSync(scratch('photos'))).toEqual(['cat.png']);
  });

  test('refuses changes once it is closed', async () => {
    const session = await Session.openOrCreate(scratch('closed'), { name: 'Before' });
    await session.close();
    await expect(session.annotate({ name: 'After' })).rejects.toThrow(/is closed/);
    await expect(session.addItem(source('a'))).rejects.toThrow(/is closed/);
    const stored = await readSession(scratch('closed'));
    expect(stored).toMatchObject({ manifest: { name: 'Before' }, items: [] });
  });

  test('leaves the lock of another computer alone, though no such process runs here', async () => {
    await (await Session.openOrCreate(scratch('shared'))).close();
    const claim = scratch('shared', 'writer-other.lock');
    const pid = 2 ** 30;
    writeFileSync(claim, JSON.stringify({ host: `not-${hostname()}`, pid }));
    await expect(Session.open(scratch('shared'))).rejects.toThrow(`on not-${hostname()}`);
    expect(readdirSync(scratch('shared'))).toContain('writer-other.lock');
    writeFileSync(claim, JSON.stringify({ host: hostname(), pid }));
    await (await Session.open(scratch('shared'))).close();
  });

  test('refuses a second writer, lets readers in, and recovers from a killed writer', async () => {
    const contents = `import { Session } from '../../main/lab/session/session';
      Session.openOrCreate(process.argv[2]).then(async (session) => {
        await session.addItem({ kind: 'plan', name: 'whole' });
        await session.addItem({ kind: 'plan', name: 'half' }, () => new Promise(() => {
          console.log('writing');
          setInterval(() => {}, 1000);
        }));
      });`;
    const stdin = { contents, resolveDir: import.meta.dirname };
    buildSync({ stdin, bundle: true, platform: 'node', outfile: scratch('writer.cjs') });
    const writer = spawn(process.execPath, [scratch('writer.cjs'), scratch('locked')]);
    try {
      await once(writer.stdout, 'data');
      await expect(Session.open(scratch('locked'))).rejects.toThrow(`process ${writer.pid}`);
      expect((await readSession(scratch('locked'))).items).toMatchObject([{ name: 'whole' }]);
    } finally {
      writer.kill('SIGKILL');
    }
    await once(writer, 'exit');
    await (await Session.open(scratch('locked'))).close();
    expect(readdirSync(scratch('locked')).sort()).toEqual(['items', 'session.json']);
    expect(readdirSync(scratch('locked', 'items'))).toEqual(['0001-plan']);
  });
});

describe('a result', () => {
  const metadata = { pixelSize: { value: 0.65, unit: 'µm' }, notes: { Camera: 'A' } };

  test.each(Object.keys(SAMPLE_ARRAYS))('keeps a %s image bit for bit', async (type) => {
    const channels = [0, 1, 2].map((c) => SAMPLE_ARRAYS[type].of(c, -1, 1 / 3, 2 ** 31, NaN, -0));
    const image = { kind: 'image', raster: { width: 2, height: 3, channels }, metadata };
    const result = await readResult(await stored(type, image));
    expect(await result.data()).toEqual(image);
    expect(result.record).toEqual(record);
    expect(await result.before()).toBeUndefined();
  });

  test('keeps a spectrum with its axes, and a table as its before', async () => {
    const [x, y] = [Float64Array.of(700.1, 650.2), Float64Array.of(1e-300, Math.PI)];
    const axes = { xAxis: { label: 'λ', unit: 'nm' }, yAxis: { label: 'I' } };
    const spectrum = { kind: 'spectrum', x, y, ...axes, metadata };
    const table = { kind: 'table', names: ['x', 'y', ''], columns: [x, y, x], metadata: {} };
    const result = await readResult(await stored('spectrum', spectrum, table));
    expect([await result.data(), await result.before()]).toEqual([spectrum, table]);
  });

  test('is a source in its own right, with a hash of its samples', async () => {
    const frames = [1, 2, 3].map((n) => ({
      width: 2,
      height: 1,
      channels: [Uint16Array.of(n, 9)],
    }));
    const folder = await stored('series', seriesOf(frames));
    const series = await openSource({ paths: [folder] }, 'auto', { warn: () => undefined });
    expect([series.frameCount, await series.frame(2)]).toEqual([3, frames[2]]);
    const samples = { paths: [path.join(folder, 'data.bin')] };
    expect(await hashSource({ paths: [folder] })).toBe(await hashSource(samples));
  });
});

describe('the stored format', () => {
  const copyOfFixture = (name) => {
    cpSync(FIXTURE, scratch(name), { recursive: true });
    return (...names) => scratch(name, ...names);
  };

  test('version 1 is read', async () => {
    const { manifest, items, damaged } = await readSession(FIXTURE);
    expect([manifest.name, damaged]).toEqual(['Format sample', []]);
    expect(items).toMatchObject([
      { id: '0001-source', source: { paths: ['scene:bars:2x2'] } },
      { id: '0002-result', parent: '0001-source', method: 'wiener' },
    ]);
    const result = await readResult(path.join(FIXTURE, 'items/0002-result'));
    expect((await result.data()).raster.channels).toEqual([Float32Array.of(1, -2, 0.5, 1024)]);
    expect(result.record.figures[0].plane.data).toEqual(Float32Array.of(1));
  });

  test('a newer version is refused and left alone', async () => {
    const at = copyOfFixture('newer');
    const text = JSON.stringify({ format: 'resolvent-session', version: 2, title: 'later' });
    writeFileSync(at('session.json'), text);
    await expect(Session.openOrCreate(at())).rejects.toThrow(/version 2.*update Resolvent/);
    expect(readFileSync(at('session.json'), 'utf8')).toBe(text);
  });

  test('a damaged item is named, and does not lose the rest', async () => {
    const at = copyOfFixture('damaged');
    truncateSync(at('items/0001-source/item.json'), 20);
    truncateSync(at('items/0002-result/data.bin'), 10);
    const { items, damaged } = await readSession(at());
    expect(items).toMatchObject([{ id: '0002-result' }]);
    expect(damaged).toEqual([
      { id: '0001-source', problem: expect.stringMatching(/item\.json is damaged/) },
    ]);
    const result = await readResult(at('items/0002-result'));
    await expect(result.data()).rejects.toThrow(/10 bytes in place of 16/);
  });
});

test('the window resumes its last session, or starts another if that one is in use', async () => {
  const announced = [];
  const first = new CurrentSession(scratch('home'), ({ name }) => announced.push(name));
  await first.get();
  await first.create('a/b: c');
  expect(announced).toEqual(['First session', 'a/b: c']);
  await first.close();
  const [second, third] = [0, 1].map(() => new CurrentSession(scratch('home'), () => undefined));
  const resumed = await second.get();
  expect([resumed.manifest.name, (await third.view()).name]).toEqual(['a/b: c', 'New session']);
  await expect(third.open(resumed.folder)).rejects.toThrow(/in use/);
  expect((await third.list()).map(({ name }) => name)).toEqual([
    'New session',
    'a/b: c',
    'First session',
  ]);
  await Promise.all([second.close(), third.close()]);
});

describe('stored data', () => {
  const row = (...values) => ({ width: 2, height: 1, channels: [Float64Array.from(values)] });
  const frames = seriesOf([row(0.22, 1), row(2, NaN)]);
  const axes = { xAxis: { label: 'Shift', unit: '1/cm' }, yAxis: { label: 'Counts' } };
  const spectral = { x: [Float64Array.of(5, 6), Float64Array.of(7)], names: ['a', 'b'], ...axes };
  const DATASETS = {
    image: { kind: 'image', raster: row(0.22, 1), metadata: {} },
    series: frames,
    spectrum: { kind: 'spectrum', x: spectral.x[0], y: spectral.x[0], ...axes, metadata: {} },
    table: {
      kind: 'table',
      names: ['a', 'b'],
      columns: [spectral.x[0], spectral.x[0]],
      metadata: {},
    },
    set: { ...frames, spectral },
  };

  function flipBit(file, place) {
    const bytes = readFileSync(file);
    bytes[place(bytes)] ^= 1;
    writeFileSync(file, bytes);
  }

  test.each(Object.keys(DATASETS))('one flipped bit in a stored %s is noticed', async (kind) => {
    const folder = await stored(`flipped-${kind}`, DATASETS[kind]);
    await (await readResult(folder)).verify();
    flipBit(path.join(folder, 'data.bin'), (bytes) => bytes.length - 3);
    const result = await readResult(folder);
    await expect(result.data().then((data) => data.frame?.(1))).rejects.toThrow(
      /data.bin is damaged.*checksum/,
    );
    const warnings = [];
    await summariseSession(scratch(`flipped-${kind}`), (text) => warnings.push(text));
    expect(warnings).toEqual([expect.stringContaining('checksum')]);
  });

  test('a changed digit in the record is noticed', async () => {
    const folder = await stored('digit', DATASETS.image);
    flipBit(path.join(folder, 'result.json'), (bytes) => bytes.indexOf('0.25') + 3);
    await expect(readResult(folder)).rejects.toThrow(/result.json is damaged.*checksum/);
  });

  test('a set keeps its axes, and a spectrum can be picked from it', async () => {
    const paths = [await stored('set', DATASETS.set)];
    const open = (options) => openSource({ paths, options }, 'auto', { warn: () => 0 });
    expect((await open({})).spectral).toEqual(spectral);
    expect(await open({ select: '2' })).toMatchObject({
      x: Float64Array.of(7),
      y: Float64Array.of(2),
    });
  });
});
