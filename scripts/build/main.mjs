import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { declarationsAsData } from './declarations.mjs';
import { isFresh, root } from './freshness.mjs';

/** Each becomes `dist/NAME.cjs`. */
const PROGRAMS = {
  cli: 'app/cli/entry.ts',
  electron: 'app/electron/entry.ts',
  'job-thread': 'main/lab/jobs/job-thread.ts',
  'task-thread': 'main/lab/jobs/task-thread.ts',
  'kernel-thread': 'main/lab/workers/kernel-thread.ts',
  'code-cache': 'main/lab/workers/code-cache.ts',
  'device-thread': 'main/lab/capture/device/device-thread.ts',
};

/** These run in the page, where they can load no other file of ours. */
const PAGE_SCRIPTS = /** @type {const} */ ([
  { file: 'preload.cjs', input: 'app/electron/preload.ts', format: 'cjs' },
  { file: 'browser-bridge.js', input: 'app/browser/page/bridge.ts', format: 'iife' },
]);

const SOURCES = ['app', 'main', 'native-sim'];
const DIST = path.join(root, 'dist');
const PART_PREFIX = 'part-';

/** Packages under `dependencies` stay outside and load on demand; the others are bundled. */
function externalPackages() {
  const { dependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  return new RegExp(`^(${['electron', ...Object.keys(dependencies)].join('|')})(/|$)`);
}

/** The parts, and their code caches. */
function partFiles() {
  const names = existsSync(DIST) ? readdirSync(DIST) : [];
  return names.filter((name) => name.startsWith(PART_PREFIX)).map((name) => path.join(DIST, name));
}

/** @type {import('rolldown').Plugin} Loads the parts through our own loader, which has their bytecode. */
const cachedParts = {
  name: 'cached-parts',
  renderChunk: (code) =>
    code.replaceAll(
      `require("./${PART_PREFIX}`,
      `require("./code-cache.cjs").requirePart("${PART_PREFIX}`,
    ),
};

function writeCodeCaches() {
  const { cacheFileOf, compilePart } = createRequire(import.meta.url)('../../dist/code-cache.cjs');
  for (const part of partFiles()) {
    // Otherwise V8 compiles each function at its first call, and the cache would hold few of them.
    setFlagsFromString('--no-lazy');
    const script = compilePart(part);
    // V8 accepts a cache only under the flags that held when it was written.
    setFlagsFromString('--lazy');
    writeFileSync(cacheFileOf(part), script.createCachedData());
  }
}

/**
 * Bundles the hosts and threads as CommonJS, which every supported Electron loads from an archive.
 * Whatever is behind an `import()` becomes a part of its own, which costs nothing until it is used.
 */
export async function buildMain() {
  const outputs = Object.keys(PROGRAMS).map((name) => `${name}.cjs`);
  outputs.push(...PAGE_SCRIPTS.map(({ file }) => file));
  if (outputs.every((name) => isFresh(`dist/${name}`, SOURCES))) return;
  const { build } = await import('rolldown');
  const common = { cwd: root, external: externalPackages(), transform: { target: 'es2022' } };
  const style = { strict: true, comments: { legal: true, jsdoc: false, annotation: false } };
  for (const file of partFiles()) rmSync(file);
  await build({
    ...common,
    input: PROGRAMS,
    platform: 'node',
    plugins: [declarationsAsData, cachedParts],
    output: {
      ...style,
      dir: DIST,
      format: 'cjs',
      entryFileNames: '[name].cjs',
      // Parts lie beside the programs, because code finds the threads' scripts in its own folder.
      chunkFileNames: `${PART_PREFIX}[name]-[hash].cjs`,
      dynamicImportInCjs: false,
    },
  });
  writeCodeCaches();
  chmodSync(path.join(DIST, 'cli.cjs'), 0o755);
  for (const { file, input, format } of PAGE_SCRIPTS) {
    await build({ ...common, input, output: { ...style, file: path.join(DIST, file), format } });
  }
}
