import path from 'node:path';
import { isFresh, root } from './freshness.mjs';

const SOURCES = [
  'renderer',
  'main/api',
  'main/core/display',
  'main/core/data',
  'main/core/input-error.ts',
];

export async function buildRenderer() {
  if (isFresh('dist/renderer/index.html', SOURCES)) return;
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
