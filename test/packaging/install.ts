// `npm run check:install` installs the project outside the checkout, from `npm pack` and from a git
// URL (which has the last commit only), and runs `resolvent demo` and `resolvent serve` from each.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/build/freshness.mjs';
import { exercise, temporaryFolder } from './exercise';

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

for (const source of [pack(), `git+${pathToFileURL(root)}`]) {
  console.log(`Installed from ${source}:`);
  const folder = temporaryFolder();
  writeFileSync(path.join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--loglevel=error', source);
  const program = path.join(folder, 'node_modules/.bin/resolvent');

  run(folder, program, 'demo', '-o', 'demo');
  const endings = readdirSync(path.join(folder, 'demo')).map((name) => path.extname(name));
  assert(endings.includes('.pdf') && endings.includes('.html'), 'The demo wrote no reports.');
  console.log('  the demo wrote its reports');
  await exercise('browser', program);
}
