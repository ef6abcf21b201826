import { writeFileSync } from 'node:fs';
import { drawScene } from '../../native-sim/scenes';
import { drawPlane } from '../../main/core/data/plane';
import { writeDataset } from '../../main/formats';

/** Lopsided, so that a flipped or shifted PSF would show. */
const WEIGHTS = [0.4, 0.1, 0.2, 0.05, 0.25];

/** Writes a 16-bit picture of text, smeared here sample by sample, and its PSF as a table. */
export async function writeSpecimen(imageFile, psfFile, side = 96) {
  const [scene] = drawScene(`text:${side}`).raster.channels;
  const truth = scene.map((value) => 50_000 * value);
  const at = (x, y) => truth[y * side + Math.min(Math.max(x, 0), side - 1)];
  const smear = (x, y) =>
    WEIGHTS.reduce((total, weight, i) => total + weight * at(x + 2 - i, y), 0);
  const blurred = Uint16Array.from(
    drawPlane({ width: side, height: side }, smear).data,
    Math.round,
  );
  const raster = { width: side, height: side, channels: [blurred] };
  await writeDataset(imageFile, { kind: 'image', raster, metadata: {} }, { warn: () => undefined });
  writeFileSync(psfFile, `${WEIGHTS.join()}\n`);
  return { truth, blurred };
}
