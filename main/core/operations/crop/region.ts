import type { Dataset } from '../../data/dataset';
import { regridded } from '../../data/metadata';
import { describeSize, type Region, type Size } from '../../data/plane';
import { cropRaster } from '../../data/raster';
import { isSpectrumSet } from '../../data/spectrum-set';
import { parseDecimal } from '../../framework/settings';
import { InputError } from '../../input-error';

export const REGION_PARAMETER = {
  kind: 'text',
  label: 'Region',
  help: 'The first column and row, from 0, then the width and height. For a spectrum, two values on its axis.',
  examples: ['100,50,256,256'],
  flag: true,
} as const;

const refusal = (complaint: string): InputError => new InputError(complaint, 'region');

function rectangleIn(size: Size, numbers: readonly number[], text: string): Region {
  const [left, top, width, height] = numbers;
  if (
    numbers.length !== 4 ||
    !numbers.every((one) => Number.isInteger(one) && one >= 0) ||
    width * height === 0
  ) {
    throw refusal(
      `The region "${text}" must be four whole numbers: a column, a row, a width and a height.`,
    );
  }
  if (left + width <= size.width && top + height <= size.height)
    return { left, top, width, height };
  throw refusal(
    `The region ${text} reaches outside the data, which is ${describeSize(size)}; make it smaller.`,
  );
}

function stretchOf(x: Float64Array, numbers: readonly number[], text: string): Region {
  if (numbers.length !== 2 || numbers.some(Number.isNaN)) {
    throw refusal(
      `The region "${text}" of a spectrum must be two values on its axis, such as 580,600.`,
    );
  }
  const inside = [...x.keys()].filter(
    (i) => x[i] >= Math.min(...numbers) && x[i] <= Math.max(...numbers),
  );
  if (inside.length < 2) {
    throw refusal(
      `The region ${text} holds under two points; the axis runs from ${x[0]} to ${x[x.length - 1]}.`,
    );
  }
  return { left: inside[0], top: 0, width: inside[inside.length - 1] - inside[0] + 1, height: 1 };
}

/** The samples that a user's text stands for. A region that does not fit is refused, never clipped. */
export function regionOf(data: Dataset, text: string): Region {
  const numbers = text.split(',').map(parseDecimal);
  if (data.kind === 'table') throw refusal('A table has no regions; leave the region out.');
  if (data.kind === 'spectrum') return stretchOf(data.x, numbers, text);
  if (isSpectrumSet(data)) {
    const [x, ...others] = data.spectral.x;
    if (others.length === 0) return stretchOf(x, numbers, text);
    throw refusal('The spectra have different axes; pick one with --select to cut it.');
  }
  return rectangleIn(data.kind === 'image' ? data.raster : data, numbers, text);
}

/** The frames of a series are cut as they are read. */
export function cropDataset(data: Dataset, region: Region): Dataset {
  const { left, top, width, height } = region;
  const metadata = regridded(data.metadata, { left, top });
  const cut = (values: Float64Array): Float64Array => values.slice(left, left + width);
  switch (data.kind) {
    case 'image':
      return { ...data, metadata, raster: cropRaster(data.raster, region) };
    case 'series':
      return {
        ...data,
        width,
        height,
        metadata,
        spectral: data.spectral && { ...data.spectral, x: data.spectral.x.map(cut) },
        frame: async (index) => cropRaster(await data.frame(index), region),
      };
    case 'spectrum':
      return { ...data, x: cut(data.x), y: cut(data.y) };
    case 'table':
      return data;
  }
}
