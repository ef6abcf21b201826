// `npm run package -- [OPTION...]` makes this system's packages in `release`. The options are
// electron-builder's; `--dir` stops at the folder that the installers are made from.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './build/freshness.mjs';
import { runNode } from './start/children.mjs';
import { prepare } from './start/prepare.mjs';

/** An older Electron lacks the fuse for `file:` pages, and flipping it would fail. */
const FIRST_WITH_FILE_FUSE = 29;

/** electron-builder would download the pinned Electron even where another is given. */
function runtimeOptions() {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!folder) return [];
  const version = readFileSync(path.join(folder, 'version'), 'utf8').trim();
  console.error(`Packaging with Electron ${version} from ELECTRON_OVERRIDE_DIST_PATH.`);
  const options = [`-c.electronDist=${folder}`, `-c.electronVersion=${version}`];
  if (parseInt(version) >= FIRST_WITH_FILE_FUSE) return options;
  return [...options, '-c.electronFuses.grantFileProtocolExtraPrivileges=null'];
}

await prepare();
const words = ['--projectDir', root, ...runtimeOptions(), ...process.argv.slice(2)];
process.exitCode = await runNode('node_modules/electron-builder/cli.js', words);
