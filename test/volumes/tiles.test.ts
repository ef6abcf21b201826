import { describe, expect, it } from 'vitest';
import { autoInVolume } from '../../main/core/deconvolution/volume/lucy';
import { localContext } from '../../main/core/framework/context';
import { resolveChoices } from '../../main/core/framework/perform';
import { restore } from '../../main/core/operations/restore/operation';
import { SliceReader } from '../../main/core/operations/restore/volume/slices';
import { surveyVolume } from '../../main/core/operations/restore/volume/survey';
import { solveVolume } from '../../main/core/operations/restore/volume/tiles';
import { normalised } from '../../main/core/psf/kernel';
import { relativeError } from '../support/planes';
import { extent, imaged, SOFT_PSF, spots, stackOf } from './support';
import { scatter } from './scattered-spots';

describe('a volume in tiles', () => {
  const size = extent(330, 24, 6);

  async function solver(volume, kernel, parameters) {
    const stack = stackOf(volume);
    const [{ values }, context] = [resolveChoices(restore, { parameters }), localContext()];
    const options = { inputs: { data: stack }, settings: values, psf: kernel, colour: 0 };
    const reader = new SliceReader(stack, options);
    const survey = await surveyVolume(reader, { psf: kernel, axial: 0.4 }, values, context);
    const counts = [];
    const solve = (part) => {
      const solution = autoInVolume.solve({ ...part, psf: kernel, ...survey }, values, context);
      counts.push(solution.iterations);
      return solution;
    };
    const within = (maxGrid) =>
      solveVolume({ ...survey, reader, psf: kernel, maxGrid, solve }, context);
    return { within, counts };
  }

  it('shows no seam, and has its gaps masked in the same places', async () => {
    const volume = imaged(scatter(size, 120));
    for (const at of [9000, 20_000, 30_300]) volume.data.fill(NaN, at, at + 12);
    const { within } = await solver(volume, SOFT_PSF, { iterations: 25 });
    const [whole, tiled] = [await within(1e9), await within(1e4)];
    expect([whole.tiles, tiled.tiles]).toEqual([1, 3]);
    expect(relativeError(tiled.estimate.data, whole.estimate.data)).toBeLessThan(0.01);
  });

  it('stops everywhere at the step where its busiest part stalled', async () => {
    const places = [20, 60, 130, 150, 170, 190, 210, 300].map((x) => [
      x,
      12,
      3,
      x > 99 && x < 250 ? 9e4 : 300,
    ]);
    const wide = normalised(spots(extent(19, 19, 9), [[9, 9, 4, 1]], 3, 1.5));
    const { within, counts } = await solver(imaged(spots(size, places)), wide, {});
    expect((await within(1e4)).stopReason).toMatch(/could not be fitted/);
    expect(counts).toEqual([counts[0], counts[0], counts[0]]);
  });
});
