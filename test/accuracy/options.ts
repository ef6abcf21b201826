import { parseArgs } from 'node:util';

/**
 * `--half fit` draws the cases on which constants may be tuned. The other half is the one to quote.
 * Each half has its own seeds, and so its own scenes, PSFs and noise.
 */
export function readOptions() {
  const { values } = parseArgs({
    options: {
      half: { type: 'string', default: 'held-out' },
      folder: { type: 'string' },
      method: { type: 'string' },
      verbose: { type: 'boolean' },
    },
  });
  if (!['fit', 'held-out'].includes(values.half))
    throw new Error('--half must be fit or held-out.');
  return { ...values, seedOf: (index) => 2 * index + (values.half === 'fit' ? 0 : 1) };
}
