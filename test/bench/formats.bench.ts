import { rmSync } from 'node:fs';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { rasterOf } from '../../main/core/data/raster';
import { writeDataset } from '../../main/formats';
import { measureCommand, scratchPath } from './measure';

const pattern = (side) => drawPlane({ width: side, height: side }, (x, y) => (x * y) % 4093);

async function measureConversion(name, dataset, [from, to], atMost) {
  const [input, output] = [scratchPath(`in.${from}`), scratchPath(`out.${to}`)];
  await writeDataset(input, dataset, { warn: () => undefined });
  const { seconds, megabytes } = measureCommand('convert', input, '-o', output);
  [input, output].forEach((file) => rmSync(file));
  const label = `convert ${name}, ${from} to ${to}`;
  return [
    { name: label, value: seconds, unit: 's' },
    { name: `${label}, peak memory`, value: megabytes, unit: 'MB', atMost },
  ];
}

export default async function formats() {
  const large = imageOf([pattern(10000)]);
  const long = seriesOf(new Array(2000).fill(rasterOf([pattern(256)])));
  return [
    ...(await measureConversion('100 megapixels', large, ['npy', 'npy'], 600)),
    ...(await measureConversion('100 megapixels', large, ['tif', 'fits'], 1000)),
    ...(await measureConversion('2000 frames of 256 × 256', long, ['fits', 'tif'], 250)),
  ];
}
