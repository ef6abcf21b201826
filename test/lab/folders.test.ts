import { spawnSync } from 'node:child_process';
import { mkdirSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createFolder } from '../../main/lab/session/files';
import { CLI, scratchFolder } from '../support/cli';

const inScratch = scratchFolder();

it('makes missing parents, and accepts a folder that is there', async () => {
  await createFolder(inScratch('a', 'b', 'c'));
  await createFolder(inScratch('a', 'b'));
  expect(statSync(inScratch('a', 'b', 'c')).isDirectory()).toBe(true);
});

it('names a file that is in the way', async () => {
  writeFileSync(inScratch('file'), '');
  await expect(createFolder(inScratch('file'))).rejects.toThrow(/a file has that name/);
  await expect(createFolder(inScratch('file', 'a', 'b'))).rejects.toThrow(/path is a file/);
});

describe.skipIf(process.platform === 'win32')('in a deleted working folder', () => {
  async function whileLost(work) {
    const home = process.cwd();
    mkdirSync(inScratch('lost'));
    process.chdir(inScratch('lost'));
    rmdirSync(inScratch('lost'));
    try {
      await work();
    } finally {
      process.chdir(home);
    }
  }

  it('making a folder fails instead of trying for ever', () =>
    whileLost(() => expect(createFolder('a/b')).rejects.toThrow(/no folder can be made there/)));

  it.each([
    ['simulate', 'scene:chart', '-o', 'a.png'],
    ['capture', '--frames', '1', '-o', 'a/b'],
    ['demo', '-o', 'a/b'],
  ])('%s says so in one line', (...words) =>
    whileLost(() => {
      const { status, stderr } = spawnSync(process.execPath, [CLI, ...words], { encoding: 'utf8' });
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*folder.*\n$/)]);
    }),
  );
});
