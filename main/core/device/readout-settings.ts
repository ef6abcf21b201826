// The settings that say which coefficients a sensor reads. Every driver has them.
import { parseSize } from '../data/parse-size';
import type { Size } from '../data/plane';
import type { Settings } from '../framework/parameter';
import { InputError } from '../input-error';
import {
  baseOf,
  checkReadout,
  LAYOUTS,
  ORDERS,
  valuesPerCoefficient,
  type Order,
} from '../walsh/readout';
import type { FrameFormat } from './frame-format';

const CHRESTENSON_BASES = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];

export const READOUT_PARAMETERS = {
  size: {
    kind: 'text',
    label: 'Size',
    help: 'The cells across and down, from 8x8 to 512x512; a height of 1 is a line sensor.',
    default: '64x64',
    examples: ['64x64', '1024x1'],
    format: 'size',
    flag: true,
  },
  basis: {
    kind: 'choice',
    label: 'Basis',
    help: 'How a reading weighs the cells: walsh, raster (one at a time) or chrestenson:M.',
    choices: ['walsh', 'raster', ...CHRESTENSON_BASES.map((base) => `chrestenson:${base}`)],
    default: 'walsh',
    flag: true,
  },
  share: {
    kind: 'number',
    label: 'Coefficients read',
    help: 'The share of the list that is read, from its start; decoding fills in the rest.',
    default: 1,
    above: 0,
    max: 1,
    percent: true,
    slider: { min: 0.02, max: 1 },
    flag: true,
  },
  order: {
    kind: 'choice',
    label: 'Order',
    help: 'The order of the coefficients; auto is sequency, or zigzag for a partial frame.',
    choices: ['auto', ...ORDERS],
    default: 'auto',
    advanced: true,
    flag: true,
  },
  layout: {
    kind: 'choice',
    label: 'Layout',
    help: 'Transform the rows and the columns, or the flat list of cells.',
    choices: LAYOUTS,
    default: 'separable',
    advanced: true,
    flag: true,
  },
} as const;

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

/** @param usualOrder What the order `auto` means for a whole frame. */
export function readoutOf(
  settings: Settings<typeof READOUT_PARAMETERS>,
  usualOrder: Order,
): Omit<FrameFormat, 'valuePerCount'> {
  const { basis, layout, share } = settings;
  const size = sensorSize(settings.size);
  const automatic = share < 1 ? 'zigzag' : usualOrder;
  const order = settings.order === 'auto' ? automatic : settings.order;
  const readout = { ...size, basis, order, layout };
  checkReadout(readout);
  if (baseOf(basis) === 1 && share < 1) {
    const cause = 'A partial raster would only cut the picture short';
    throw new InputError(`${cause}; set share to 1, or use the walsh basis.`, 'share');
  }
  const coefficients = Math.max(Math.round(share * size.width * size.height), 1);
  return { ...readout, readingCount: coefficients * valuesPerCoefficient(basis) };
}
