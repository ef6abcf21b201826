// `npm run check:package` builds the Linux folder target outside the checkout, and works in it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { root } from '../../scripts/build/freshness.mjs';
import { exercise } from './exercise';
import { temporaryFolder } from './samples';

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

const program = path.join(folder, 'resolvent');
const fuses = await getCurrentFuseWire(program);
const { RunAsNode, EnableNodeCliInspectArguments, GrantFileProtocolExtraPrivileges } =
  FuseV1Options;
for (const fuse of [RunAsNode, EnableNodeCliInspectArguments, GrantFileProtocolExtraPrivileges]) {
  // An older Electron lacks the last of them.
  if (fuse in fuses) assert.equal(String.fromCharCode(fuses[fuse]), '0', FuseV1Options[fuse]);
}
// The file dialogs are answered through the inspector, so this copy gets it back.
await flipFuses(program, { version: FuseVersion.V1, [EnableNodeCliInspectArguments]: true });

console.log('The packaged application:');
await exercise('electron', program);
