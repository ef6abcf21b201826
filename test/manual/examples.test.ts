// Runs the manual's code blocks as a reader would: each page by itself, with `resolvent` on the path.
import { exec, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { CLI, scratchFolder } from '../support/cli';
import { PAGES, ROOT } from './pages';

const inScratch = scratchFolder();
const hasPython = spawnSync('python3', ['--version']).status === 0;
const OUTPUT = / (?:-o|--table|--report|--save-psf) (\S+)/g;

beforeAll(() => {
  const launch = `"${process.execPath}" "${CLI}"`;
  mkdirSync(inScratch('bin'));
  writeFileSync(inScratch('bin', 'resolvent'), `#!/bin/sh\nexec ${launch} "$@"\n`, { mode: 0o755 });
  writeFileSync(inScratch('bin', 'resolvent.cmd'), `@${launch} %*\r\n`);
});

/** A folder that holds only what the examples may take from the checkout. */
function folderFor({ name }) {
  const folder = inScratch(path.basename(name, '.md'));
  cpSync(path.join(ROOT, 'examples'), path.join(folder, 'examples'), { recursive: true });
  return folder;
}

function run(command, cwd) {
  const PATH = `${inScratch('bin')}${path.delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, RESOLVENT_HOME: inScratch('home') };
  return promisify(exec)(command, { cwd, env });
}

for (const page of PAGES) {
  const commands = page.commands.filter((command) => !command.startsWith('npm '));
  if (commands.length === 0) continue;
  const lacksPython = !hasPython && commands.some((command) => command.includes('python3'));

  test.skipIf(lacksPython)(`the commands of ${page.name} run with no warning`, async () => {
    const folder = folderFor(page);
    for (const command of commands) {
      const { stderr } = await run(command, folder);
      expect(stderr, command).not.toContain('warning:');
      for (const [, output] of command.matchAll(OUTPUT)) {
        expect(existsSync(path.join(folder, output)), output).toBe(true);
      }
    }
  });
}

test.skipIf(!hasPython)("the Python example prints the lines of sodium's doublet", async () => {
  const page = PAGES.find(({ name }) => name === 'docs/scripting.md');
  const folder = folderFor(page);
  writeFileSync(path.join(folder, 'example.py'), page.pythonScripts.join('\n'));
  const { stdout } = await run('python3 example.py', folder);
  const positions = stdout.trim().split('\n').map(parseFloat);
  expect(positions).toContainEqual(expect.closeTo(589.0, 1));
  expect(positions).toContainEqual(expect.closeTo(589.6, 1));
});
