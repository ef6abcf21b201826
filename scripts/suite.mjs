// `node scripts/suite.mjs SUITE [NAME...] [--OPTION VALUE]` runs the files test/SUITE/NAME.SUITE.ts, or
// all of them. `npm run bench` and `npm run accuracy` are the two suites.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './build/freshness.mjs';
import { prepare } from './start/prepare.mjs';

const [suite, ...words] = process.argv.slice(2);
const firstOption = words.findIndex((word) => word.startsWith('--'));
const options = firstOption < 0 ? [] : words.splice(firstOption);
const folder = path.join(root, 'test', suite);
const ending = `.${suite}.ts`;
const known = readdirSync(folder)
  .filter((file) => file.endsWith(ending))
  .map((file) => file.slice(0, -ending.length));
const names = words.length > 0 ? words : known;
const stray = names.find((name) => !known.includes(name));
if (stray) {
  console.error(`The ${suite} suite has no "${stray}"; it has ${known.join(', ')}.`);
  process.exit(2);
}

await prepare();
const { build } = await import('esbuild');
const loaders = names.map((name) => `'${name}': () => import('./${name}.${suite}')`).join(', ');
const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const outfile = path.join(root, `dist/.cache/${suite}.cjs`);
await build({
  stdin: {
    contents: `import { runBenchmarks } from '../bench/run'; runBenchmarks({ ${loaders} });`,
    resolveDir: folder,
  },
  outfile,
  bundle: true,
  platform: 'node',
  // Test helpers find the project from their own folder, which is as deep as this bundle's.
  define: { 'import.meta.dirname': '__dirname' },
  external: ['electron', 'playwright-core', 'axe-core', ...Object.keys(manifest.dependencies)],
});
const { status } = spawnSync(process.execPath, [outfile, ...options], { stdio: 'inherit' });
process.exit(status ?? 1);
