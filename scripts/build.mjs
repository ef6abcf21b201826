// Builds whatever is older than its sources. `node scripts/build.mjs main` skips the renderer.
import { buildIcon } from './build/icon.mjs';
import { buildKernels } from './build/kernels.mjs';
import { buildMain } from './build/main.mjs';
import { buildRenderer } from './build/renderer.mjs';

await buildKernels();
await buildMain();
if (process.argv[2] !== 'main') await Promise.all([buildRenderer(), buildIcon()]);
