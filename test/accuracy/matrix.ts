// The default on seeded scenes × PSFs × photons at the peak × error of the PSF's width.
import { mean } from '../../main/core/numeric/statistics';
import { readOptions } from './options';

const PHOTONS = [1, 10, 100, 1000, 100_000];
const PSF_ERRORS = [0, 0.1, 0.2];

/** Each case with the scores that `scoresOf` gives it. */
export async function runMatrix(scenes, psfs, scoresOf) {
  const { seedOf, method, verbose } = readOptions();
  const trials = [];
  let index = 0;
  for (const scene of Object.keys(scenes)) {
    for (const psf of Object.keys(psfs)) {
      for (const photons of PHOTONS) {
        const seed = seedOf(index++);
        for (const psfError of PSF_ERRORS) {
          const given = { scene, psf, photons, psfError, seed };
          const trial = { ...given, ...(await scoresOf({ ...given, method })) };
          if (verbose) console.log(JSON.stringify({ ...trial, errorsInBars: undefined }));
          trials.push(trial);
        }
      }
    }
  }
  return trials;
}

export const valuesOf = (trials, name) => trials.map((trial) => trial[name]);

/** The percentage of the trials' errors in one quantity that lie within so many stated errors. */
export function coverageOf(trials, name, bars) {
  const errors = valuesOf(trials, 'errorsInBars').flat();
  return 100 * mean(errors.map((each) => Number(Math.abs(each[name]) <= bars)));
}

export const fluxErrorsOf = (trials) => trials.map(({ flux }) => 100 * Math.abs(flux - 1));

/** What images and spectra are both held to. @param atLeast The target for the worst silent result. */
export function gainRows(trials, atLeast) {
  const silent = trials.filter(({ isWarned }) => !isWarned);
  const worst = Math.min(...valuesOf(silent, 'gain'));
  return [
    { name: 'mean gain', value: mean(valuesOf(trials, 'gain')), unit: 'dB' },
    { name: 'results with a warning', value: 100 * (1 - silent.length / trials.length), unit: '%' },
    { name: 'worst gain with no warning', value: worst, unit: 'dB', atLeast },
    { name: 'mean change of flux', value: mean(fluxErrorsOf(trials)), unit: '%', atMost: 1 },
  ];
}

/** The rows that `rowsOf` gives for the trials of each error of the PSF, under its title. */
export function rowsByPsfError(all, rowsOf) {
  return PSF_ERRORS.flatMap((psfError) => {
    const title = psfError === 0 ? 'Exact PSF' : `PSF ${100 * psfError}% too wide`;
    const rows = rowsOf(
      all.filter((trial) => trial.psfError === psfError),
      psfError,
    );
    return rows.map((row) => ({ ...row, name: `${title}: ${row.name}` }));
  });
}
