import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import { clamp } from '../../main/core/numeric/statistics';
import { convolve } from '../../main/core/operators/blur';
import { motionKernel } from '../../main/core/psf/shapes';
import { writeDataset } from '../../main/formats';
import { SCENES } from '../accuracy/scenes';
import { PERIOD, PSF } from './blurred-scene';
import { measureCommand, scratchPath } from './measure';

const SIZE = { width: 4000, height: 3000 };
/** The median is given, since single runs differ by a fifth on a virtual machine. */
const RUNS = 3;
/** Each channel is the brightness to its own power. */
const TINTS = [0.85, 1, 1.2];

/** Repeats of one smeared cell of dead leaves, in eight bits with a noise of one count. */
async function writePhotograph() {
  const random = new Random(1);
  const { plane } = SCENES.photograph({ width: PERIOD, height: PERIOD }, random);
  const channels = TINTS.map((power) => {
    const tinted = { ...plane, data: plane.data.map((value) => 240 * value ** power) };
    const { data } = convolve(tinted, motionKernel(21, 30), 'periodic');
    const lightAt = (x, y) => data[(y % PERIOD) * PERIOD + (x % PERIOD)];
    const seen = drawPlane(SIZE, (x, y) =>
      clamp(Math.round(lightAt(x, y) + random.normal()), 0, 255),
    );
    return { ...SIZE, data: new Uint8Array(seen.data) };
  });
  const file = scratchPath('photograph.npy');
  await writeDataset(file, imageOf(channels), { warn: () => undefined });
  return file;
}

export default async function measure() {
  const input = await writePhotograph();
  const cases = [
    { title: 'a given PSF', psf: PSF, atMost: 12 },
    { title: 'no PSF', psf: 'auto', atMost: 20 },
  ];
  return cases.flatMap(({ title, psf, atMost }) => {
    const restore = () =>
      measureCommand('restore', input, '--psf', psf, '-o', scratchPath('out.npy'));
    const run = Array.from({ length: RUNS }, restore).sort((a, b) => a.seconds - b.seconds)[
      RUNS >> 1
    ];
    const name = `12-megapixel colour photograph, ${title}`;
    return [
      { name, value: run.seconds, unit: 's', atMost },
      { name: `${name}, peak memory`, value: run.megabytes, unit: 'MB', atMost: 1200 },
    ];
  });
}
