// The default on seeded scenes × PSFs × photons at the peak × error of the PSF's width.
import { mean, sum } from '../../main/core/numeric/statistics';
import { coverageOf, fluxErrorsOf, gainRows, rowsByPsfError, runMatrix, valuesOf } from './matrix';
import { SCENES } from './scenes';
import { expose, PSFS, restoreFrame, score } from './trials';

async function imageTrial({ method, ...given }) {
  const exposure = expose(given);
  return score(exposure, await restoreFrame(exposure, method));
}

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
  const covered = (name) => coverageOf(fields, name, 2);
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

const errorRows = (trials) => [
  ...gainRows(trials, -0.5),
  { name: 'worst change of flux', value: Math.max(...fluxErrorsOf(trials)), unit: '%' },
];

export default async function measure() {
  const trials = await runMatrix(SCENES, PSFS, imageTrial);
  const exact = trials.filter(({ psfError }) => psfError === 0);
  return [
    ...Object.keys(SCENES).flatMap((scene) => sceneRows(scene, exact)),
    ...pointRows(exact),
    ...rowsByPsfError(trials, errorRows),
  ];
}
