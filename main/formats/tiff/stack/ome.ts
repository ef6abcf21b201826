// OME-TIFF, after the Open Microscopy Environment's specification and its 2016-06 schema.
import type { Microscope } from '../../../core/data/stack';
import { intervalFrom, sliceSpacingFrom } from '../../stack-metadata';
import { pixelSizeFrom, type Length } from '../../units';
import type { XmlElement } from '../../xml';
import {
  countOrOne,
  indicesOf,
  type PagePlace,
  type StackAxes,
  type StackDescription,
  type StackImage,
} from './description';
import { microscopeOf } from './ome-optics';

interface OmeImage extends StackImage {
  readonly pixels: XmlElement;
  /** The axes from the fastest, such as `zct`. */
  readonly order: string;
}

/** Pages in a row that hold planes in a row. */
interface Run {
  readonly image: number;
  readonly firstPage: number;
  readonly firstPlane: number;
  readonly length: number;
}

/** What the file is known by in a set of files that share one description. */
export interface OmeFile {
  readonly name: string;
  readonly pageCount: number;
  readonly samplesPerPixel: number;
}

const planeCountOf = ({ c, z, t }: StackAxes): number => c * z * t;

function physicalSize(pixels: XmlElement, axis: string): Length {
  const unit = pixels.attribute(`PhysicalSize${axis}Unit`) ?? 'µm';
  return { value: pixels.number(`PhysicalSize${axis}`), unit };
}

function imageOf(pixels: XmlElement, microscope: Microscope | undefined, file: OmeFile): OmeImage {
  const sizeOf = (axis: string): number => countOrOne(pixels.number(`Size${axis}`));
  const channels = pixels.children('Channel');
  // The samples of a colour pixel count as channels, although they share a page.
  const together = countOrOne(channels[0]?.number('SamplesPerPixel') || file.samplesPerPixel);
  const stated = pixels.attribute('DimensionOrder')?.toLowerCase().match(/[czt]/g) ?? [];
  const pixelSize = pixelSizeFrom(physicalSize(pixels, 'X'), physicalSize(pixels, 'Y'));
  return {
    pixels,
    order: [...new Set([...stated, ...'czt'])].join(''),
    sizes: { c: Math.ceil(sizeOf('C') / together), z: sizeOf('Z'), t: sizeOf('T') },
    channelNames: channels.flatMap((channel) => channel.attribute('Name') ?? []),
    pixelSize,
    sliceSpacing: sliceSpacingFrom(physicalSize(pixels, 'Z'), pixelSize),
    timeInterval: intervalFrom(
      pixels.number('TimeIncrement'),
      pixels.attribute('TimeIncrementUnit') ?? 's',
    ),
    microscope,
  };
}

/** Tells the `TiffData` elements of this file from those of the other files of its set. */
function ownDataTest(
  root: XmlElement,
  images: readonly OmeImage[],
  file: OmeFile,
): (data: XmlElement) => boolean {
  const links = images.flatMap(({ pixels }) =>
    pixels.children('TiffData').flatMap((data) => data.child('UUID') ?? []),
  );
  // A lone file may have been renamed, and may not state its own UUID.
  const named = links.find((link) => link.attribute('FileName') === file.name) ?? links[0];
  const own = root.attribute('UUID') ?? named?.text.trim();
  return (data) => [undefined, own].includes(data.child('UUID')?.text.trim());
}

function runOf(data: XmlElement, image: number, { sizes, order }: OmeImage): Run {
  const firstPlane = [...order].reduceRight((plane, axis) => {
    const first = data.number(`First${axis.toUpperCase()}`) || 0;
    return plane * sizes[axis as keyof StackAxes] + first;
  }, 0);
  const page = data.number('IFD');
  const stated = data.number('PlaneCount') || data.number('NumPlanes');
  // The schema's default is one plane where a page is named, and otherwise all of them.
  const length = stated || (Number.isNaN(page) ? planeCountOf(sizes) - firstPlane : 1);
  return { image, firstPage: page || 0, firstPlane, length };
}

function listRuns(root: XmlElement, images: readonly OmeImage[], file: OmeFile): Run[] {
  const isOwn = ownDataTest(root, images, file);
  let nextPage = 0;
  return images.flatMap((entry, image) => {
    const listed = entry.pixels.children('TiffData');
    const whole = { image, firstPage: nextPage, firstPlane: 0, length: planeCountOf(entry.sizes) };
    nextPage += whole.length;
    const isBare = (data: XmlElement): boolean =>
      !data.child('UUID') && Number.isNaN(data.number('IFD'));
    // Images that name no pages follow one another.
    if (listed.length <= 1 && listed.every(isBare)) return [whole];
    return listed.filter(isOwn).map((data) => runOf(data, image, entry));
  });
}

/** Nothing where the description has no image, as where it only points to a companion file. */
export function describeOme(root: XmlElement, file: OmeFile): StackDescription | undefined {
  const images = root.children('Image').flatMap((image) => {
    const pixels = image.child('Pixels');
    return pixels ? imageOf(pixels, microscopeOf(root, image), file) : [];
  });
  if (images.length === 0) return undefined;
  const places = new Map<number, PagePlace>();
  for (const { image, firstPage, firstPlane, length } of listRuns(root, images, file)) {
    const { sizes, order } = images[image];
    const end = Math.min(firstPage + length, file.pageCount);
    for (let page = Math.max(firstPage, 0); page < end && !places.has(page); page++) {
      places.set(page, { image, ...indicesOf(firstPlane + page - firstPage, sizes, order) });
    }
  }
  return { flavour: 'OME', images, placeOf: (page) => places.get(page) };
}
