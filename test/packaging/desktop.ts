// `npm run check:package` builds the Linux folder target outside the checkout, and works in it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/build/freshness.mjs';
import { exercise, temporaryFolder } from './exercise';

const output = temporaryFolder();
const words = ['--linux', '--dir', `-c.directories.output=${output}`];
execFileSync(process.execPath, [path.join(root, 'scripts/package.mjs'), ...words], {
  stdio: 'inherit',
});

const folder = path.join(
  output,
  readdirSync(output).find((name) => name.endsWith('-unpacked')),
);
const builds = readdirSync(path.join(folder, 'resources/app.asar.unpacked/node_modules/@img'));
assert.deepEqual(
  builds.filter((name) => name.startsWith('sharp')),
  ['sharp-wasm32'],
);

console.log('The packaged application:');
await exercise('electron', path.join(folder, 'resolvent'));
