// A shaken colour photograph with no PSF given.
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { writeDataset } from '../../main/formats';
import { expose } from '../accuracy/blind-trials';
import { psfFor } from '../support/psf';
import { measureCommand, scratchPath } from './measure';

const SIDE = 800;
const TINTS = [1, 0.9, 0.7];
const warn = () => undefined;

/** The planes of a photograph of any size, made of repeats of one. */
function colourRepeats({ data }, size) {
  const raster = TINTS.map((tint) =>
    drawPlane(size, (x, y) => Math.round(tint * data[(y % SIDE) * SIDE + (x % SIDE)])),
  );
  return imageOf(raster, { sourceType: 'uint8' });
}

export default async function measure() {
  const shot = { scene: 'photograph', blur: 'shake', seed: 1, side: SIDE, isPhotograph: true };
  const { observed } = expose(shot);
  const file = scratchPath('shaken.png');
  await writeDataset(file, colourRepeats(observed, observed), { warn, depth: 8 });
  const runs = [1, 2, 3].map(() =>
    measureCommand('restore', file, '-o', scratchPath('sharp.png'), '--json'),
  );
  const { psf } = JSON.parse(runs[0].stdout);
  if (!psf.applied) throw new Error(`The benchmark's blur was not found: ${psf.reason}`);
  const large = colourRepeats(observed, { width: 4000, height: 3000 });
  const start = performance.now();
  psfFor('auto', large);
  const estimating = (performance.now() - start) / 1000;
  const seconds = Math.min(...runs.map((run) => run.seconds));
  return [
    { name: '800 × 800 colour, no PSF, all in', value: seconds, unit: 's', atMost: 6 },
    { name: '12 megapixels, the estimate on one thread', value: estimating, unit: 's', atMost: 7 },
  ];
}
