// The default on seeded spectra × PSFs × photons at the peak × error of the PSF's width.
import { mean, sum } from '../../main/core/numeric/statistics';
import { readOptions } from './options';
import { SPECTRUM_PSFS, SPECTRUM_SCENES } from './spectrum-scenes';
import { QUANTITIES, spectrumTrial } from './spectrum-trials';

const PHOTONS = [1, 10, 100, 1000, 100_000];
const PSF_ERRORS = [0, 0.1, 0.2];

async function runMatrix({ seedOf, method, verbose }) {
  const trials = [];
  let index = 0;
  for (const scene of Object.keys(SPECTRUM_SCENES)) {
    for (const psf of Object.keys(SPECTRUM_PSFS)) {
      for (const photons of PHOTONS) {
        const seed = seedOf(index++);
        for (const psfError of PSF_ERRORS) {
          const given = { scene, psf, photons, psfError, seed };
          const trial = { ...given, ...(await spectrumTrial({ ...given, method })) };
          if (verbose) console.log(JSON.stringify(trial));
          trials.push(trial);
        }
      }
    }
  }
  return trials;
}

const valuesOf = (trials, name) => trials.map((trial) => trial[name]);

function sceneRow(scene, exact) {
  const trials = exact.filter((trial) => trial.scene === scene);
  return { name: `${scene}: mean gain`, value: mean(valuesOf(trials, 'gain')), unit: 'dB' };
}

/** Normal errors lie within one deviation 68 times in 100, and within two 95 times. */
function coverageRows(exact) {
  const errors = valuesOf(exact, 'errorsInBars').flat();
  return QUANTITIES.flatMap((name) => {
    const within = (bars) => 100 * mean(errors.map((each) => +(Math.abs(each[name]) <= bars)));
    return [
      { name: `True ${name} within one stated error (68 if exact)`, value: within(1), atLeast: 60 },
      { name: `True ${name} within two stated errors (95)`, value: within(2), atLeast: 90 },
    ].map((row) => ({ ...row, unit: '%' }));
  });
}

function errorRows(psfError, all) {
  const trials = all.filter((trial) => trial.psfError === psfError);
  const silent = trials.filter(({ isWarned }) => !isWarned);
  const total = (name) => sum(valuesOf(trials, name));
  const fluxErrors = trials.map(({ flux }) => 100 * Math.abs(flux - 1));
  const rows = [
    { name: `lines listed in ${trials.length} spectra`, value: total('lines') },
    { name: 'false lines', value: total('falseLines'), atMost: Math.ceil(total('lines') / 100) },
    { name: 'false peaks', value: total('falsePeaks') },
    { name: 'false features in the curve', value: total('falseFeatures') },
    { name: 'clear lines that were missed', value: total('missed') },
    { name: 'mean gain', value: mean(valuesOf(trials, 'gain')), unit: 'dB' },
    { name: 'results with a warning', value: 100 * mean(valuesOf(trials, 'isWarned')), unit: '%' },
    {
      name: 'worst gain with no warning',
      value: Math.min(...valuesOf(silent, 'gain')),
      unit: 'dB',
      // A PSF that is too wide does not show while every line is still wider than it.
      atLeast: psfError === 0 ? -0.5 : undefined,
    },
    { name: 'mean change of flux', value: mean(fluxErrors), unit: '%', atMost: 1 },
  ];
  const title = psfError === 0 ? 'Exact PSF' : `PSF ${100 * psfError}% too wide`;
  return rows.map((row) => ({ ...row, name: `${title}: ${row.name}` }));
}

export default async function measure() {
  const trials = await runMatrix(readOptions());
  const exact = trials.filter(({ psfError }) => psfError === 0);
  return [
    ...Object.keys(SPECTRUM_SCENES).map((scene) => sceneRow(scene, exact)),
    ...coverageRows(exact),
    ...PSF_ERRORS.flatMap((psfError) => errorRows(psfError, trials)),
  ];
}
