import { greyOf } from '../../main/core/data/raster';
import { readDataset } from '../../main/formats';
import { PERIOD, PSF, sharpCell, writeRepeats } from './blurred-scene';
import { measureCommand, scratchPath } from './measure';

const SIDE = 10_000;
const BORDER = PERIOD;

function lineErrors({ data }) {
  const [rows, columns] = [new Float64Array(SIDE), new Float64Array(SIDE)];
  for (let y = BORDER; y < SIDE - BORDER; y++) {
    for (let x = BORDER; x < SIDE - BORDER; x++) {
      const square =
        (data[y * SIDE + x] - sharpCell.data[(y % PERIOD) * PERIOD + (x % PERIOD)]) ** 2;
      rows[y] += square;
      columns[x] += square;
    }
  }
  return [rows, columns].map((squares) => squares.map(Math.sqrt));
}

/** The data repeats, so a seam is a line whose error exceeds that of the same line in other repeats. */
function worstExcess(errors) {
  let worst = 0;
  for (let phase = 0; phase < PERIOD; phase++) {
    const repeats = errors
      .slice(BORDER, -BORDER)
      .filter((_, i) => i % PERIOD === phase)
      .sort();
    worst = Math.max(worst, repeats.at(-1) / repeats[repeats.length >> 1] - 1);
  }
  return 100 * worst;
}

export default async function measure() {
  const output = scratchPath('huge.npy');
  const { seconds, megabytes } = measureCommand(
    'restore',
    await writeRepeats(SIDE),
    '--psf',
    PSF,
    '-o',
    output,
  );
  const result = greyOf((await readDataset([output], { warn: () => undefined })).raster);
  const seam = Math.max(...lineErrors(result).map(worstExcess));
  return [
    { name: '100 megapixels, auto', value: seconds, unit: 's' },
    { name: '100 megapixels, auto, peak memory', value: megabytes, unit: 'MB', atMost: 4000 },
    { name: 'extra error in the worst row or column (seams)', value: seam, unit: '%', atMost: 20 },
  ];
}
