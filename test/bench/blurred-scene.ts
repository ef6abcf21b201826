import { convolve } from '../../main/core/operators/blur';
import { imageOf } from '../../main/core/data/dataset';
import { createPlane, cropPlane, pastePlane } from '../../main/core/data/plane';
import { greyOf } from '../../main/core/data/raster';
import { resolvePsf } from '../../main/core/estimation/psf';
import { writeDataset } from '../../main/formats';
import { drawScene } from '../../native-sim/scenes';
import { withNoise } from '../support/planes';
import { scratchPath } from './measure';

export const PSF = 'motion:21,30';
export const PERIOD = 512;

const warn = () => undefined;
const chart = greyOf(drawScene(`chart:${PERIOD}x${PERIOD}`).raster);

export const sharpCell = { ...chart, data: chart.data.map((value) => value + 0.05) };
export const { kernel } = resolvePsf(PSF, { plane: () => chart, warn });
const blurredCell = withNoise(convolve(sharpCell, kernel, 'periodic'), 0.003);

/** Writes a square of repeats of the blurred chart, or of the sharp one, and gives its path. */
export async function writeRepeats(side, cell = blurredCell) {
  const plane = createPlane({ width: side, height: side });
  for (let top = 0; top < side; top += PERIOD) {
    for (let left = 0; left < side; left += PERIOD) {
      const [width, height] = [Math.min(PERIOD, side - left), Math.min(PERIOD, side - top)];
      pastePlane(plane, cropPlane(cell, { left: 0, top: 0, width, height }), left, top);
    }
  }
  const file = scratchPath(`${cell === blurredCell ? 'blurred' : 'sharp'}-${side}.npy`);
  await writeDataset(file, imageOf([plane]), { warn });
  return file;
}
