import type { Metadata, SeriesDataset } from '../../core/data/dataset';
import { pixelSizeOf } from '../../core/data/metadata';
import type { Samples } from '../../core/data/raster';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkSize, DEFLATE_RATIO, MAX_PACKED_BYTES } from '../limits';
import { expandPalette, paletteOf } from '../pixels/channels';
import { orient, orientedPixel, orientedSize } from '../pixels/orientation';
import { splitChannels } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { TAG } from '../tiff/tags';
import { ChunkList } from './chunks';
import { filteredBytes, readPixels, type Header } from './pixels';

const PALETTE_TYPE = 3;
/** By colour type: the samples in a pixel, and the depths that they may have. */
const LAYOUTS: Readonly<Partial<Record<number, { stride: number; depths: number[] }>>> = {
  0: { stride: 1, depths: [1, 2, 4, 8, 16] },
  2: { stride: 3, depths: [8, 16] },
  [PALETTE_TYPE]: { stride: 1, depths: [1, 2, 4, 8] },
  4: { stride: 2, depths: [8, 16] },
  6: { stride: 4, depths: [8, 16] },
};
/** In pixels a metre, a little over 1200 to the inch. Coarser figures are settings for printing. */
const FINEST_PRINT = 50_000;

function readHeader(chunks: ChunkList): Header & { readonly palette?: readonly Samples[] } {
  const { file } = chunks;
  const [bytes] = chunks.read('IHDR');
  if (bytes?.length !== 13) throw file.damaged('it has no PNG header');
  const size = { width: bytes.readUInt32BE(0), height: bytes.readUInt32BE(4) };
  checkSize(file, size);
  const [bits, colourType, , , interlace] = bytes.subarray(8);
  const layout = LAYOUTS[colourType];
  if (!layout?.depths.includes(bits)) throw file.damaged('its colour type and depth do not agree');
  const header = { ...size, bits, stride: layout.stride, interlaced: interlace !== 0 };
  const packed = chunks.byteLength('IDAT');
  if (packed * DEFLATE_RATIO < filteredBytes(header) || packed > MAX_PACKED_BYTES) {
    throw file.damaged('its pixels do not match its size');
  }
  if (colourType !== PALETTE_TYPE) return header;
  const [entries] = chunks.read('PLTE');
  if (!entries?.length || entries.length % 3 !== 0)
    throw file.damaged('its palette makes no sense');
  return { ...header, palette: paletteOf(splitChannels(entries, 3)) };
}

function pixelSizeIn(chunks: ChunkList): Metadata['pixelSize'] {
  const [physical] = chunks.read('pHYs');
  if (physical?.length !== 9 || physical[8] !== 1) return undefined;
  const [across, down] = [physical.readUInt32BE(0), physical.readUInt32BE(4)];
  return across > FINEST_PRINT ? pixelSizeOf(1e6 / across, 'µm', 1e6 / down) : undefined;
}

/** EXIF data are a TIFF directory: a count, then entries of 12 bytes with the value in the last 4. */
function orientationIn(chunks: ChunkList): number {
  const [exif] = chunks.read('eXIf');
  if (!exif || exif.length < 8) return 1;
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const little = exif.toString('latin1', 0, 2) === 'II';
  const start = view.getUint32(4, little) + 2;
  const end = start <= exif.length ? start + 12 * view.getUint16(start - 2, little) : 0;
  for (let entry = start; entry + 12 <= Math.min(end, exif.length); entry += 12) {
    if (view.getUint16(entry, little) === TAG.orientation) return view.getUint16(entry + 8, little);
  }
  return 1;
}

/**
 * PNG is decoded here and not by sharp, because frames come by the thousand: under Electron on
 * Linux, sharp takes most of a second to start in each thread, and many times as long for a frame.
 */
export function readPng(file: InputFile, { warn }: Reading): SeriesDataset {
  const chunks = new ChunkList(file);
  const { palette, ...header } = readHeader(chunks);
  const { width, height, bits, stride } = header;
  if (chunks.byteLength('acTL') > 0)
    warn(`${file.name} is animated; only its first picture was read.`);
  const orientation = orientationIn(chunks);
  const storedCount = stride < 3 ? 1 : 3;
  const layout = {
    ...orientedSize(header, orientation),
    frameCount: 1,
    channelCount: palette?.length ?? storedCount,
    sampleType: bits === 16 ? 'uint16' : 'uint8',
    metadata: {
      pixelSize: orientedPixel(pixelSizeIn(chunks), orientation),
      notes: { 'Bits per sample': `${bits}` },
    },
  } as const;
  return stackOf(file, layout, () => {
    const stored = readPixels(chunks, header, storedCount);
    const channels = palette ? expandPalette(file, stored[0], palette) : stored;
    return orient({ width, height, channels }, orientation);
  });
}
