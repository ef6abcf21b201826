import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { findElectron } from '../../scripts/start/electron.mjs';
import { CLI } from '../support/cli';
import { wantedHosts } from '../window/support/availability';
import { hdf5File } from './container-builders';
import { bench, counting, samplesOf } from './support';

const { at, put, read } = bench();

const PROBE = put(
  'probe.cjs',
  `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
    console.error(require('node:fs').readFileSync('/proc/self/maps', 'utf8')));`,
);

/** Converts a file in a worker thread, and tells whether the native libvips was loaded. */
async function loadsNativeSharp(program, input, output) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const words = ['--require', PROBE, CLI, 'convert', input, '-o', output];
  const { stderr } = await promisify(execFile)(program, words, { env });
  expect(stderr).toContain('[stack]');
  return stderr.includes('libvips');
}

const isLinux = process.platform === 'linux';
const electron = findElectron();

if (isLinux && wantedHosts().includes('electron')) {
  it.runIf(electron)('reads JPEG under Electron without the native sharp', async () => {
    const raw = { width: 8, height: 8, channels: 3 } as const;
    const photo = put(
      'photo.jpg',
      await sharp(Buffer.from(counting(192)), { raw })
        .jpeg()
        .toBuffer(),
    );
    expect(await loadsNativeSharp(electron, photo, at('photo.npy'))).toBe(false);
    const expected = (await samplesOf(await read(photo)))
      .flat(2)
      .map((level) => expect.closeTo(level, -0.5));
    expect((await samplesOf(await read(at('photo.npy')))).flat(2)).toEqual(expected);
  });

  it.runIf(electron)('reads HDF5 under Electron, from the bundle', async () => {
    const file = await hdf5File(at('a.h5'), {
      a: { data: Uint8Array.from(counting(6)), shape: [2, 3] },
    });
    await loadsNativeSharp(electron, file, at('a.npy'));
    expect(await samplesOf(await read(at('a.npy')))).toEqual([[counting(6)]]);
  });
}

it.runIf(isLinux)('loads sharp only for the formats that need it', async () => {
  const table = put('matrix.csv', '1,2,3\n4,5,6');
  expect(await loadsNativeSharp(process.execPath, table, at('matrix.png'))).toBe(false);
  expect(await loadsNativeSharp(process.execPath, table, at('matrix.jpg'))).toBe(true);
});
