// `npm run package -- [OPTION...]` makes this system's packages in `release`. The options are
// electron-builder's; `--dir` stops at the folder that the installers are made from.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './build/freshness.mjs';
import { runNode } from './start/children.mjs';
import { prepare } from './start/prepare.mjs';

/** An older Electron lacks the fuse for `file:` pages, and flipping it would fail. */
const FIRST_WITH_FILE_FUSE = 29;

/** An option can change a fuse but not leave it out, so this writes a copy of the configuration. */
function configWithoutFileFuse() {
  const text = readFileSync(path.join(root, 'electron-builder.yml'), 'utf8');
  const copy = path.join(root, 'dist/.cache/electron-builder.yml');
  mkdirSync(path.dirname(copy), { recursive: true });
  writeFileSync(copy, text.replace(/^ +grantFileProtocolExtraPrivileges:.*\n/m, ''));
  return copy;
}

/** electron-builder would download the pinned Electron even where another is given. */
function runtimeOptions() {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!folder) return [];
  const version = readFileSync(path.join(folder, 'version'), 'utf8').trim();
  console.error(`Packaging with Electron ${version} from ELECTRON_OVERRIDE_DIST_PATH.`);
  const options = [`-c.electronDist=${folder}`, `-c.electronVersion=${version}`];
  if (parseInt(version) >= FIRST_WITH_FILE_FUSE) return options;
  return [...options, '--config', configWithoutFileFuse()];
}

await prepare();
const words = ['--projectDir', root, ...runtimeOptions(), ...process.argv.slice(2)];
process.exitCode = await runNode('node_modules/electron-builder/cli.js', words);
