import type { Metadata, SeriesDataset } from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import type { Metadata as SharpMetadata, Sharp } from 'sharp';
import type { InputFile } from '../files/input-file';
import { checkSize, MOST_PACKED_BYTES, MOST_PIXELS } from '../limits';
import { orient, orientedSize } from '../pixels/orientation';
import { decodeSamples, splitChannels } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { loadSharp } from './load-sharp';

export interface Storage {
  readonly channelCount: number;
  readonly sampleType: 'uint8' | 'uint16';
}

const COLOUR_SPACES = { uint8: ['b-w', 'srgb'], uint16: ['grey16', 'rgb16'] } as const;

/** Runs sharp on a picture's bytes or path, and blames the file for what its decoder rejects. */
async function withSharp<T>(
  file: InputFile,
  input: Buffer | string,
  options: { page?: number; limitInputPixels: number | false },
  work: (picture: Sharp) => Promise<T>,
): Promise<T> {
  const sharp = loadSharp();
  try {
    return await work(sharp(input, { ...options, ignoreIcc: true, failOn: 'warning' }));
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw file.refusal(`is cut off or damaged (${cause.trim()}); copy or export it again`);
  }
}

/** The stored values, at their own depth, with no colour profile applied and no alpha. */
export async function decodePicture(
  file: InputFile,
  input: Buffer | string,
  { channelCount, sampleType }: Storage,
  page = 0,
): Promise<Raster> {
  const options = { page, limitInputPixels: MOST_PIXELS };
  const { data, info } = await withSharp(file, input, options, (picture) =>
    picture
      .toColourspace(COLOUR_SPACES[sampleType][channelCount === 1 ? 0 : 1])
      .raw({ depth: sampleType === 'uint8' ? 'uchar' : 'ushort' })
      .toBuffer({ resolveWithObject: true }),
  );
  // sharp's own memory cannot be passed to another thread, so a lone channel is copied out of it.
  const samples = decodeSamples(data, sampleType, false);
  const channels =
    info.channels === 1 ? [samples.slice()] : splitChannels(samples, info.channels, channelCount);
  return { width: info.width, height: info.height, channels };
}

export function readWhole(file: InputFile): Buffer {
  if (file.size > MOST_PACKED_BYTES) {
    throw file.refusal('is larger than any picture of 100 megapixels; crop or bin it first');
  }
  return file.read(0, file.size);
}

function inspect(file: InputFile): Promise<SharpMetadata> {
  return withSharp(file, readWhole(file), { limitInputPixels: false }, (picture) =>
    picture.metadata(),
  );
}

/** Opens a picture that sharp decodes. The pages of an animation are frames. */
export async function openPicture(
  file: InputFile,
  metadata: Metadata = {},
): Promise<SeriesDataset> {
  const header = await inspect(file);
  checkSize(file, header);
  const { orientation = 1, pages = 1 } = header;
  const storage: Storage = {
    channelCount: header.channels < 3 ? 1 : 3,
    sampleType: header.depth === 'ushort' ? 'uint16' : 'uint8',
  };
  const layout = { ...orientedSize(header, orientation), ...storage, frameCount: pages, metadata };
  return stackOf(file, layout, async (page) =>
    orient(await decodePicture(file, readWhole(file), storage, page), orientation),
  );
}
