// A quick slice of `npm run accuracy`, as properties of the default.
import { describe, expect, it } from 'vitest';
import { SCENES } from './scenes';
import { expose, PSFS, restoreFrame, score } from './trials';

const psfs = Object.keys(PSFS);

async function trial(given) {
  const exposure = expose({ side: 96, ...given });
  return score(exposure, await restoreFrame(exposure));
}

describe.each(Object.keys(SCENES).map((scene, index) => [scene, index]))(
  'on %s',
  (scene, index) => {
    it.each([3, 3000])(
      'with %i photons, the default gains, keeps the flux and invents no star',
      async (photons) => {
        const psf = psfs[(index + photons) % psfs.length];
        const { gain, flux, falsePoints } = await trial({
          scene,
          psf,
          photons,
          seed: 1001 + 2 * index,
        });
        expect(gain).toBeGreaterThan(1);
        expect(Math.abs(flux - 1)).toBeLessThan(0.03);
        if (/stars|blank/.test(scene)) expect(falsePoints).toBe(0);
      },
    );

    it('a PSF that is a fifth too wide does no clear harm, or is warned of', async () => {
      const given = {
        scene,
        psf: 'gaussian',
        photons: 100_000,
        psfError: 0.2,
        seed: 2001 + 2 * index,
      };
      const { gain, isWarned } = await trial(given);
      expect(isWarned || gain > -0.5).toBe(true);
    });
  },
);

it('does not take a field of galaxies for stars that misfit the PSF', async () => {
  const given = { scene: 'galaxies', psf: 'gaussian', photons: 100_000, seed: 208, side: 128 };
  const { gain, isWarned } = await trial(given);
  expect(gain).toBeGreaterThan(3);
  expect(isWarned).toBe(false);
});
