import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { quietDeviation } from '../../main/core/noise/quiet-power';
import { findGlare } from '../../main/core/operations/restore/defects/saturation';
import { errorOf, withPsfError } from '../../main/core/operations/restore/psf-error';
import { gaussianKernel, motionKernel } from '../../main/core/psf/shapes';
import { expose, gainOf, restoreBlind } from '../accuracy/blind-trials';
import { blurred, leaves } from '../restore/support';
import { SHAKE_PSF } from '../solvers/support';
import { withNoise } from '../support/planes';
import { psfFor } from '../support/psf';

const square = (side, valueAt) => drawPlane({ width: side, height: side }, valueAt);
const shot = (blur, more = {}) =>
  expose({ scene: 'photograph', blur, seed: 3, side: 128, ...more });

describe('a picture with no PSF', () => {
  it('is freed of a curved shake, in linear light, and is told why', async () => {
    const exposure = shot('shake', { isPhotograph: true, side: 160 });
    const { estimate, summary } = await restoreBlind(exposure);
    expect(summary.psf).toMatchObject({ model: 'blind', certainty: 'high', encoding: 'srgb' });
    expect(summary.psf.reason).toMatch(/free shape, \d+ pixels across/);
    expect(gainOf(exposure, estimate)).toBeGreaterThan(4);
  });

  it.each([
    ['none', 'auto', /already sharp/],
    ['shake', 'disk:auto', /no defocus disk but a blur of free shape/],
  ])('is kept to the bit with the blur "%s" and the PSF %s', async (blur, psf, why) => {
    const exposure = shot(blur);
    const { estimate, summary, warnings } = await restoreBlind(exposure, { psf });
    expect(summary.psf.applied).toBe(false);
    expect(warnings).toEqual([expect.stringMatching(why)]);
    expect(estimate.data).toEqual(exposure.observed.data);
  });

  it.each([
    ['a blank frame', () => 7, 0, /needs an image with detail/],
    ['noise', () => 100, 5, /too little above its noise/],
    ['a chequer', (x, y) => ((x >> 3) + (y >> 3)) % 2, 0.01, /already sharp/],
    ['fringes', (x) => Math.sin(x / 2), 0.02, /regular pattern/],
  ])('finds no blur in %s', (_, valueAt, noise, why) => {
    const { facts } = psfFor('auto', imageOf([withNoise(square(96, valueAt), noise)]));
    expect(facts).toMatchObject({ applied: false, reason: expect.stringMatching(why) });
  });

  it('is warned of where its two sides were shaken differently', async () => {
    const exposure = shot('two shakes', { side: 256, seed: 4 });
    const warnings = [];
    psfFor('auto', exposure.data, (warning) => warnings.push(warning));
    expect(warnings.join()).toMatch(/differs across the frame/);
  });
});

describe("a PSF's own error", () => {
  const fromFile = (kernel) => errorOf({ kernel, facts: { model: 'file' } }, false);

  it('is allowed for in an estimate and in an irregular file, and not in a formula', () => {
    const kernel = motionKernel(9, 30);
    expect(errorOf({ kernel, facts: { applied: true } }, false).transfer).toBeGreaterThan(0);
    expect(fromFile(SHAKE_PSF).transfer).toBeGreaterThan(0);
    expect(errorOf({ kernel, facts: { model: 'motion' } }, true).transfer).toBe(0);
    expect([kernel, gaussianKernel(0.8)].map((one) => fromFile(one).transfer)).toEqual([0, 0]);
  });

  it("raises the noise in proportion to the scene's gradient, within a limit", () => {
    const psf = gaussianKernel(1);
    const observed = blurred(
      withNoise(
        square(96, () => 0),
        1,
      ),
      'gaussian:1',
    );
    const noiseOf = (noise, maxFactor) =>
      withPsfError({ observed, psf, boundary: 'unknown', noise }, { transfer: 0.04, maxFactor });
    // Under a Gaussian of 1 pixel, white noise keeps a gradient of √(4 − 4 exp(−1/4)) times its deviation.
    expect(noiseOf(1e-3, 100).noise).toBeCloseTo(0.04 * 0.94, 2);
    expect(noiseOf(1e-3, 4)).toMatchObject({ noise: 4e-3, sensorNoise: 1e-3 });
    expect(noiseOf(0.1, 4).noise).toBe(0.1);
  });

  it('masks a clipped light with its rim, and not a white area that fades in', () => {
    const lamp = square(64, (x, y) => (Math.hypot(x - 30, y - 30) < 3 ? 252 + ((x + y) % 4) : 90));
    const glare = findGlare(lamp, 255);
    expect([35, 36].map((x) => glare.includes(30 * 64 + x))).toEqual([true, false]);
    const white = square(64, (x, y) => Math.min(265 - 3 * Math.hypot(x - 30, y - 30), 255));
    expect(findGlare(white, 255)).toEqual([]);
  });
});

it('measures the noise in the quiet direction of a smeared picture', () => {
  const deviation = quietDeviation(blurred(leaves(192), 'motion:25,0', 0.02));
  expect(Math.abs(deviation / 0.02 - 1)).toBeLessThan(0.2);
});
