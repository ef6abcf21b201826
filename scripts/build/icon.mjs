import path from 'node:path';
import { isFresh, root } from './freshness.mjs';

const SOURCE = 'app/electron/icon.svg';
const OUTPUT = 'dist/icon.png';

/** Linux shows this picture as it is, and electron-builder converts it for the other systems. */
export async function buildIcon() {
  if (isFresh(OUTPUT, [SOURCE])) return;
  const { default: sharp } = await import('sharp');
  await sharp(path.join(root, SOURCE)).resize(512).toFile(path.join(root, OUTPUT));
}
