// `npm run bench -- [NAME...]` runs the files test/bench/NAME.bench.ts, or all of them.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './build/freshness.mjs';
import { prepare } from './start/prepare.mjs';

await prepare();
const { build } = await import('esbuild');

const folder = path.join(root, 'test/bench');
const known = readdirSync(folder).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const stray = names.find((name) => !known.includes(name));
if (stray) {
  console.error(`There is no benchmark "${stray}"; there are ${known.join(', ')}.`);
  process.exit(2);
}

const loaders = names.map((name) => `'${name}': () => import('./${name}.bench')`).join(', ');
const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const outfile = path.join(root, 'dist/.cache/bench.cjs');
await build({
  stdin: {
    contents: `import { runBenchmarks } from './run'; runBenchmarks({ ${loaders} });`,
    resolveDir: folder,
  },
  outfile,
  bundle: true,
  platform: 'node',
  // Test helpers find the project from their own folder, which is as deep as this bundle's.
  define: { 'import.meta.dirname': '__dirname' },
  external: ['electron', 'playwright-core', 'axe-core', ...Object.keys(manifest.dependencies)],
});
process.exit(spawnSync(process.execPath, [outfile], { cwd: root, stdio: 'inherit' }).status ?? 1);
