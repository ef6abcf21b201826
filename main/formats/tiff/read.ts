import type { Metadata, SeriesDataset } from '../../core/data/dataset';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { chosenChannel, pickChannel } from '../pixels/channels';
import { orientedPixel } from '../pixels/orientation';
import { describeFrames, stackOf } from '../pixels/stack';
import { leadingFrame } from '../selection';
import { refuseCameraRaw } from './camera-raw';
import { Directory, TiffFile } from './directory';
import { readPage, type Page } from './page';
import { channelCountOf, listPages, listPlanes, placesOfChannel, stackFactsAt } from './places';
import { appearanceOf, isGrey, readRaster } from './raster';
import { pixelSizeIn } from './resolution';
import { describeStack } from './stack';
import type { StackDescription } from './stack/description';

const ALPHA_KINDS = [1, 2];

/** Which sample to take from a grey page that has several besides alpha, counted from 0. */
function chooseSample(page: Page, reading: Reading): number | undefined {
  const alphas = page.directory
    .numbers('extraSamples')
    .filter((kind) => ALPHA_KINDS.includes(kind));
  const count = page.samplesPerPixel - alphas.length;
  if (!isGrey(page) || count <= 1 || !page.compression.expand) return undefined;
  return chosenChannel(page.directory.tiff.file, count, 'channel', reading);
}

/** @param index The page's place among all the file's directories. */
function metadataOf(
  page: Page,
  index: number,
  stack: StackDescription,
  { channel }: Reading,
): Metadata {
  const { directory } = page;
  const { flavour, images } = stack;
  const { pixelSize } = images[stack.placeOf(index)?.image ?? 0];
  const stored =
    pixelSize ?? pixelSizeIn(directory) ?? pixelSizeIn(directory.tiff.firstDirectory());
  const notes = {
    ...stack.notes,
    Format: flavour ? `${flavour} TIFF` : 'TIFF',
    Compression: page.compression.name,
    'Bits per sample': `${page.bits}`,
    ...(images.length > 1 && { Images: `${images.length}` }),
    ...(channel && { Channel: `${channel}` }),
  };
  return { pixelSize: orientedPixel(stored, directory.number('orientation', 1)), notes };
}

export async function readTiff(file: InputFile, reading: Reading): Promise<SeriesDataset> {
  const tiff = new TiffFile(file);
  refuseCameraRaw(tiff.firstDirectory());
  const pages = listPages(tiff);
  const pageCount = pages[pages.length - 1].index + 1;
  const stack = await describeStack(tiff.firstDirectory(), pageCount, reading.warn);
  const all = listPlanes(tiff, pages, stack);
  // One page with as many samples as there are channels holds them all.
  const isInterleaved = all.length === 1 && tiff.firstDirectory().number('samplesPerPixel', 1) > 1;
  const hasChannelPages = channelCountOf(stack) > 1 && !isInterleaved;
  const places = hasChannelPages ? placesOfChannel(file, all, stack, reading) : all;
  const pageAt = (frame: number): Page => {
    const page = readPage(new Directory(tiff, places[frame].offset), stack.flavour !== undefined);
    return { ...page, offsets: page.offsets.map((offset) => offset + places[frame].shift) };
  };
  // With a selection, only the chosen pages need agree, and the first of them sets the size.
  const leading = leadingFrame(reading.select, places.length);
  const model = pageAt(leading);
  const appearance = appearanceOf(model);
  const checkedPage = (frame: number): Page => {
    const page = pageAt(frame);
    const [found, wanted] = [appearanceOf(page), appearance].map(describeFrames);
    if (found === wanted && page.samplesPerPixel === model.samplesPerPixel) return page;
    const difference = `has ${found} in frame ${frame + 1}, but ${wanted} in frame ${leading + 1}`;
    throw file.refusal(`${difference}; pick matching frames with --select`);
  };
  if (reading.select === undefined) places.forEach((_, frame) => checkedPage(frame));

  const sample = hasChannelPages ? undefined : chooseSample(model, reading);
  const metadata = {
    ...metadataOf(model, places[leading].index, stack, reading),
    ...stackFactsAt(places, stack),
  };
  const layout = { ...appearance, frameCount: places.length, metadata };
  const series = stackOf(file, layout, (frame) =>
    readRaster(checkedPage(frame), {
      index: places[frame].index,
      sample: sample ?? 0,
      warn: reading.warn,
    }),
  );
  return hasChannelPages || sample !== undefined
    ? series
    : pickChannel(file, series, reading.channel);
}
