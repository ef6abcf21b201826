import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { File, ready } from 'h5wasm/node';

/** Large enough for the kernels to use their helper threads. */
const SAMPLE_SIDE = 208;

/** A folder outside the checkout, removed when the script ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'resolvent-package-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const ripples = Uint8Array.from({ length: SAMPLE_SIDE ** 2 }, (_, index) => {
  const [x, y] = [index % SAMPLE_SIDE, Math.floor(index / SAMPLE_SIDE)];
  return 128 + 90 * Math.sin(x / 3) * Math.cos(y / 4);
});

export async function writeHdf5Sample(location) {
  await ready;
  const shape = [SAMPLE_SIDE, SAMPLE_SIDE];
  const file = new File(location, 'w');
  file.create_dataset({ name: 'image', data: ripples, shape, chunks: shape, compression: 'gzip' });
  file.close();
  return location;
}
