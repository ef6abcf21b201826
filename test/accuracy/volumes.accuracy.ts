// Made z-stacks of known truth, restored with no tuning.
import { distance, mean, sum } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { KINDS, specimen } from '../volumes/specimens';
import { extent, OFFSET, run, stackOf } from '../volumes/support';
import { readOptions } from './options';

const SIZE = extent(64, 64, 24);
const PSFS = { widefield: 'widefield:520,1.2,1.33', confocal: 'confocal:520,1.1,1.33' };
/** In the brightest voxel of the data. */
const PHOTONS = [40, 2000];

const lightOf = ({ data }) => sum(data) - OFFSET * data.length;

async function trial(exposure, method) {
  const { observed, truth } = await specimen({ ...exposure, size: SIZE });
  const data = stackOf(observed);
  const { volume, summary } = await run(restore, { data }, { psf: exposure.psf }, { method });
  return {
    gain: 20 * Math.log10(distance(observed.data, truth.data) / distance(volume.data, truth.data)),
    lightError: Math.abs(lightOf(volume) / lightOf(truth) - 1),
    passed: summary.checks.passed,
  };
}

function rowsOf(name, trials) {
  const gains = trials.map(({ gain }) => gain);
  const lightError = 100 * mean(trials.map((one) => one.lightError));
  const alarms = trials.filter(({ passed }) => !passed).length;
  return [
    { name: `${name}, mean gain`, value: mean(gains), unit: 'dB', atLeast: 5 },
    { name: `${name}, least gain`, value: Math.min(...gains), unit: 'dB', atLeast: 2 },
    { name: `${name}, mean error of the total light`, value: lightError, unit: '%' },
    { name: `${name}, results that fail their own checks`, value: alarms, atMost: 0 },
  ];
}

export default async function score() {
  const { seedOf, method, verbose } = readOptions();
  const rows = [];
  for (const [name, psf] of Object.entries(PSFS)) {
    const exposures = KINDS.flatMap((kind) => PHOTONS.map((photons) => ({ kind, photons, psf })));
    const trials = [];
    for (const [index, exposure] of exposures.entries()) {
      trials.push(await trial({ ...exposure, seed: seedOf(index) }, method));
      if (verbose) console.log(JSON.stringify({ ...exposure, ...trials.at(-1) }));
    }
    rows.push(...rowsOf(`${name} z-stacks`, trials));
  }
  return rows;
}
