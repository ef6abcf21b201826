import type { SeriesDataset } from '../../core/data/dataset';
import { listSome } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkChannel, pickChannel } from '../pixels/channels';
import { describeFrames, stackOf } from '../pixels/stack';
import { describeStack, type StackDescription } from './description';
import { Directory, TiffFile } from './directory';
import { readPage, type Page } from './page';
import { appearanceOf, isGrey, readRaster } from './raster';

/** The flags of a thumbnail or pyramid level, and of a transparency mask. */
const AUXILIARY = 0b101;
const ALPHA_KINDS = [1, 2];

/** Where a frame is. Its tags are read again when needed, so a long stack costs little memory. */
interface Place {
  readonly index: number;
  readonly offset: number;
  /** How far the pixels lie past those that the directory points to. */
  readonly shift: number;
}

function listPlaces(tiff: TiffFile, stack: StackDescription): Place[] {
  const places: Place[] = [];
  let index = 0;
  for (const directory of tiff.directories()) {
    const isAuxiliary = (directory.number('subfileType', 0) & AUXILIARY) !== 0;
    if (!isAuxiliary) places.push({ index, offset: directory.offset, shift: 0 });
    index++;
  }
  const first = readPage(tiff.firstDirectory());
  if (places.length === 0) places.push({ index: 0, offset: first.directory.offset, shift: 0 });
  const { imageCount = 0 } = stack;
  if (imageCount <= places.length * first.samplesPerPixel) return places;
  if (places.length > 1 || first.compression.ratio > 1) {
    throw tiff.file.cutOff(`it has ${places.length} of its ${imageCount} images`);
  }
  // Past 4 GB, ImageJ writes one directory and then all the frames in a row.
  const frameBytes = first.rowBytes * first.height;
  tiff.file.require(first.offsets[0], imageCount * frameBytes);
  return Array.from({ length: imageCount }, (_, frame) => ({
    ...places[0],
    shift: frame * frameBytes,
  }));
}

function placesOfChannel(
  file: InputFile,
  all: Place[],
  stack: StackDescription,
  reading: Reading,
): Place[] {
  const { channel } = reading;
  const { channelCount, channelNames = [] } = stack;
  if (channel === undefined) {
    const names = channelNames.length > 0 ? ` (${listSome(channelNames)})` : '';
    reading.warn(
      `${file.name} has ${channelCount} channels${names}, and the pages of all of them were taken ` +
        `as frames; choose one with --channel 1 to ${channelCount}.`,
    );
    return all;
  }
  checkChannel(file, channel, channelCount);
  const places = all.filter((_, page) => stack.channelOf(page) === channel - 1);
  if (places.length > 0) return places;
  throw file.refusal(`has no pages of channel ${channel}; open the file of the set that holds it`);
}

/** Which sample to take from a grey page that has several besides alpha, counted from 0. */
function chooseSample(page: Page, { channel, warn }: Reading): number | undefined {
  const { file } = page.directory.tiff;
  const alphas = page.directory
    .numbers('extraSamples')
    .filter((kind) => ALPHA_KINDS.includes(kind));
  const count = page.samplesPerPixel - alphas.length;
  if (!isGrey(page) || count <= 1 || !page.compression.expand) return undefined;
  if (channel === undefined) {
    warn(`${file.name} has ${count} channels, and the first was taken; choose with --channel.`);
  }
  checkChannel(file, channel ?? 1, count);
  return (channel ?? 1) - 1;
}

export function readTiff(file: InputFile, reading: Reading): SeriesDataset {
  const tiff = new TiffFile(file);
  const stack = describeStack(tiff.firstDirectory());
  const all = listPlaces(tiff, stack);
  const hasChannelPages = stack.channelCount > 1 && all.length > 1;
  const places = hasChannelPages ? placesOfChannel(file, all, stack, reading) : all;
  const pageAt = (frame: number): Page => {
    const page = readPage(new Directory(tiff, places[frame].offset));
    return { ...page, offsets: page.offsets.map((offset) => offset + places[frame].shift) };
  };
  // With a selection, only the chosen pages need agree, and the first of them sets the size.
  const leading = Math.min(parseInt(reading.select ?? '') || 1, places.length) - 1;
  const model = pageAt(Math.max(leading, 0));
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
  const notes = {
    Format: stack.flavour ? `${stack.flavour} TIFF` : 'TIFF',
    Compression: model.compression.name,
    'Bits per sample': `${model.bits}`,
    ...(reading.channel && { Channel: `${reading.channel}` }),
  };
  const layout = {
    ...appearance,
    frameCount: places.length,
    metadata: { pixelSize: stack.pixelSize, notes },
  };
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
