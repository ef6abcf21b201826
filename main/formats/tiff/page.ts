import type { Size } from '../../core/data/plane';
import type { Samples, SampleType } from '../../core/data/raster';
import { checkSize, MAX_PACKED_BYTES } from '../limits';
import { paletteOf } from '../pixels/channels';
import { storedTypeOf, widenedType } from '../pixels/samples';
import { COMPRESSIONS, type Compression } from './compression';
import type { Directory } from './directory';
import { PHOTOMETRIC, SAMPLE_FORMAT } from './tags';

export const REMEDY = 'save it as a grey or RGB TIFF with no compression, LZW or Deflate';
const SEPARATE_PLANES = 2;
const MAX_SAMPLES = 1024;

export interface SampleLayout {
  readonly kind: 'uint' | 'int' | 'float';
  readonly bits: number;
  readonly sampleType: SampleType;
}

/** A page, checked against the file. Its pixels lie in blocks, which are strips or tiles. */
export interface Page extends Size, SampleLayout {
  readonly directory: Directory;
  readonly photometric: number;
  readonly compression: Compression;
  readonly samplesPerPixel: number;
  /** Samples that lie together in a block: 1 where each channel has blocks of its own. */
  readonly stride: number;
  readonly block: Size;
  readonly rowBytes: number;
  readonly offsets: readonly number[];
  readonly byteCounts: readonly number[];
}

function sampleLayoutOf(directory: Directory): SampleLayout {
  const { file } = directory.tiff;
  const [bits = 1, ...otherBits] = directory.numbers('bitsPerSample');
  const format = directory.number('sampleFormat', SAMPLE_FORMAT.uint);
  if (otherBits.some((other) => other !== bits))
    throw file.unsupported('channels of unequal depth', REMEDY);
  if (format > SAMPLE_FORMAT.unspecified)
    throw file.unsupported('complex samples', 'save one part');
  const signedKind = format === SAMPLE_FORMAT.int ? 'int' : 'uint';
  const kind = format === SAMPLE_FORMAT.float ? 'float' : signedKind;
  const container = kind === 'float' ? bits : Math.max(8, 2 ** Math.ceil(Math.log2(bits)));
  const stored = Number.isInteger(bits) && bits > 0 ? storedTypeOf(kind, container) : undefined;
  if (!stored) throw file.unsupported(`${bits}-bit ${kind} samples`, REMEDY);
  return { kind, bits, sampleType: widenedType(stored) };
}

/** The rows of a block that lie inside the page. */
export function rowsInBlock({ width, height, block }: Page, index: number): number {
  const blockRow =
    Math.floor(index / Math.ceil(width / block.width)) % Math.ceil(height / block.height);
  return Math.min(block.height, height - blockRow * block.height);
}

export function blocksPerPlane({ width, height, block }: Page): number {
  return Math.ceil(width / block.width) * Math.ceil(height / block.height);
}

function checkBlocks(page: Page): void {
  const { file } = page.directory.tiff;
  const count = (blocksPerPlane(page) * page.samplesPerPixel) / page.stride;
  if (page.offsets.length < count || page.byteCounts.length < count) {
    throw file.damaged('it lists too few strips or tiles for its size');
  }
  if (page.rowBytes * page.block.height > 3 * MAX_PACKED_BYTES) {
    throw file.damaged('its strips or tiles are impossibly large');
  }
  for (let index = 0; index < count; index++) {
    file.require(page.offsets[index], page.byteCounts[index]);
    const most = page.offsets[index] > 0 ? page.byteCounts[index] * page.compression.ratio : 0;
    if (!(most >= rowsInBlock(page, index) * page.rowBytes)) {
      throw file.damaged('a strip or tile is too short for its pixels');
    }
  }
}

/** @param storedValues Passes over a colour table, inverting or not, that is only for display. */
export function readPage(directory: Directory, storedValues = false): Page {
  const { file } = directory.tiff;
  const size = { width: directory.number('width', 0), height: directory.number('height', 0) };
  checkSize(file, size);
  const code = directory.number('compression', 1);
  const compression = COMPRESSIONS.get(code);
  if (!compression) throw file.unsupported(`TIFF compression ${code}`, REMEDY);
  const samplesPerPixel = directory.number('samplesPerPixel', 1);
  const usual = samplesPerPixel < 3 ? PHOTOMETRIC.minIsBlack : PHOTOMETRIC.rgb;
  const stated = directory.number('photometric', usual);
  const isLookedUp = stated === PHOTOMETRIC.minIsWhite || stated === PHOTOMETRIC.palette;
  // sharp, which decodes the other compressions, always applies the table.
  const photometric =
    storedValues && isLookedUp && compression.expand ? PHOTOMETRIC.minIsBlack : stated;
  const fewest = photometric === PHOTOMETRIC.rgb ? 3 : 1;
  if (
    !Number.isInteger(samplesPerPixel) ||
    samplesPerPixel < fewest ||
    samplesPerPixel > MAX_SAMPLES
  ) {
    throw file.damaged(`it claims ${samplesPerPixel} samples in a pixel`);
  }
  const stripRows = Math.min(directory.number('rowsPerStrip', 0) || Infinity, size.height);
  const block = {
    width: directory.number('tileWidth', size.width),
    height: directory.number('tileHeight', stripRows),
  };
  checkSize(file, block);
  const layout = sampleLayoutOf(directory);
  const stride =
    directory.number('planarConfiguration', 1) === SEPARATE_PLANES ? 1 : samplesPerPixel;
  const rowBytes = Math.ceil((block.width * stride * layout.bits) / 8);
  const offsets = directory.numbers(directory.has('tileOffsets') ? 'tileOffsets' : 'stripOffsets');
  const counts = directory.numbers(
    directory.has('tileByteCounts') ? 'tileByteCounts' : 'stripByteCounts',
  );
  // Some cameras leave out the length of a lone uncompressed strip.
  const byteCounts =
    counts.length === 0 && compression.ratio === 1 ? [rowBytes * size.height] : counts;
  const blocks = { block, stride, rowBytes, offsets, byteCounts };
  const page = {
    ...size,
    ...layout,
    ...blocks,
    directory,
    photometric,
    compression,
    samplesPerPixel,
  };
  checkBlocks(page);
  return page;
}

/** A colour map has 16-bit entries, which are nearly always 8-bit levels in disguise. */
export function readPalette({
  directory,
  photometric,
  kind,
}: Page): readonly Samples[] | undefined {
  if (photometric !== PHOTOMETRIC.palette) return undefined;
  const entries = directory.numbers('colourMap');
  const length = entries.length / 3;
  if (length < 1 || !Number.isInteger(length) || kind !== 'uint') {
    throw directory.tiff.file.damaged('its palette makes no sense');
  }
  const divisor = [1, 257, 256].find((step) =>
    entries.every((entry) => entry % step === 0 && entry / step < 256),
  );
  const levels = divisor
    ? Uint8Array.from(entries, (entry) => entry / divisor)
    : Uint16Array.from(entries);
  return paletteOf(
    [0, 1, 2].map((channel) => levels.subarray(channel * length, (channel + 1) * length)),
  );
}
