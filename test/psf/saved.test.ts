import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { restore } from '../../main/core/operations/restore/operation';
import { psfDatasetOf } from '../../main/core/psf/files/saved';
import { momentsOf } from '../../main/core/psf/kernel';
import { writeDataset } from '../../main/formats';
import { bell, image, range, restored, spectrum } from '../restore/support';
import { resolventJson } from '../support/cli';
import { relativeError } from '../support/planes';
import { bench } from '../formats/support';
import { psfFor } from '../support/psf';
import { moffat, starField, starGrid } from './support';

const { at, read } = bench();
const field = (seed = 2) => starField(80, starGrid(80, 40, 2000), moffat(3, 2.5), { seed });

describe('a saved PSF', () => {
  it('gives the same result again from the command line, with no repair', async () => {
    const data = imageOf([field()], { pixelSize: { value: 0.1, unit: 'µm' } });
    await writeDataset(at('beads.tif'), data, { warn: () => undefined });
    const run = (...words) =>
      resolventJson('restore', at('beads.tif'), '--method', 'wiener', ...words);
    const measured = await run(
      '--psf',
      'stars',
      '--save-psf',
      at('psf.fits'),
      '-o',
      at('first.npy'),
    );
    const { warnings } = await run('--psf', at('psf.fits'), '-o', at('second.npy'));
    const [first, second] = await Promise.all([read(at('first.npy')), read(at('second.npy'))]);
    expect(warnings).toEqual(measured.warnings);
    expect(warnings.join()).not.toContain('PSF');
    expect((await read(at('psf.fits'))).metadata.pixelSize).toMatchObject({ value: 0.1 });
    expect(relativeError(second.raster.channels[0], first.raster.channels[0])).toBeLessThan(1e-4);
  });

  it('keeps the width of a line on a spectrum with another step', async () => {
    const lamp = spectrum(range(300, 530, -0.1), (x) => bell(x - 515, 0.3));
    const { summary, figures } = await restored(
      { data: lamp },
      { psf: 'line:515', method: 'wiener' },
    );
    const finer = spectrum(range(300, 500, 0.05), () => 1);
    const { kernel } = psfFor(psfDatasetOf(summary.psf, figures, {}), finer);
    expect(Math.sqrt(momentsOf(kernel).xx)).toBeCloseTo(6, 1);
  });
});

describe('the memo of a job', () => {
  async function runWith(memo, plane, parameters) {
    const context = { ...localContext(), memo };
    const choices = { method: 'wiener', parameters };
    return (await perform(restore, { data: image(plane) }, choices, context)).summary.psf;
  }

  it('serves an estimate again for the same pixels, and for no others', async () => {
    const memo = new Map();
    await runWith(memo, field(), { psf: 'stars' });
    const [[key, kept]] = [...memo];
    memo.set(key, structuredClone({ ...kept, psf: { ...kept.psf, facts: { model: 'kept' } } }));
    expect(await runWith(memo, field(), { psf: 'stars', noise: 30 })).toEqual({ model: 'kept' });
    expect((await runWith(memo, field(3), { psf: 'stars' })).model).toBe('stars');
    await runWith(memo, field(), { psf: 'gaussian:2' });
    expect(memo.size).toBe(2);
  });
});
