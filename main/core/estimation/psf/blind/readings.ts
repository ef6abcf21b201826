import { createPlane, cropPlane, type Plane, type Region } from '../../../data/plane';
import { greyOf, rasterOf } from '../../../data/raster';
import { finiteRange, mean } from '../../../numeric/statistics';
import type { Encoding, PsfSubject } from '../../../psf/kernel';
import { decodeSrgb } from '../../../signal/srgb';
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

/** A region of the subject, on the assumption that its values are coded in a certain way. */
export function readingOf(subject: PsfSubject, region: Region, encoding: Encoding): View {
  const white = subject.coding?.white ?? 1;
  const channels = (subject.channels ?? [subject.plane()]).map((plane) => cropPlane(plane, region));
  const coded = greyOf(rasterOf(channels));
  const light =
    encoding === 'srgb'
      ? greyOf(rasterOf(channels.map((channel) => decodeSrgb(channel, white))))
      : coded;
  // Where nothing is clipped, few samples lie at the top, and so few do not count.
  return viewOf(light, clippedIn(coded, subject.saturation ?? finiteRange(coded.data).max));
}
