import { convolve } from '../../main/core/operators/blur';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { channelsOf } from '../../main/core/metrics/align';
import { Random } from '../../main/core/numeric/random';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { restore } from '../../main/core/operations/restore/operation';
import { withNoise } from '../support/planes';
import { psfFor } from '../support/psf';

export const image = (...planes) => imageOf(planes);

export function spectrum(x, valueAt, unit = 'nm') {
  const positions = Float64Array.from(x);
  const axes = { xAxis: { label: 'Wavelength', unit }, yAxis: { label: 'Counts' } };
  return { kind: 'spectrum', x: positions, y: positions.map(valueAt), ...axes, metadata: {} };
}

export function table(...columns) {
  const names = columns.map(() => '');
  return { kind: 'table', names, columns: columns.map((c) => Float64Array.from(c)), metadata: {} };
}

export const range = (count, start = 0, step = 1) =>
  Array.from({ length: count }, (_, index) => start + index * step);

export const bell = (offset, sigma) => Math.exp(-((offset / sigma) ** 2) / 2);

export const kernelOf = (text) => psfFor(text).kernel;

export function blurred(plane, text, noise = 0, boundary = 'reflect') {
  return withNoise(convolve(plane, kernelOf(text), boundary), noise);
}

/** Overlapping disks of all sizes, whose statistics are those of a photograph. */
export function leaves(side, seed = 1) {
  const random = new Random(seed);
  const plane = drawPlane({ width: side, height: side }, () => 0.5);
  for (let leaf = 0; leaf < (side * side) / 20; leaf++) {
    const radius = Math.min(side / 4, 1.5 / Math.sqrt(random.uniform()));
    const [x, y, level] = [side * random.uniform(), side * random.uniform(), random.uniform()];
    for (let row = Math.max(0, Math.ceil(y - radius)); row < Math.min(side, y + radius); row++) {
      const half = Math.sqrt(radius ** 2 - (row - y) ** 2);
      const [left, right] = [
        Math.max(0, Math.round(x - half)),
        Math.min(side, Math.round(x + half)),
      ];
      plane.data.fill(level, row * side + left, row * side + right);
    }
  }
  return plane;
}

export async function run(operation, inputs, { method, region, ...parameters } = {}) {
  const context = localContext();
  const outcome = await perform(operation, inputs, { method, region, parameters }, context);
  const planes = outcome.result.kind === 'series' ? [] : channelsOf(outcome.result);
  const figure = (id) => outcome.figures.find((candidate) => candidate.id === id);
  return { ...outcome, planes, values: planes[0]?.data, warnings: context.warnings, figure };
}

/** For a test of other warnings, by a quick method whose result does ring. */
export const besideSelfChecks = (warnings) =>
  warnings.filter((text) => !/^(The result|Blurred again)/.test(text));

export const restored = (inputs, choices) => run(restore, inputs, choices);

/** Periodic convolution, or correlation, straight from its definition in double precision. */
export function directBlur({ width, height }, values, kernel, sign = 1) {
  return Float64Array.from(values, (_, index) =>
    kernel.data.reduce((total, weight, at) => {
      const x = (index % width) - sign * ((at % kernel.width) - (kernel.width >> 1));
      const y =
        Math.floor(index / width) - sign * (Math.floor(at / kernel.width) - (kernel.height >> 1));
      return (
        total + weight * values[((y + 9 * height) % height) * width + ((x + 9 * width) % width)]
      );
    }, 0),
  );
}
