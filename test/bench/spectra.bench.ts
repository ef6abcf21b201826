import { Random } from '../../main/core/numeric/random';
import { writeDataset } from '../../main/formats';
import { bell, range, spectrum } from '../restore/support';
import { measureCommand, scratchPath } from './measure';

const POINTS = 1_000_000;
const SIGMA = 3;

/** Lines of 30 to 3,000 photons on a wavy continuum, at random, so that some are blends. */
async function writeSpectrum(lineCount) {
  const random = new Random(lineCount);
  const data = spectrum(range(POINTS), (x) => 100 + 30 * Math.sin(x / 5000));
  for (let line = 0; line < lineCount; line++) {
    const [centre, height] = [random.between(30, POINTS - 30), 30 * 100 ** random.uniform()];
    const sigma = Math.hypot(SIGMA, random.between(0.5, 2));
    for (const x of range(50, Math.round(centre) - 25))
      data.y[x] += height * bell(x - centre, sigma);
  }
  const file = scratchPath(`lines-${lineCount}.npy`);
  await writeDataset(
    file,
    { ...data, y: data.y.map((level) => random.poisson(level)) },
    { warn() {} },
  );
  return file;
}

export default async function measure() {
  const rows = [];
  for (const [lineCount, psf] of [
    [1000, `gaussian:${SIGMA}`],
    [1000, 'auto'],
    [2500, `gaussian:${SIGMA}`],
  ]) {
    const input = await writeSpectrum(lineCount);
    const { seconds } = measureCommand(
      'restore',
      input,
      '--psf',
      psf,
      '-o',
      scratchPath('out.npy'),
    );
    const name = `A million points with ${lineCount} lines, --psf ${psf}`;
    rows.push({ name, value: seconds, unit: 's', atMost: 10 });
  }
  return rows;
}
