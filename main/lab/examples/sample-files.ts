// Job-side: the measurements of those examples that `simulate` cannot make.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { drawScene } from '../../../native-sim/scenes';
import { addNoise } from '../../../native-sim/simulate/noise';
import { imageOf, seriesOf, tableOf, type Dataset } from '../../core/data/dataset';
import type { Plane } from '../../core/data/plane';
import { greyOf } from '../../core/data/raster';
import { downscale, greyRaster } from '../../core/display';
import { channelsOf } from '../../core/metrics/align';
import { Random } from '../../core/numeric/random';
import { mean, sum } from '../../core/numeric/statistics';
import { convolve } from '../../core/operators/blur';
import { drawKernel } from '../../core/psf/kernel';
import type { Context } from '../../core/framework/context';
import { Codec } from '../../core/walsh/codec';
import { writeDataset } from '../../formats';

interface SampleFile {
  /** The input of the example's operation that this file is for. */
  readonly input: string;
  readonly file: string;
}

type Measurement = SampleFile & { readonly dataset: Dataset };

const sceneOf = (description: string): Plane => channelsOf(drawScene(description))[0];

function shiftedFrames(): Measurement[] {
  const [factor, side, noise] = [4, 256, 0.003];
  const scene = greyRaster(sceneOf(`siemens-star:${side + factor}`));
  const corners = Array.from({ length: factor ** 2 }, (_, index) => ({
    left: index % factor,
    top: Math.floor(index / factor),
  }));
  const frames = corners.map((corner, index) => {
    const coarse = greyOf(downscale(scene, factor, { ...corner, width: side, height: side }));
    return greyRaster(addNoise(coarse, { noise }, new Random(1, index), { min: 0, max: 1 }));
  });
  const dx = corners.map(({ left }) => left / factor);
  const dy = corners.map(({ top }) => top / factor);
  return [
    { input: 'shifts', file: 'shifts.csv', dataset: tableOf({ dx, dy }) },
    { input: 'data', file: 'shifted-frames.npy', dataset: seriesOf(frames) },
  ];
}

function coefficients(): Measurement[] {
  const [side, share] = [128, 0.2];
  const codec = Codec.of({
    basis: 'walsh',
    order: 'zigzag',
    layout: 'separable',
    width: side,
    height: side,
  });
  const measured = new Float32Array(Math.round(share * codec.valueCount));
  const coefficient = codec.encode(sceneOf(`tangram:${side}`), measured);
  return [{ input: 'data', file: 'coefficients.csv', dataset: tableOf({ coefficient }) }];
}

/** A hand that sweeps, slows and turns back in a hook, with its mean place at the origin. */
function shakeKernel(): Plane {
  const times = Array.from({ length: 200 }, (_, index) => index / 199);
  const xs = times.map((time) => 15 * Math.sin(2.5 * time));
  const ys = times.map((time) => 6 * Math.sin(4.6 * time) - 3 * time);
  const [middleX, middleY] = [mean(xs), mean(ys)];
  const share = (offset: number): number => Math.max(0, 1 - Math.abs(offset));
  return drawKernel(12, 12, (x, y) =>
    sum(times.map((_, at) => share(x + middleX - xs[at]) * share(y + middleY - ys[at]))),
  );
}

function shakenChart(): Measurement[] {
  const sharp = sceneOf('chart:576x384');
  const shaken = convolve(sharp, shakeKernel(), 'reflect');
  const seen = addNoise(shaken, { noise: 0.003 }, new Random(1), { min: 0, max: 1 });
  return [
    { input: 'truth', file: 'steady-chart.tif', dataset: imageOf([sharp]) },
    { input: 'data', file: 'shaken-chart.tif', dataset: imageOf([seen]) },
  ];
}

const SAMPLES = { 'shaken-chart': shakenChart, 'shifted-frames': shiftedFrames, coefficients };

export type SampleName = keyof typeof SAMPLES;

/** A file that is there already is left alone, since earlier results refer to it. */
export async function writeSample(
  { name, folder }: { name: SampleName; folder: string },
  { warn }: Context,
): Promise<SampleFile[]> {
  const written: SampleFile[] = [];
  for (const { input, file: fileName, dataset } of SAMPLES[name]()) {
    const file = path.join(folder, fileName);
    if (!existsSync(file)) await writeDataset(file, dataset, { warn });
    written.push({ input, file });
  }
  return written;
}
