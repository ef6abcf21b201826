import { expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { smoothedNoiseExcess } from '../../main/core/noise/smoothed-noise';
import { Random } from '../../main/core/numeric/random';
import { smooth } from '../../main/core/signal/smoothing';
import { expose } from '../accuracy/trials';

it('tells resampled noise from white noise', () => {
  const random = new Random(1);
  const noise = drawPlane({ width: 128, height: 128 }, () => random.normal());
  expect(smoothedNoiseExcess(noise)).toBe(1);
  expect(smoothedNoiseExcess(smooth(noise, 0.55))).toBeGreaterThan(2);
});

it.each(['gaussian', 'moffat', 'disk', 'motion'])(
  'does not take a clean picture under a %s blur for smoothed noise',
  (psf) => {
    const { observed } = expose({ scene: 'text', psf, photons: 1e7, seed: 2 });
    expect(smoothedNoiseExcess(observed)).toBe(1);
  },
);
