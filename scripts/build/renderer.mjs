import { existsSync } from 'node:fs';
import path from 'node:path';
import { isFresh, root } from './freshness.mjs';

export async function buildRenderer() {
  if (!existsSync(path.join(root, 'renderer/index.html'))) return;
  if (isFresh('dist/renderer/index.html', ['renderer', 'main/api', 'main/core/display'])) return;
  const { build } = await import('vite');
  const { default: vue } = await import('@vitejs/plugin-vue');
  await build({
    configFile: false,
    root: path.join(root, 'renderer'),
    base: './',
    plugins: [vue()],
    logLevel: 'warn',
    build: { outDir: path.join(root, 'dist/renderer'), emptyOutDir: true, target: 'chrome114' },
  });
}
