// `npm run check:install` installs the project outside the checkout, from `npm pack` and from a git
// URL (which has the last commit only), and runs `resolvent demo` and `resolvent serve` from each.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/build/freshness.mjs';
import { exercise } from './exercise';
import { temporaryFolder } from './samples';

function run(cwd, program, ...words) {
  return execFileSync(program, words, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

function pack() {
  const folder = temporaryFolder();
  run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder);
  return path.join(folder, readdirSync(folder)[0]);
}

function installGlobally(folder) {
  run(folder, 'npm', 'install', '--global', '--prefix', folder, '--loglevel=error', pack());
  return path.join(folder, 'bin/resolvent');
}

function installFromGit(folder) {
  writeFileSync(path.join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--loglevel=error', `git+${pathToFileURL(root)}`);
  return path.join(folder, 'node_modules/.bin/resolvent');
}

const INSTALLS = { 'globally from a tarball': installGlobally, 'from a git URL': installFromGit };

for (const [manner, install] of Object.entries(INSTALLS)) {
  console.log(`Installed ${manner}:`);
  const folder = temporaryFolder();
  const program = install(folder);

  run(folder, program, 'demo', '-o', 'demo');
  const endings = readdirSync(path.join(folder, 'demo')).map((name) => path.extname(name));
  assert(endings.includes('.pdf') && endings.includes('.html'), 'The demo wrote no reports.');
  console.log('  the demo wrote its reports');
  await exercise('browser', program);
}
