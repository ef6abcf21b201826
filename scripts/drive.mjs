// `node scripts/drive.mjs FILE.ts` runs a script that imports the project's TypeScript, such as
// one that drives the window through test/window/support/open-window.ts.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { root } from './build/freshness.mjs';
import { prepare } from './start/prepare.mjs';

const [script, ...words] = process.argv.slice(2);
if (!script) {
  console.error('Give the script to run: node scripts/drive.mjs FILE.ts');
  process.exit(2);
}
await prepare();
const { build } = await import('esbuild');

// Test helpers find the project from their own folder, which is as deep as this bundle's.
const outfile = path.join(root, `dist/.cache/drive-${process.pid}.mjs`);
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  banner: {
    js: "globalThis.require = (await import('node:module')).createRequire(import.meta.url);",
  },
});
const { status } = spawnSync(process.execPath, [outfile, ...words], { stdio: 'inherit' });
rmSync(outfile);
process.exit(status ?? 1);
