// Made edges and star fields of known blur: how far `measure` and `--psf stars` are from the truth.
import { imageOf } from '../../main/core/data/dataset';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { mean, median } from '../../main/core/numeric/statistics';
import { measure } from '../../main/core/operations/measure/operation';
import {
  compareKernel,
  gaussianMtf50,
  moffat,
  normalStep,
  slantedEdge,
  starField,
} from '../psf/support';
import { withNoise } from '../support/planes';
import { psfFor } from '../support/psf';
import { readOptions } from './options';

const TRIALS = { edges: 60, fields: 16 };

const summaryOf = async (method, plane) =>
  (await perform(measure, { data: imageOf([plane]) }, { method }, localContext())).summary;

async function edgeTrial(seed) {
  const random = new Random(seed);
  const sigma = 0.5 * 8 ** random.uniform();
  const turn = 90 * Math.floor(4 * random.uniform()) + random.between(3, 20);
  const edge = slantedEdge({ width: 128, height: 128 }, turn, (d) => normalStep(d / sigma));
  const { mtf50, mtf50Error } = await summaryOf(
    'edge',
    withNoise(edge, 20 ** random.uniform(), seed),
  );
  const miss = Math.abs(mtf50 - gaussianMtf50(sigma));
  return { error: miss / gaussianMtf50(sigma), isCovered: miss <= 2 * mtf50Error };
}

/** Stars fall at random, so some are double, and the brightest are clipped. */
async function fieldTrial(seed) {
  const random = new Random(seed);
  const [fwhm, beta] = [random.between(2, 6), random.between(2, 6)];
  const stars = Array.from({ length: Math.round(30 * 8 ** random.uniform()) }, () => ({
    x: random.between(0, 256),
    y: random.between(0, 256),
    height: 150 / random.uniform() ** 1.3,
  }));
  const shape = moffat(fwhm, beta);
  const plane = starField(256, stars, shape, { seed, sky: (x) => 100 + x / 8 });
  plane.data.forEach((value, at) => (plane.data[at] = Math.min(value, 16383)));
  const { kernel } = psfFor('stars', imageOf([plane]));
  const error = Math.abs((await summaryOf('points', plane)).fwhm / fwhm - 1);
  return { error, misplaced: compareKernel(kernel, shape).misplaced };
}

function spreadRows(name, shares, atMost) {
  return [
    { name: `${name}, median`, value: 100 * median(shares), unit: '%' },
    { name: `${name}, worst`, value: 100 * Math.max(...shares), unit: '%', atMost },
  ];
}

export default async function score() {
  const { seedOf } = readOptions();
  const trials = (count, trial) =>
    Promise.all(Array.from({ length: count }, (_, i) => trial(seedOf(i))));
  const edges = await trials(TRIALS.edges, edgeTrial);
  const fields = await trials(TRIALS.fields, fieldTrial);
  const covered = 100 * mean(edges.map(({ isCovered }) => +isCovered));
  return [
    ...spreadRows(
      'Error of MTF50',
      edges.map(({ error }) => error),
      10,
    ),
    { name: 'MTF50 within two standard errors', value: covered, unit: '%', atLeast: 80 },
    ...spreadRows(
      'Error of the FWHM of points',
      fields.map(({ error }) => error),
      5,
    ),
    ...spreadRows(
      'Misplaced light in the PSF of stars',
      fields.map(({ misplaced }) => misplaced),
      8,
    ),
  ];
}
