import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { createPlane, mapPlane } from '../../main/core/data/plane';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { distance, mean } from '../../main/core/numeric/statistics';
import { brightnessOf } from '../../main/core/operations/restore/methods/scene/brightness';
import { restore } from '../../main/core/operations/restore/operation';
import { convolve } from '../../main/core/operators/blur';
import { diskKernel } from '../../main/core/psf/shapes';
import { SCENES } from '../accuracy/scenes';

const SIZE = { width: 96, height: 96 };
const PSF = diskKernel(3);
const leaves = (seed) => SCENES.photograph(SIZE, new Random(seed)).plane;

async function restored(truths, parameters = {}) {
  const random = new Random(1);
  const planes = truths.map((truth) =>
    mapPlane(convolve(truth, PSF), (value) => value + 0.01 * random.normal()),
  );
  const inputs = { data: imageOf(planes), psf: imageOf([PSF]) };
  const { result, summary } = await perform(restore, inputs, { parameters }, localContext());
  const errors = truths.map(({ data }, index) => distance(data, result.raster.channels[index]));
  return { error: mean(errors), colours: summary.colours };
}

describe('the colours of the default', () => {
  it('follow the brightness in a photograph, and gain by it', async () => {
    const grey = leaves(1);
    const photograph = [1, 0.9, 0.75].map((power) => mapPlane(grey, (value) => value ** power));
    const together = await restored(photograph);
    const apart = await restored(photograph, { colours: 'separate' });
    expect([together.colours, apart.colours]).toEqual(['opponent', 'separate']);
    expect(together.error).toBeLessThan(0.95 * apart.error);
  });

  it('stay apart where each channel shows something else', async () => {
    expect((await restored([1, 2, 3].map(leaves))).colours).toBe('separate');
  });

  it('stay apart in a blank frame', async () => {
    const blank = mapPlane(createPlane(SIZE), () => 0.5);
    expect((await restored([blank, blank, blank])).colours).toBe('separate');
  });
});

describe('the brightness', () => {
  const channel = (seed, mask?) => {
    const random = new Random(seed);
    const observed = mapPlane(createPlane(SIZE), () => random.normal());
    return { observed, mask, psf: PSF, boundary: 'unknown', noise: 1 };
  };

  it('averages independent noise down, but not noise that the channels share', () => {
    expect(brightnessOf([1, 2, 3].map((seed) => channel(seed))).noise).toBeCloseTo(0.58, 1);
    expect(brightnessOf([1, 1, 1].map((seed) => channel(seed))).noise).toBeCloseTo(1, 5);
  });

  it('is unobserved only where most channels are', () => {
    const badBelow = (end) => mapPlane(createPlane(SIZE), (_, index) => +(index >= end));
    const { mask } = brightnessOf([channel(1, badBelow(1)), channel(2, badBelow(2)), channel(3)]);
    expect([...mask.data.subarray(0, 3)]).toEqual([0, 1, 1]);
  });
});
