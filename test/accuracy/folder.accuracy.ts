// `npm run accuracy -- folder --folder DIR [--method M]` scores a folder with `blurred`, `sharp` and
// `kernels` inside. A sharp picture has its blurred one's name, and a kernel has that name or its ending.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { greyOf } from '../../main/core/data/raster';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { dot, finiteRange, mean } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { cutAround } from '../../main/core/signal/interpolation';
import { readDataset } from '../../main/formats';
import { readOptions } from './options';

const BORDER = 15;
const SHIFTS = [-0.25, 0, 0.25];
const FULL_SCALE = { Uint8Array: 255, Uint16Array: 65535 };

function centredInside(plane, dx = 0, dy = 0) {
  const reach = { x: ((plane.width - 1) >> 1) - BORDER, y: ((plane.height - 1) >> 1) - BORDER };
  const { data } = cutAround(plane, { x: reach.x + BORDER + dx, y: reach.y + BORDER + dy }, reach);
  const level = mean(data);
  return data.map((value) => value - level);
}

/** Inside a border, after the best gain, offset and quarter-pixel shift. */
function psnrOf({ raster }, sharp) {
  const truth = centredInside(greyOf(sharp.raster));
  const unexplained = SHIFTS.flatMap((dy) =>
    SHIFTS.map((dx) => {
      const result = centredInside(greyOf(raster), dx, dy);
      return dot(truth, truth) - Math.max(dot(result, truth), 0) ** 2 / dot(result, result);
    }),
  );
  const [samples] = sharp.raster.channels;
  const peak = FULL_SCALE[samples.constructor.name] ?? finiteRange(samples).max;
  return -10 * Math.log10(Math.min(...unexplained) / truth.length / peak ** 2);
}

function partnerOf(name, folder) {
  const stemOf = (file) => path.parse(file).name;
  const matches = readdirSync(folder).filter((file) => stemOf(name).endsWith(stemOf(file)));
  if (matches.length === 0) throw new Error(`${folder} has no file that goes with ${name}.`);
  return path.join(folder, matches.sort((a, b) => b.length - a.length)[0]);
}

export default async function measure() {
  const { folder, method } = readOptions();
  if (!folder) return [];
  const context = localContext();
  const read = (file, options = {}) =>
    readDataset([file], { interpretation: 'auto', options: {}, warn: context.warn, ...options });
  const scores = [];
  for (const name of readdirSync(path.join(folder, 'blurred'))) {
    const data = await read(path.join(folder, 'blurred', name));
    const sharp = await read(partnerOf(name, path.join(folder, 'sharp')));
    const psf = await read(partnerOf(name, path.join(folder, 'kernels')), {
      interpretation: 'table',
    });
    const run = localContext();
    const { result } = await perform(restore, { data, psf }, { method }, run);
    scores.push({
      before: psnrOf(data, sharp),
      after: psnrOf(result, sharp),
      warnings: run.warnings,
    });
  }
  return [
    {
      name: `Mean PSNR of ${scores.length} blurred pictures`,
      value: mean(scores.map(({ before }) => before)),
      unit: 'dB',
    },
    { name: 'Mean PSNR of the results', value: mean(scores.map(({ after }) => after)), unit: 'dB' },
    {
      name: 'Least gain',
      value: Math.min(...scores.map(({ before, after }) => after - before)),
      unit: 'dB',
    },
    {
      name: 'Results with a warning',
      value: scores.filter(({ warnings }) => warnings.length > 0).length,
    },
  ];
}
