import { parseSize } from '../../main/core/data/parse-size';
import type { Size } from '../../main/core/data/plane';
import type { FrameFormat } from '../../main/core/device/frame-format';
import { InputError } from '../../main/core/input-error';
import { baseOf, checkReadout, valuesPerCoefficient } from '../../main/core/walsh/readout';
import type { SimulatorSettings } from './settings';

const SHORTEST_SIDE = 8;
const LONGEST_SIDE = 512;
const LONGEST_LINE = 8192;

function sensorSize(text: string): Size {
  const { width, height } = parseSize(text);
  const fits = (side: number, most: number): boolean => side >= SHORTEST_SIDE && side <= most;
  const isMatrix = fits(width, LONGEST_SIDE) && fits(height, LONGEST_SIDE);
  if (isMatrix || (height === 1 && fits(width, LONGEST_LINE))) return { width, height };
  throw new InputError(
    `The sensor cannot have the size ${text}; give sides from ${SHORTEST_SIDE} to ${LONGEST_SIDE}, ` +
      `or a line from ${SHORTEST_SIDE}x1 to ${LONGEST_LINE}x1.`,
    'size',
  );
}

/** The largest reading, in counts. */
export function largestCount({ bits }: SimulatorSettings): number {
  return 2 ** (bits - 1) - 1;
}

export function formatOf(settings: SimulatorSettings): FrameFormat {
  const { basis, layout, share, fullWell, gain } = settings;
  const size = sensorSize(settings.size);
  const usualOrder = share < 1 ? 'zigzag' : 'sequency';
  const order = settings.order === 'auto' ? usualOrder : settings.order;
  const readout = { ...size, basis, order, layout };
  checkReadout(readout);
  const isRaster = baseOf(basis) === 1;
  if (isRaster && share < 1) {
    const cause = 'A partial raster would only cut the picture short';
    throw new InputError(`${cause}; set share to 1, or use the walsh basis.`, 'share');
  }
  const cells = size.width * size.height;
  const cellsInReading = isRaster ? 1 : cells;
  return {
    ...readout,
    readingCount: Math.max(Math.round(share * cells), 1) * valuesPerCoefficient(basis),
    valuePerCount: (cellsInReading * fullWell) / gain / largestCount(settings),
  };
}
