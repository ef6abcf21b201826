// Finds the frames of a TIFF among its directories.
import { metadataAt, type StackMetadata } from '../../core/data/stack';
import { listSome } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkChannel } from '../pixels/channels';
import { stackFactsOf } from '../stack-metadata';
import type { TiffFile } from './directory';
import { readPage } from './page';
import type { StackDescription } from './stack/description';
import { SUBFILE } from './tags';

/** Where a frame is. Its tags are read again when needed, so a long stack costs little memory. */
export interface Place {
  /** Among all the file's directories, or among the planes that share one. */
  readonly index: number;
  readonly offset: number;
  /** How far the pixels lie past those that the directory points to. */
  readonly shift: number;
}

/** The directories, but for thumbnails, pyramid levels and transparency masks. */
export function listPages(tiff: TiffFile): Place[] {
  const pages: Place[] = [];
  let index = 0;
  for (const directory of tiff.directories()) {
    const isAuxiliary =
      (directory.number('subfileType', 0) & (SUBFILE.reduced | SUBFILE.mask)) !== 0;
    if (!isAuxiliary) pages.push({ index, offset: directory.offset, shift: 0 });
    index++;
  }
  return pages.length > 0 ? pages : [{ index: 0, offset: tiff.firstDirectory().offset, shift: 0 }];
}

/** MetaMorph, and ImageJ past 4 GB, write one directory and then all the planes in a row. */
export function listPlanes(tiff: TiffFile, pages: Place[], stack: StackDescription): Place[] {
  const { file } = tiff;
  const first = readPage(tiff.firstDirectory());
  const { planeCount = 0 } = stack;
  // A description may count the samples of a colour pixel as planes.
  const samplePlanes = stack.flavour === 'ImageJ' ? first.samplesPerPixel : 1;
  if (planeCount <= pages.length * samplePlanes) return pages;
  if (pages.length > 1) throw file.cutOff(`it has ${pages.length} of its ${planeCount} images`);
  if (first.compression.ratio > 1) {
    throw file.unsupported('compressed planes without directories', 'save it uncompressed');
  }
  const planeBytes = (first.rowBytes * first.height * first.samplesPerPixel) / first.stride;
  file.require(first.offsets[0], planeCount * planeBytes);
  return Array.from({ length: planeCount }, (_, index) => ({
    ...pages[0],
    index,
    shift: index * planeBytes,
  }));
}

/** The images of one file need not have the same channels. */
export const channelCountOf = ({ images }: StackDescription): number =>
  images.reduce((most, { sizes }) => Math.max(most, sizes.c), 1);

export function placesOfChannel(
  file: InputFile,
  all: Place[],
  stack: StackDescription,
  { channel, warn }: Reading,
): Place[] {
  const channelCount = channelCountOf(stack);
  if (channel === undefined) {
    // Each file of a set may hold a single channel.
    if (new Set(all.map(({ index }) => stack.placeOf(index)?.c)).size === 1) return all;
    // The channels of a z-stack stay apart, and an operation that would mix them says so itself.
    if ((stackFactsAt(all, stack).axes?.slices ?? 1) > 1) return all;
    const { channelNames = [] } = stack.images[0];
    const names = channelNames.length > 0 ? ` (${listSome(channelNames)})` : '';
    warn(
      `${file.name} has ${channelCount} channels${names}, and the pages of all of them were taken ` +
        `as frames; choose one with --channel 1 to ${channelCount}.`,
    );
    return all;
  }
  checkChannel(file, channel, channelCount);
  const places = all.filter(({ index }) => stack.placeOf(index)?.c === channel - 1);
  if (places.length > 0) return places;
  throw file.refusal(`has no pages of channel ${channel}; open the file of the set that holds it`);
}

/** The axes, spacings and optics of the frames at these places, if they belong to one image. */
export function stackFactsAt(places: readonly Place[], stack: StackDescription): StackMetadata {
  const found = places.flatMap(({ index }) => stack.placeOf(index) ?? []);
  const isOneImage =
    found.length === places.length && found.every(({ image }) => image === found[0].image);
  if (!isOneImage) return {};
  const facts = metadataAt(stackFactsOf(stack.images[found[0].image]), found);
  return places.length > 1 ? facts : { ...facts, axes: undefined };
}
