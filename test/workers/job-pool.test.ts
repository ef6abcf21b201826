import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { CancelledError, InputError } from '../../main/api/failure';
import { JobPool } from '../../main/lab/jobs/job-pool';
import { BUNDLE_FOLDER, scratchFolder } from '../support/cli';

const inScratch = scratchFolder();

// The real job thread, behind a listener that misbehaves on request.
writeFileSync(
  inScratch('job-thread.cjs'),
  `const { parentPort, workerData } = require('node:worker_threads');
  workerData.bundleFolder = ${JSON.stringify(BUNDLE_FOLDER)};
  parentPort.on('message', ({ name }) => {
    if (name === 'exit') process.exit(9);
    if (name === 'throw') throw new Error('out of order');
    if (name === 'hang') for (parentPort.postMessage({ type: 'progress', fraction: 0 }); ; );
  });
  require(${JSON.stringify(path.join(BUNDLE_FOLDER, 'job-thread.cjs'))});`,
);

const pools = [];
afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.close())));

function openPool(threads = 2) {
  pools.push(new JobPool({ threads, bundleFolder: inScratch() }));
  return pools.at(-1);
}

function restoring(parameters, output?, method = 'richardson-lucy') {
  const inputs = { data: { paths: ['scene:siemens-star:260x240'] } };
  const request = {
    operation: 'restore',
    method,
    inputs,
    parameters: { psf: 'gaussian:2', ...parameters },
  };
  return { request, output };
}

function cancellingAt(stage) {
  const controller = new AbortController();
  const onProgress = (progress) => progress.stage === stage && controller.abort();
  return { signal: controller.signal, onProgress };
}

describe('the job pool', () => {
  it('reports progress, and returns the result', async () => {
    const stages = new Set();
    const watcher = { onProgress: ({ stage }) => stages.add(stage) };
    const summary = await openPool().run('runToFiles', restoring({ iterations: 5 }), watcher);
    expect(summary.iterations).toBe(5);
    expect([...stages]).toEqual(expect.arrayContaining(['Reading', 'Restoring']));
  });

  it.each(['richardson-lucy', 'auto'])(
    'gives the same %s result on one thread and on three',
    async (method) => {
      for (const threads of [1, 3]) {
        const job = restoring({ iterations: 60 }, inScratch(`${threads}.npy`), method);
        await openPool(threads).run('runToFiles', job);
      }
      expect(readFileSync(inScratch('3.npy')).equals(readFileSync(inScratch('1.npy')))).toBe(true);
    },
  );

  it('keeps the kind and the field of a bad input', async () => {
    const failure = await openPool()
      .run('runToFiles', restoring({ iterations: 0 }))
      .catch((error) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.field).toBe('iterations');
  });

  it.each([
    ['heeds', 'runToFiles', 'Restoring'],
    ['ignores', 'hang', undefined],
  ])('cancels a job that %s the request, and runs the next', async (_, name, stage) => {
    const pool = openPool();
    const endless = pool.run(name, restoring({ iterations: 1e6 }), cancellingAt(stage));
    await expect(endless).rejects.toThrow(CancelledError);
    expect((await pool.run('runToFiles', restoring({ iterations: 2 }))).iterations).toBe(2);
  });

  it.each(['exit', 'throw'])('fails only the job whose worker crashes by %s', async (crash) => {
    const pool = openPool();
    const neighbour = pool.run('runToFiles', restoring({ iterations: 40 }));
    await expect(pool.run(crash, {})).rejects.toThrow(/crashed/);
    expect((await neighbour).iterations).toBe(40);
    expect((await pool.run('runToFiles', restoring({ iterations: 2 }))).iterations).toBe(2);
  });

  it('cancels what is running when it closes', async () => {
    const pool = openPool();
    const endless = pool.run('runToFiles', restoring({ iterations: 1e6 }), {
      onProgress: () => pool.close(),
    });
    await expect(endless).rejects.toThrow(CancelledError);
  });
});
