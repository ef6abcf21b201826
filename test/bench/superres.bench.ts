import { drawPlane } from '../../main/core/data/plane';
import { fillPartialFrame } from '../../main/core/operations/decode/fill';
import { localContext } from '../../main/core/framework/context';
import { patternPositions } from '../../main/core/scan/patterns';
import { minEnergy } from '../../main/core/operations/superres/methods/min-energy';
import { Codec } from '../../main/core/walsh/codec';
import { frameOf, noisy, randomShifts, resolve, sceneOf, stackOf } from '../superres/support';
import { randomPlane } from '../support/planes';
import { medianMilliseconds } from './measure';

async function minimumEnergyRow(factor) {
  const shifts = patternPositions('raster', factor);
  const series = stackOf(shifts.map((_, k) => randomPlane(512 / factor, 512 / factor, k + 1)));
  const run = () => minEnergy.run({ series, shifts, factor }, { field: 'frame' }, localContext());
  const name = `min-energy, 512 × 512 result, factor ${factor}`;
  return { name, value: await medianMilliseconds(run), unit: 'ms', atMost: 30 };
}

async function autoRow(shifts, isKnown) {
  const frames = noisy(
    shifts.map((shift) => frameOf(sceneOf(64), { width: 64, height: 64 }, shift, 4)),
    1,
  );
  const run = () => resolve(frames, { factor: 4, shifts: isKnown ? shifts : undefined });
  const name = `auto, 16 frames of 64 × 64, factor 4, shifts ${isKnown ? 'given' : 'estimated'}, one thread`;
  return { name, value: await medianMilliseconds(run, 3), unit: 'ms' };
}

async function codecRows() {
  const frame = drawPlane({ width: 256, height: 256 }, sceneOf(256));
  const codec = Codec.of({ ...frame, basis: 'walsh', order: 'zigzag', layout: 'separable' });
  const values = codec.encode(frame);
  const decoding = await medianMilliseconds(() => codec.decode(values, frame), 101);
  const filling = await medianMilliseconds(
    () => fillPartialFrame(codec, values.subarray(0, 16384)),
    1,
  );
  return [
    { name: 'Walsh decoding, 256 × 256', value: decoding, unit: 'ms', atMost: 1 },
    { name: 'Total-variation fill of a quarter frame, 256 × 256', value: filling, unit: 'ms' },
  ];
}

export default async function measure() {
  return [
    await minimumEnergyRow(2),
    await minimumEnergyRow(4),
    await autoRow(patternPositions('raster', 4), true),
    await autoRow(randomShifts(16, 0.9), false),
    ...(await codecRows()),
  ];
}
