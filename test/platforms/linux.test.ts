import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../../main/api/failure';
import { allowanceFor } from '../../main/lab/system/address-space';
import { CLI, resolventJson, scratchFolder } from '../support/cli';
import { firstLine, stopProcess, until } from '../window/support/processes';

const scratch = scratchFolder();
const GB = 2 ** 30;
const describeOnLinux = process.platform === 'linux' ? describe : () => {};

test('with no limit on the address space, nothing is held back', () => {
  const all = { jobs: 4, threads: Infinity, taskThreads: Infinity, memoryBytes: 4 * GB };
  expect(allowanceFor(Infinity)).toEqual(all);
});

test.each([2, 4, 8, 16, 64])('what is allowed under %d GB fits in it', (gigabytes) => {
  const { jobs, threads, taskThreads, memoryBytes } = allowanceFor(gigabytes * GB);
  expect(Math.min(jobs, threads, taskThreads)).toBeGreaterThanOrEqual(1);
  const memories = jobs * (taskThreads > 1 ? 1 + taskThreads : 1);
  expect(memories * memoryBytes).toBeLessThan(0.8 * gigabytes * GB);
});

test('memory that the system refuses is no defect', () => {
  const failure = failureOf(new RangeError('Array buffer allocation failed'));
  expect(failure).toMatchObject({ kind: 'input', message: expect.stringContaining('ulimit -v') });
  expect(failureOf(new RangeError('Invalid array length')).kind).toBe('defect');
});

describeOnLinux('under ulimit -v', () => {
  const limited = (gigabytes, words, nodeOptions = []) => {
    const script = `ulimit -v ${gigabytes * 1e6} && exec "$@"`;
    return ['sh', ['-c', script, 'sh', process.execPath, ...nodeOptions, CLI, ...words]];
  };
  const lucy = ['--psf', 'gaussian:1', '--method', 'richardson-lucy', '--iterations', '3'];
  const restore = (output) => ['restore', 'scene:chart:208x208', ...lucy, '-o', scratch(output)];

  test('4 and 8 GB give the usual result, on the threads that fit', async () => {
    await resolventJson(...restore('free.npy'));
    for (const gigabytes of [4, 8]) {
      const words = [...restore(`${gigabytes}.npy`), '--threads', '32', '--json'];
      const { status, stdout } = spawnSync(...limited(gigabytes, words));
      expect(status).toBe(0);
      expect(JSON.parse(stdout).warnings).toContainEqual(expect.stringContaining('of the 32'));
      const [result, usual] = [gigabytes, 'free'].map((name) =>
        readFileSync(scratch(`${name}.npy`)),
      );
      expect(result.equals(usual)).toBe(true);
    }
  });

  test("a job that outgrows the kernels' memory says what to change", () => {
    const words = ['restore', 'scene:chart:64x64', '--psf', 'gaussian:1', '-o', scratch('no.npy')];
    const { status, stderr } = spawnSync(...limited(4, words, ['--wasm-max-mem-pages=64']));
    expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/^error: .*ulimit -v/m)]);
  });

  test('a request to stop reaches the process that does the work', async () => {
    const env = { ...process.env, RESOLVENT_HOME: scratch('limited-home') };
    const server = spawn(...limited(4, ['serve']), { env });
    const [url] = /http:\S+/.exec(await firstLine(server));
    expect(await stopProcess(server)).toBe(0);
    await expect(fetch(url)).rejects.toThrow();
  });
});

describeOnLinux('a browser that is a snap', () => {
  test('is sent to a private file where it may read, which goes away afterwards', async () => {
    const [home, programs, opened] = ['user', 'bin', 'opened'].map((name) => scratch(name));
    for (const folder of [home, programs]) mkdirSync(folder);
    const opener = `#!/bin/sh\nprintf %s "$1" > '${opened}'\n`;
    writeFileSync(path.join(programs, 'xdg-open'), opener, { mode: 0o755 });
    const env = { PATH: programs, HOME: home, RESOLVENT_HOME: scratch('snap-home') };
    const server = spawn(process.execPath, [CLI, 'serve', '--open'], { env });
    try {
      const [url] = /http:\S+/.exec(await firstLine(server));
      const file = await until(
        'a browser',
        () => existsSync(opened) && readFileSync(opened, 'utf8'),
      );
      // A snap sees the home, less its hidden folders.
      expect(path.relative(home, file)).toMatch(/^[^.]/);
      expect(readFileSync(file, 'utf8')).toContain(url);
      expect(statSync(path.dirname(file)).mode & 0o777).toBe(0o700);
    } finally {
      await stopProcess(server);
    }
    expect(readdirSync(home)).toEqual([]);
  });
});
