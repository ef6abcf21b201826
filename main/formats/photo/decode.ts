import type { SeriesDataset } from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import type { Metadata as SharpMetadata, Sharp } from 'sharp';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkSize, MAX_PACKED_BYTES, MAX_PIXELS } from '../limits';
import { orient, orientedSize } from '../pixels/orientation';
import { splitChannels } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { loadSharp } from './load-sharp';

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

/** The stored 8-bit values, with no colour profile applied and no alpha. */
export async function decodePicture(
  file: InputFile,
  input: Buffer | string,
  channelCount: number,
  page = 0,
): Promise<Raster> {
  const options = { page, limitInputPixels: MAX_PIXELS };
  const { data, info } = await withSharp(file, input, options, (picture) =>
    picture
      .toColourspace(channelCount === 1 ? 'b-w' : 'srgb')
      .raw()
      .toBuffer({ resolveWithObject: true }),
  );
  // sharp's own memory cannot be passed to another thread, so a lone channel is copied out of it.
  const channels =
    info.channels === 1 ? [new Uint8Array(data)] : splitChannels(data, info.channels, channelCount);
  return { width: info.width, height: info.height, channels };
}

function readWhole(file: InputFile): Buffer {
  if (file.size > MAX_PACKED_BYTES) {
    throw file.refusal('is larger than any picture of 100 megapixels; crop or bin it first');
  }
  return file.read(0, file.size);
}

export function inspectPicture(file: InputFile, bytes: Buffer): Promise<SharpMetadata> {
  return withSharp(file, bytes, { limitInputPixels: false }, (picture) => picture.metadata());
}

/** Opens a picture that sharp decodes. The pages of an animation are frames. */
export async function openPicture(file: InputFile, { warn }: Reading): Promise<SeriesDataset> {
  const header = await inspectPicture(file, readWhole(file));
  checkSize(file, header);
  if (header.depth !== 'uchar')
    throw file.unsupported('more than 8 bits a sample', 'save it as TIFF');
  if (header.space === 'cmyk') warn(`${file.name} is CMYK, and was converted to RGB.`);
  const { orientation = 1, pages = 1 } = header;
  const channelCount = header.channels < 3 ? 1 : 3;
  const layout = { ...orientedSize(header, orientation), channelCount, frameCount: pages };
  return stackOf(file, { ...layout, sampleType: 'uint8', metadata: {} }, async (page) =>
    orient(await decodePicture(file, readWhole(file), channelCount, page), orientation),
  );
}
