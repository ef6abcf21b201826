import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isFresh, root } from './freshness.mjs';

/** Each becomes `dist/NAME.cjs`. */
const ENTRIES = {
  cli: 'app/cli/entry.ts',
  electron: 'app/electron/entry.ts',
  preload: 'app/electron/preload.ts',
  'job-thread': 'main/lab/workers/job-thread.ts',
  'task-thread': 'main/lab/workers/task-thread.ts',
  'kernel-thread': 'main/lab/workers/kernel-thread.ts',
  'device-thread': 'main/lab/capture/device-thread.ts',
};

/**
 * Bundles the hosts and threads as CommonJS, which every supported Electron loads from an archive.
 * Packages under `dependencies` stay outside and load on demand; the others are bundled.
 */
export async function buildMain() {
  if (isFresh('dist/cli.cjs', ['app', 'main', 'native-sim'])) return;
  const { build } = await import('esbuild');
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(
      Object.entries(ENTRIES).filter(([, file]) => existsSync(path.join(root, file))),
    ),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: ['es2022', 'node18'],
    // Turns `import()` of an external package into `require`, which also works inside an archive.
    supported: { 'dynamic-import': false },
    external: ['electron', ...Object.keys(manifest.dependencies)],
    logLevel: 'warning',
  });
  await build({
    absWorkingDir: root,
    entryPoints: { 'browser-bridge': 'app/browser/page/bridge.ts' },
    outdir: 'dist',
    bundle: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}
