import { createPlane, type Plane, type Region } from '../../../data/plane';
import { finiteRange, mean } from '../../../numeric/statistics';
import type { Encoding, PsfSubject } from '../../../psf/kernel';
import { srgbDecoder, type Decoder } from '../../../signal/srgb';
import { viewOf, type View } from './view';

/** Compression scatters clipped values a little below the top. */
const NEAR_TOP = 0.985;
/** More than this share at the top is white paper or a drawing, and no light. */
const MAX_CLIPPED_SHARE = 0.15;

/** 1 where all the light could not be recorded; nothing where that is nowhere. */
function clippedIn(grey: Plane, top: number): Plane | undefined {
  const clipped = createPlane(grey);
  for (let i = 0; i < grey.data.length; i++)
    if (grey.data[i] >= NEAR_TOP * top) clipped.data[i] = 1;
  const share = mean(clipped.data);
  return share > 0 && share <= MAX_CLIPPED_SHARE ? clipped : undefined;
}

/** Adds a row's samples, times a weight, to the bins that they fall in. */
function addBinned(bins: Float32Array, row: Float32Array, bin: number, weight: number): void {
  for (let x = 0, at = 0; x < bins.length; x++) {
    let total = 0;
    for (const end = at + bin; at < end; at++) total += row[at];
    bins[x] += weight * total;
  }
}

/** The mean of the channels over a region, in squares of `bin` pixels. */
function binnedGrey(
  channels: readonly Plane[],
  region: Region,
  bin: number,
  decode?: Decoder,
): Plane {
  const [width, height] = [region.width, region.height].map((side) => Math.floor(side / bin));
  const grey = createPlane({ width, height });
  const weight = 1 / (channels.length * bin * bin);
  for (const channel of channels) {
    for (let y = 0; y < height * bin; y++) {
      const start = (region.top + y) * channel.width + region.left;
      const row = channel.data.subarray(start, start + region.width);
      const first = Math.floor(y / bin) * width;
      addBinned(grey.data.subarray(first, first + width), decode?.(row) ?? row, bin, weight);
    }
  }
  return grey;
}

/**
 * A region of the subject, on the assumption that its values are coded in a certain way.
 * @param bin So many pixels a side are taken as one.
 */
export function readingOf(subject: PsfSubject, region: Region, encoding: Encoding, bin = 1): View {
  const channels = subject.channels ?? [subject.plane()];
  const coded = binnedGrey(channels, region, bin);
  const decode = encoding === 'srgb' ? srgbDecoder(subject.coding?.white ?? 1) : undefined;
  const light = decode ? binnedGrey(channels, region, bin, decode) : coded;
  // Where nothing is clipped, few samples lie at the top, and so few do not count.
  return viewOf(light, clippedIn(coded, subject.saturation ?? finiteRange(coded.data).max));
}
