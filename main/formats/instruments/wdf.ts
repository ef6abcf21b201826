// Renishaw WiRE: a chain of blocks, each with a name of four letters, a number and its length.
import type { Axis, Dataset } from '../../core/data/dataset';
import type { Samples } from '../../core/data/raster';
import { textIn, type InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkSize } from '../limits';
import { greyStackOf } from '../pixels/stack';
import { RAMAN_SHIFT, WAVELENGTH, WAVENUMBER } from '../spectra/axes';
import { PIXEL_AXIS, setOf } from '../spectra/set';
import { checkSpectrumCount, notesOf, readSamples, shortNumber } from './common';

const HEADER_BYTES = 512;
const BLOCK_HEADER_BYTES = 16;
const FIELD = {
  points: 60,
  capacity: 64,
  count: 72,
  accumulations: 80,
  rows: 84,
  valueUnit: 152,
  laser: 156,
  title: 240,
};
const TITLE_BYTES = 160;
/** A list opens with the codes of its quantity and its unit. A list of origins then has a label. */
const LIST_HEADER_BYTES = 8;
const ORIGIN_HEADER_BYTES = 24;
const MAX_ORIGINS = 64;
const NANOMETRES_IN_CENTIMETRE = 1e7;

/** By the code of a unit. */
const X_AXES: Readonly<Partial<Record<number, Axis>>> = {
  1: RAMAN_SHIFT,
  2: WAVENUMBER,
  3: WAVELENGTH,
  4: { label: 'Energy', unit: 'eV' },
  5: { label: 'Wavelength', unit: 'µm' },
  16: PIXEL_AXIS,
};
const UNITS: Readonly<Partial<Record<number, string>>> = {
  ...{ 3: 'nm', 5: 'µm', 6: 'counts', 7: 'electrons', 8: 'mm', 9: 'm' },
  ...{ 10: 'K', 11: 'Pa', 12: 's', 13: 'ms', 19: '°', 21: '°C' },
};
/** Windows file time, in steps of 100 ns. */
const FILE_TIME = { unit: 24, ticksInSecond: 1e7 };
/** Marks the origins that were scanned, among those that were only recorded. */
const SCANNED = 2 ** 31;

interface Block {
  readonly start: number;
  readonly length: number;
}

/** The content of the first block of each name. What follows a broken link is passed over. */
function listBlocks(file: InputFile): Map<string, Block> {
  const blocks = new Map<string, Block>();
  for (let offset = 0; offset + BLOCK_HEADER_BYTES <= file.size;) {
    const lead = file.read(offset, BLOCK_HEADER_BYTES);
    const [name, size] = [lead.toString('latin1', 0, 4), Number(lead.readBigUInt64LE(8))];
    if (size < BLOCK_HEADER_BYTES) break;
    const block = { start: offset + BLOCK_HEADER_BYTES, length: size - BLOCK_HEADER_BYTES };
    if (!blocks.has(name)) blocks.set(name, block);
    offset += size;
  }
  return blocks;
}

function startOf(
  file: InputFile,
  blocks: Map<string, Block>,
  name: string,
  needed: number,
): number {
  const block = blocks.get(name);
  if (!block) throw file.cutOff(`it has no ${name} block`);
  if (block.length < needed) throw file.damaged(`its ${name} block is too short`);
  file.require(block.start, needed);
  return block.start;
}

/** One origin for each spectrum, such as `X = 12.5 µm`. Times count from the first. */
function describeOrigins(list: Buffer, count: number): string[] {
  const [unit, label] = [list.readUInt32LE(4), textIn(list, LIST_HEADER_BYTES, 16)];
  const placeOf = (index: number): number => ORIGIN_HEADER_BYTES + 8 * index;
  return Array.from({ length: count }, (_, index) => {
    if (unit !== FILE_TIME.unit) {
      return `${label} = ${shortNumber(list.readDoubleLE(placeOf(index)))} ${UNITS[unit] ?? ''}`.trim();
    }
    const ticks = list.readBigInt64LE(placeOf(index)) - list.readBigInt64LE(placeOf(0));
    return `${label} = ${shortNumber(Number(ticks) / FILE_TIME.ticksInSecond)} s`;
  });
}

/** Where or when each spectrum of a map or a series was taken. */
function namesOf(
  file: InputFile,
  block: Block | undefined,
  capacity: number,
  count: number,
): string[] | undefined {
  if (!block || count < 2 || block.start + block.length > file.size) return undefined;
  const listBytes = ORIGIN_HEADER_BYTES + 8 * capacity;
  const stated = file.read(block.start, 4).readUInt32LE();
  const length = Math.min(stated, Math.floor((block.length - 4) / listBytes), MAX_ORIGINS);
  const origins = Array.from({ length }, (_, index) => block.start + 4 + index * listBytes)
    .filter((start) => file.read(start, 4).readUInt32LE() >= SCANNED)
    .map((start) => describeOrigins(file.read(start, ORIGIN_HEADER_BYTES + 8 * count), count));
  return origins[0]?.map((_, index) => origins.map((texts) => texts[index]).join(', '));
}

export function read(file: InputFile, { warn }: Reading): Dataset {
  const header = file.read(0, HEADER_BYTES);
  const field = (name: keyof typeof FIELD): number => header.readUInt32LE(FIELD[name]);
  const [points, capacity, count] = [field('points'), field('capacity'), field('count')];
  checkSize(file, { width: points, height: 1 });
  checkSpectrumCount(file, count);
  if (count > capacity) throw file.damaged(`it claims ${count} spectra in room for ${capacity}`);
  if (count < capacity)
    warn(`${file.name} was interrupted, and holds ${count} of its ${capacity} spectra.`);
  const blocks = listBlocks(file);
  const data = startOf(file, blocks, 'DATA', 4 * points * count);
  const readValues = (index: number): Samples =>
    readSamples(file, data + 4 * points * index, points, 'float32');
  const notes = notesOf({
    Title: textIn(header, FIELD.title, TITLE_BYTES),
    Accumulations: field('accumulations'),
    'Laser (nm)': NANOMETRES_IN_CENTIMETRE / (header.readFloatLE(FIELD.laser) || NaN),
  });
  const metadata = { valueUnit: UNITS[field('valueUnit')], notes };
  const height = field('rows');
  if (height > 1 && points % height === 0) {
    const size = { width: points / height, height };
    const layout = { ...size, frameCount: count, sampleType: 'float32', metadata } as const;
    return greyStackOf(file, layout, readValues);
  }
  const list = startOf(file, blocks, 'XLST', LIST_HEADER_BYTES + 4 * points);
  const layout = {
    count,
    metadata,
    x: [Float64Array.from(readSamples(file, list + LIST_HEADER_BYTES, points, 'float32'))],
    xAxis: X_AXES[file.read(list + 4, 4).readUInt32LE()] ?? { label: 'x' },
    yAxis: { label: 'Intensity', unit: metadata.valueUnit },
    names: namesOf(file, blocks.get('ORGN'), capacity, count),
  };
  return setOf(file, layout, readValues);
}
