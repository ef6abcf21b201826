import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { OPERATIONS } from '../../main/lab/runs/operations';
import { BUNDLE_FOLDER, CLI, scratchFolder } from '../support/cli';

const inScratch = scratchFolder();
const filesEnding = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.startsWith('part-') && name.endsWith(ending))
    .map((name) => path.join(folder, name));

const node = (...words) => spawnSync(process.execPath, words, { encoding: 'utf8' });

it('the build leaves a cache that V8 accepts for every part', () => {
  const parts = filesEnding(BUNDLE_FOLDER, '.cjs');
  const script = `const [loader, ...parts] = process.argv.slice(1);
    const isUsed = (part) => require(loader).compilePart(part).cachedDataRejected === false;
    process.stdout.write(String(parts.filter(isUsed).length));`;
  const { stdout } = node('-e', script, path.join(BUNDLE_FOLDER, 'code-cache.cjs'), ...parts);
  expect(parts.length).toBeGreaterThan(10);
  expect(Number(stdout)).toBe(parts.length);
});

it('no part is loaded past its cache', () => {
  const scripts = readdirSync(BUNDLE_FOLDER).filter((name) => name.endsWith('.cjs'));
  const textOf = (name) => readFileSync(path.join(BUNDLE_FOLDER, name), 'utf8');
  expect(textOf('cli.cjs')).toContain('requirePart(');
  expect(scripts.filter((name) => /require\(.\.\/part-/.test(textOf(name)))).toEqual([]);
});

it.each([
  ['missing', (file) => rmSync(file)],
  ['cut short', (file) => truncateSync(file, 100)],
  ['not V8’s', (file) => writeFileSync(file, 'text')],
])('the command line answers the same where the caches are %s', (name, spoil) => {
  const copy = inScratch(name);
  cpSync(BUNDLE_FOLDER, copy, { recursive: true, filter: (file) => !file.endsWith('renderer') });
  filesEnding(copy, '.cache').forEach(spoil);
  const [spoilt, whole] = [copy, BUNDLE_FOLDER].map((folder) =>
    node(path.join(folder, 'cli.cjs'), 'methods'),
  );
  expect(spoilt.stdout).toMatch(/richardson-lucy/);
  expect([spoilt.status, spoilt.stdout]).toEqual([0, whole.stdout]);
});

it('the built declarations are those of the source', () => {
  const { stdout } = node(CLI, 'methods', '--json');
  expect(JSON.parse(stdout).operations).toEqual(JSON.parse(JSON.stringify(OPERATIONS)));
});

it("an operation's help loads neither the solvers nor the file formats", () => {
  const listing = inScratch('listing.cjs');
  const script = `const fs = require('node:fs');
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => (console.error(String(file)), readFileSync(file, ...rest));`;
  writeFileSync(listing, script);
  const { stdout, stderr } = node('-r', listing, CLI, 'restore', '--help');
  const parts = stderr.split(/\r?\n/).filter((file) => /part-.*\.cjs$/.test(file));
  const code = parts.map((file) => readFileSync(file, 'utf8')).join('');
  expect(stdout).toContain('richardson-lucy');
  expect(code).toContain('function addOperationCommand');
  expect(code.match(/KERNELS_BASE64|function restorePiece|function readDataset/g)).toBeNull();
});
