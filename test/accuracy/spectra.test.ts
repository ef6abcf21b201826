// A quick slice of the spectra in `npm run accuracy`, as properties of the default.
import { expect, it } from 'vitest';
import { mean } from '../../main/core/numeric/statistics';
import { SPECTRUM_PSFS, SPECTRUM_SCENES } from './spectrum-scenes';
import { QUANTITIES, spectrumTrial } from './spectrum-trials';

const psfs = Object.keys(SPECTRUM_PSFS);
const cases = Object.keys(SPECTRUM_SCENES).flatMap((scene, index) =>
  [30, 30_000].map((photons, turn) => ({
    scene,
    photons,
    psf: psfs[(index + 2 * turn) % psfs.length],
    seed: 1001 + 2 * index,
  })),
);
const results = new Map();
const resultOf = (given) =>
  results.get(given) ?? results.set(given, spectrumTrial(given)).get(given);

it.each(cases)(
  '$scene through $psf at $photons photons has nothing false, nothing missed and its flux',
  async (given) => {
    const result = await resultOf(given);
    expect(result).toMatchObject({ falseLines: 0, falsePeaks: 0, falseFeatures: 0, missed: 0 });
    expect(result.gain).toBeGreaterThan(1);
    expect(result.flux).toBeCloseTo(1, 1.7);
  },
);

it.each(QUANTITIES)('the error bars of %s cover the truth as often as they claim', async (name) => {
  const errors = (await Promise.all(cases.map(resultOf))).flatMap((each) => each.errorsInBars);
  const within = (bars) => mean(errors.map((each) => +(Math.abs(each[name]) <= bars)));
  expect(errors.length).toBeGreaterThan(50);
  expect(within(2)).toBeGreaterThan(0.88);
  expect(within(0.3)).toBeLessThan(0.5);
});

it('single photons are not taken for lines', async () => {
  const given = { scene: 'blends', psf: 'narrow', photons: 1, seed: 110 };
  expect((await spectrumTrial(given)).falseLines).toBe(0);
});

it.each([
  { scene: 'mixed', psf: 'slit', photons: 100_000, seed: 178 },
  { scene: 'wings', psf: 'gaussian', photons: 100, seed: 124 },
])('a line of $scene that two widths of the search fit equally well is found', async (given) => {
  expect((await spectrumTrial(given)).missed).toBe(0);
});

it('a PSF that is a fifth too wide is warned of, and adds no line', async () => {
  const given = { scene: 'blends', psf: 'gaussian', photons: 30_000, psfError: 0.2, seed: 2001 };
  expect(await spectrumTrial(given)).toMatchObject({ isWarned: true, falseLines: 0, missed: 0 });
});
