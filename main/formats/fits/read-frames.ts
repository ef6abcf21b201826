import type { SeriesDataset } from '../../core/data/dataset';
import { describeSize, sameSize } from '../../core/data/plane';
import { listSome } from '../../core/display/numbers';
import type { Reading } from '../format';
import { demosaic } from '../pixels/bayer';
import { convertSamples, flipRows } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { leadingFrame } from '../selection';
import { sum } from '../../core/numeric/statistics';
import { isColour, mosaicPattern } from './colour';
import type { Unit } from './header';
import type { Image } from './image';
import { isTopDown } from './kept-header';
import { metadataOf } from './metadata';

function warnAboutParts(images: readonly Image[], kept: readonly Image[], { warn }: Reading): void {
  const { file } = images[0].unit;
  const nameOf = ({ unit }: Image): string => unit.text('EXTNAME') ?? 'unnamed';
  const others = images.filter((image) => !kept.includes(image));
  if (others.length > 0) {
    const list = listSome(others.map((image) => `${nameOf(image)} (${describeSize(image)})`));
    warn(
      `Left out the extensions of ${file.name} that differ in size from its first image: ${list}.`,
    );
  }
  if (new Set(kept.map(nameOf).map((name) => name.replace(/\d+$/, ''))).size > 1) {
    warn(
      `The extensions of ${file.name} (${listSome(kept.map(nameOf))}) were all taken as frames; choose with --select.`,
    );
  }
}

/** The planes of a cube, and the extensions of one size, as frames. */
export function readFrames(
  images: readonly Image[],
  primary: Unit,
  reading: Reading,
): SeriesDataset {
  const [first] = images;
  const { width, height } = first;
  const planesInFrame = ({ unit, axes }: Image): number =>
    axes[2] === 3 && isColour(unit, reading) ? 3 : 1;
  const depth = planesInFrame(first);
  const kept = images.filter(
    (image) => image === first || (sameSize(image, first) && planesInFrame(image) === depth),
  );
  warnAboutParts(images, kept, reading);
  const isAlike = kept.every((image) => image.sampleType === first.sampleType);
  const sampleType = isAlike ? first.sampleType : 'float64';
  const frameCount = sum(kept.map(({ planeCount }) => planeCount / depth));
  const locate = (frame: number): { image: Image; plane: number } => {
    let [part, plane] = [0, frame * depth];
    while (plane >= kept[part].planeCount) plane -= kept[part++].planeCount;
    return { image: kept[part], plane };
  };
  const pattern = depth === 1 ? mosaicPattern(first.unit, height, reading) : undefined;
  // Each extension has coordinates of its own, and the first one that is taken gives them.
  const leading = locate(leadingFrame(reading.select, frameCount)).image;
  const metadata = metadataOf(leading.unit, primary, leading.axes);
  const layout = {
    width,
    height,
    frameCount,
    sampleType,
    metadata,
    channelCount: pattern ? 3 : depth,
  };
  return stackOf(first.unit.file, layout, (index) => {
    const { image, plane } = locate(index);
    const channels = Array.from({ length: depth }, (_, channel) =>
      convertSamples(image.readPlane(plane + channel), sampleType),
    );
    if (!isTopDown(image.unit, primary)) channels.forEach((samples) => flipRows(samples, width));
    const raster = { width, height, channels };
    return pattern ? demosaic(raster, pattern) : raster;
  });
}
