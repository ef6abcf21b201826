// The default on seeded spectra × PSFs × photons at the peak × error of the PSF's width.
import { mean, sum } from '../../main/core/numeric/statistics';
import { coverageOf, gainRows, rowsByPsfError, runMatrix, valuesOf } from './matrix';
import { SPECTRUM_PSFS, SPECTRUM_SCENES } from './spectrum-scenes';
import { QUANTITIES, spectrumTrial } from './spectrum-trials';

function sceneRow(scene, exact) {
  const trials = exact.filter((trial) => trial.scene === scene);
  return { name: `${scene}: mean gain`, value: mean(valuesOf(trials, 'gain')), unit: 'dB' };
}

/** Normal errors lie within one deviation 68 times in 100, and within two 95 times. */
function coverageRows(exact) {
  return QUANTITIES.flatMap((name) => {
    const within = (bars) => coverageOf(exact, name, bars);
    return [
      { name: `True ${name} within one stated error (68 if exact)`, value: within(1), atLeast: 60 },
      { name: `True ${name} within two stated errors (95)`, value: within(2), atLeast: 90 },
    ].map((row) => ({ ...row, unit: '%' }));
  });
}

function errorRows(trials, psfError) {
  const total = (name) => sum(valuesOf(trials, name));
  return [
    { name: `lines listed in ${trials.length} spectra`, value: total('lines') },
    { name: 'false lines', value: total('falseLines'), atMost: Math.ceil(total('lines') / 100) },
    { name: 'false peaks', value: total('falsePeaks') },
    { name: 'false features in the curve', value: total('falseFeatures') },
    { name: 'clear lines that were missed', value: total('missed') },
    // A PSF that is too wide does not show while every line is still wider than it.
    ...gainRows(trials, psfError === 0 ? -0.5 : undefined),
  ];
}

export default async function measure() {
  const trials = await runMatrix(SPECTRUM_SCENES, SPECTRUM_PSFS, spectrumTrial);
  const exact = trials.filter(({ psfError }) => psfError === 0);
  return [
    ...Object.keys(SPECTRUM_SCENES).map((scene) => sceneRow(scene, exact)),
    ...coverageRows(exact),
    ...rowsByPsfError(trials, errorRows),
  ];
}
