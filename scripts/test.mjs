// `npm test -- [FILTER...]` installs and builds what is missing, then runs Vitest once.
import { runNode } from './start/children.mjs';
import { prepare } from './start/prepare.mjs';

await prepare();
const wantsElectron = process.env.RESOLVENT_TEST_HOSTS?.includes('electron') ?? true;
if (wantsElectron) await runNode('scripts/obtain-electron.mjs', []);
process.exitCode = await runNode('node_modules/vitest/vitest.mjs', [
  'run',
  ...process.argv.slice(2),
]);
