import { describe, expect, it } from 'vitest';
import { convolve } from '../../main/core/operators/blur';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { estimateNoise } from '../../main/core/noise/estimate-noise';
import { Random } from '../../main/core/numeric/random';
import { mean, standardDeviation } from '../../main/core/numeric/statistics';
import { withNoiseColour } from '../../main/core/deconvolution/model/noise-colour';
import { measureNoise, noiseLineOf } from '../../main/core/noise/noise-curve';
import { channelsOf } from '../../main/core/metrics/align';
import { drawScene } from '../../native-sim/scenes';
import { withNoise } from '../support/planes';
import { gainOf, gaussianPsf, photograph, SHAKE_PSF, shapesAt, solve } from './support';

const SIZE = { width: 200, height: 180 };
const measured = (problem) => ({ ...problem, ...measureNoise(problem.observed) });

describe('noise estimation', () => {
  it.each([0.001, 0.05])(
    'finds white noise of %d under a blurred scene, and calls it white',
    (noise) => {
      const found = withNoiseColour(measured(photograph(shapesAt, SIZE, gaussianPsf(1.5), noise)));
      expect(Math.abs(found.noise / noise - 1)).toBeLessThan(0.05);
      expect(found.noiseColour).toBeUndefined();
    },
  );

  it('works along a single line', () => {
    const line = drawPlane({ width: 4000, height: 1 }, (x) => 50 * Math.sin(x / 30));
    expect(estimateNoise(withNoise(line, 0.5))).toBeCloseTo(0.5, 1);
  });

  it('is not misled by a clipped or a masked half', () => {
    const noisy = withNoise(createPlane(SIZE), 2);
    const mask = drawPlane(SIZE, (x) => Number(x < 90));
    const withHalf = (change) => ({
      ...noisy,
      data: noisy.data.map((v, i) => (mask.data[i] ? v : change(v))),
    });
    expect(estimateNoise(withHalf(() => 0))).toBeCloseTo(2, 0);
    expect(
      estimateNoise(
        withHalf((value) => 50 * value),
        mask,
      ),
    ).toBeCloseTo(2, 0);
  });

  it('gives counts their rounding noise, and a drawing none', () => {
    expect(estimateNoise(drawPlane(SIZE, (x) => Math.round(x / 4)))).toBeCloseTo(0.289, 2);
    expect(estimateNoise(drawPlane(SIZE, (x, y) => Number(x > 50 && y > 50)))).toBe(0);
  });

  it('finds smoothed noise that the highest frequencies hide, and restores better for it', () => {
    const clean = photograph(shapesAt, SIZE, SHAKE_PSF, 0);
    const noise = convolve(withNoise(createPlane(SIZE), 0.02), gaussianPsf(0.65));
    const data = clean.observed.data.map((value, i) => value + noise.data[i]);
    const white = measured({ ...clean, observed: { ...SIZE, data } });
    const coloured = withNoiseColour(white);
    expect(white.noise / standardDeviation(noise.data)).toBeLessThan(0.4);
    expect(Math.abs(coloured.noise / standardDeviation(noise.data) - 1)).toBeLessThan(0.3);
    expect(gainOf(clean, solve('auto', coloured))).toBeGreaterThan(
      gainOf(clean, solve('auto', white)) + 3,
    );
  });

  it('says so when the data is sharper than the PSF allows', () => {
    const warnings = [];
    const problem = measured(photograph(shapesAt, SIZE, gaussianPsf(1), 0.0002));
    withNoiseColour(problem, (message) => warnings.push(message));
    expect(warnings).toEqual([]);
    withNoiseColour({ ...problem, psf: gaussianPsf(4) }, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/too wide/)]);
  });

  it('says so too when fine print would pass for noise, and be smoothed away', () => {
    const warnings = [];
    const [observed] = channelsOf(drawScene('text:64'));
    const problem = measured({ observed, psf: gaussianPsf(2), boundary: 'unknown' });
    withNoiseColour(problem, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/too wide/)]);
  });

  it('finds how photon noise grows with the level, and no growth in even noise', () => {
    const random = new Random(5);
    const ramp = (x) => 20 + 2 * x;
    const curve = measureNoise(drawPlane(SIZE, (x) => random.poisson(ramp(x)))).noiseCurve;
    expect(curve.slope * curve.typicalLevel).toBeCloseTo(1, 0.8);
    expect(measureNoise(withNoise(drawPlane(SIZE, ramp), 10)).noiseCurve).toBeUndefined();
  });

  it('measures the gain and the read noise of a camera', () => {
    const random = new Random(6);
    const frame = drawPlane(SIZE, (x) => 2.5 * random.poisson(x ** 2 / 100) + 6 * random.normal());
    const { gain, intercept } = noiseLineOf(measureNoise(frame));
    expect(Math.abs(gain / 2.5 - 1)).toBeLessThan(0.1);
    expect(Math.abs(Math.sqrt(intercept) / 6 - 1)).toBeLessThan(0.15);
  });

  it.each([1, 40])('measures a twentieth of a photon a sample, at a gain of %d', (gain) => {
    const random = new Random(7);
    const found = measureNoise(drawPlane(SIZE, () => gain * random.poisson(0.05)));
    expect(Math.abs(noiseLineOf(found).gain / gain - 1)).toBeLessThan(0.15);
    expect(Math.abs(found.noise / (gain * Math.sqrt(0.05)) - 1)).toBeLessThan(0.1);
  });
});

it('smooths bright parts, where photon noise is strong, more than even weights would', () => {
  const random = new Random(3);
  const level = (x) => (x < 150 ? 10 : 1000);
  const observed = drawPlane(SIZE, (x) => random.poisson(level(x)));
  const problem = measured({ observed, psf: gaussianPsf(1), boundary: 'unknown' });
  const { data } = solve('tv', problem).estimate;
  const bright = data.filter((_, i) => i % SIZE.width > 165 && i % SIZE.width < 190);
  expect(standardDeviation(bright)).toBeLessThan(Math.sqrt(1000));
});

describe('the random generator', () => {
  it.each([0.3, 9, 12, 5000])('draws Poisson counts with mean and variance %d', (level) => {
    const random = new Random(2);
    const counts = Array.from({ length: 40_000 }, () => random.poisson(level));
    expect(Math.abs(mean(counts) - level)).toBeLessThan(4 * Math.sqrt(level / counts.length));
    expect(standardDeviation(counts) ** 2 / level).toBeCloseTo(1, 1);
  });

  it('repeats for a seed and differs between streams', () => {
    expect(new Random(3, 1).normal()).toBe(new Random(3, 1).normal());
    expect(new Random(3, 1).normal()).not.toBe(new Random(3, 2).normal());
  });
});
