// The default on seeded scenes × PSFs × photons at the peak × error of the PSF's width.
import { mean, sum } from '../../main/core/numeric/statistics';
import { readOptions } from './options';
import { SCENES } from './scenes';
import { expose, PSFS, restoreFrame, score } from './trials';

const PHOTONS = [1, 10, 100, 1000, 100_000];
const PSF_ERRORS = [0, 0.1, 0.2];

async function runMatrix({ seedOf, method, verbose }) {
  const trials = [];
  let index = 0;
  for (const scene of Object.keys(SCENES)) {
    for (const psf of Object.keys(PSFS)) {
      for (const photons of PHOTONS) {
        const seed = seedOf(index++);
        for (const psfError of PSF_ERRORS) {
          const given = { scene, psf, photons, psfError, seed };
          const exposure = expose(given);
          const { errorsInBars, ...scores } = score(exposure, await restoreFrame(exposure, method));
          if (verbose) console.log(JSON.stringify({ ...given, ...scores }));
          trials.push({ ...given, ...scores, errorsInBars });
        }
      }
    }
  }
  return trials;
}

const valuesOf = (trials, name) => trials.map((trial) => trial[name]);

function sceneRows(scene, exact) {
  const trials = exact.filter((trial) => trial.scene === scene);
  const gainOf = (isIn) =>
    mean(
      valuesOf(
        trials.filter(({ photons }) => isIn(photons)),
        'gain',
      ),
    );
  return [
    { name: `${scene}: mean gain at 1 to 10 photons`, value: gainOf((n) => n <= 10), unit: 'dB' },
    {
      name: `${scene}: mean gain at 100 to 100,000 photons`,
      value: gainOf((n) => n > 10),
      unit: 'dB',
    },
    {
      name: `${scene}: worst gain`,
      value: Math.min(...valuesOf(trials, 'gain')),
      unit: 'dB',
      atLeast: 0,
    },
    {
      name: `${scene}: mean gain over the best smoothing`,
      value: mean(valuesOf(trials, 'overSmoothing')),
      unit: 'dB',
    },
  ];
}

/** Where the truth is stars or nothing, a listed point with no star under it is false. */
function pointRows(exact) {
  const fields = exact.filter(({ scene }) => /stars|blank/.test(scene));
  const errors = fields.flatMap(({ errorsInBars }) => errorsInBars);
  const covered = (name) => 100 * mean(errors.map((error) => Number(Math.abs(error[name]) <= 2)));
  return [
    {
      name: 'Points listed in star fields and blank frames',
      value: sum(valuesOf(fields, 'points')),
    },
    { name: 'False ones among them', value: sum(valuesOf(fields, 'falsePoints')) },
    {
      name: 'Fluxes within two stated errors (95 if exact)',
      value: covered('flux'),
      unit: '%',
      atLeast: 85,
    },
    { name: 'Positions within two stated errors', value: covered('x'), unit: '%', atLeast: 85 },
  ];
}

function errorRows(psfError, all) {
  const trials = all.filter((trial) => trial.psfError === psfError);
  const silent = trials.filter(({ isWarned }) => !isWarned);
  const title = psfError === 0 ? 'Exact PSF' : `PSF ${100 * psfError}% too wide`;
  const fluxErrors = trials.map(({ flux }) => 100 * Math.abs(flux - 1));
  return [
    { name: `${title}: mean gain`, value: mean(valuesOf(trials, 'gain')), unit: 'dB' },
    {
      name: `${title}: results with a warning`,
      value: 100 * (1 - silent.length / trials.length),
      unit: '%',
    },
    {
      name: `${title}: worst gain with no warning`,
      value: Math.min(...valuesOf(silent, 'gain')),
      unit: 'dB',
      atLeast: -0.5,
    },
    { name: `${title}: mean change of flux`, value: mean(fluxErrors), unit: '%', atMost: 1 },
    { name: `${title}: worst change of flux`, value: Math.max(...fluxErrors), unit: '%' },
  ];
}

export default async function measure() {
  const trials = await runMatrix(readOptions());
  const exact = trials.filter(({ psfError }) => psfError === 0);
  return [
    ...Object.keys(SCENES).flatMap((scene) => sceneRows(scene, exact)),
    ...pointRows(exact),
    ...PSF_ERRORS.flatMap((psfError) => errorRows(psfError, trials)),
  ];
}
