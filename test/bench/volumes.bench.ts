import { rasterOf } from '../../main/core/data/raster';
import { sliceOf } from '../../main/core/data/volume';
import { writeDataset } from '../../main/formats';
import { specimen } from '../volumes/specimens';
import { extent, stackOf } from '../volumes/support';
import { measureCommand, scratchPath } from './measure';

const PSF = 'widefield:520,1.2,1.33';
const LARGE = { side: 2048, slices: 100, period: 128 };

const observe = async (size) =>
  (await specimen({ kind: 'shells', size, psf: PSF, photons: 2000 })).observed;

async function restore(stack, ...words) {
  const file = scratchPath('stack.tif');
  await writeDataset(file, stack, { warn: () => undefined });
  return () =>
    measureCommand('restore', file, '--psf', PSF, '-o', scratchPath('out.tif'), ...words);
}

/** Repeats of one specimen, in 16 bits as from a camera. No more than a slice of it is in memory. */
async function largeStack() {
  const { side, slices, period } = LARGE;
  const cell = await observe(extent(period, period, slices));
  const frame = async (z) => {
    const samples = new Uint16Array(side * side);
    const { data } = sliceOf(cell, z);
    for (let at = 0; at < samples.length; at += period) {
      const row = Math.floor(at / side) % period;
      samples.set(data.subarray(row * period, (row + 1) * period), at);
    }
    return rasterOf([{ width: side, height: side, data: samples }]);
  };
  return { ...stackOf(cell), width: side, height: side, sampleType: 'uint16', frame };
}

export default async function measure() {
  const small = await restore(stackOf(await observe(extent(101, 201, 40))), '--json');
  const runs = [small(), small(), small()];
  const seconds = Math.min(...runs.map((run) => run.seconds));
  // Further steps take time, but no more memory.
  const large = (await restore(await largeStack(), '--iterations', 1))();
  return [
    { name: '40 × 201 × 101, widefield, auto', value: seconds, unit: 's', atMost: 6 },
    { name: 'the steps that it takes', value: JSON.parse(runs[0].stdout).iterations },
    { name: '100 × 2048 × 2048, one step on each tile', value: large.seconds, unit: 's' },
    { name: '100 × 2048 × 2048, peak memory', value: large.megabytes, unit: 'MB', atMost: 4000 },
  ];
}
