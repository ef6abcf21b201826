import type { Metadata } from '../../core/data/dataset';
import { pixelSizeOf } from '../annotation';
import type { Directory } from './directory';
import { RESOLUTION_UNIT } from './tags';

/** In micrometres, a little finer than 1200 to the inch. Coarser figures are settings for printing. */
const COARSEST_PIXEL = 20;
const MICROMETRES: Readonly<Record<number, number>> = {
  [RESOLUTION_UNIT.inch]: 25400,
  [RESOLUTION_UNIT.centimetre]: 10000,
};

/** What ImageJ or OME software says about a stack. */
export interface StackDescription {
  readonly flavour?: string;
  /** The number of pages that the file should have. */
  readonly imageCount?: number;
  readonly channelCount: number;
  readonly channelNames?: readonly string[];
  readonly pixelSize?: Metadata['pixelSize'];
  /** The channel of a page, both counted from 0. */
  channelOf(page: number): number;
}

function wholeOr(text: string | undefined, fallback: number): number {
  return /^\d{1,9}$/.test(text ?? '') ? Number(text) : fallback;
}

function describeImageJ(text: string, resolution: number): StackDescription {
  const valueOf = (name: string): string | undefined =>
    new RegExp(`^${name}=(.*)$`, 'm').exec(text)?.[1];
  const unit = valueOf('unit')
    ?.replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/^(um|microns?)$/, 'µm');
  // The resolution is a ratio of whole numbers, good to about seven digits.
  const width = Number((1 / resolution).toPrecision(7));
  const channelCount = wholeOr(valueOf('channels'), 1) || 1;
  return {
    flavour: 'ImageJ',
    imageCount: wholeOr(valueOf('images'), 1),
    channelCount,
    pixelSize: /^pixels?$/.test(unit ?? '') ? undefined : pixelSizeOf(width, unit),
    channelOf: (page) => page % channelCount,
  };
}

function attributeOf(element: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=["']([^"']*)`)
    .exec(element)?.[1]
    .replace(/&#(x?)(\w+);/g, (_, hex, code) => String.fromCharCode(parseInt(code, hex ? 16 : 10)));
}

/** The opening tags of one name, each with a nested `UUID` element if it has one. */
function elementsOf(xml: string, name: string): string[] {
  return (
    xml.match(new RegExp(`<(\\w+:)?${name}\\b[^<>]*>(\\s*<(\\w+:)?UUID[^<>]*>[^<]*)?`, 'g')) ?? []
  );
}

/** The channels of the pages that the description lists one by one. */
function listedChannels(xml: string): Map<number, number> {
  const own = attributeOf(elementsOf(xml, 'OME')[0] ?? '', 'UUID') ?? '';
  const listed = elementsOf(xml, 'TiffData')
    .filter((element) => attributeOf(element, 'PlaneCount') === '1')
    .filter((element) => !element.includes('UUID') || element.includes(own));
  const numberIn = (element: string, name: string): number =>
    wholeOr(attributeOf(element, name), 0);
  return new Map(listed.map((element) => [numberIn(element, 'IFD'), numberIn(element, 'FirstC')]));
}

function describeOme(xml: string, samplesPerPixel: number): StackDescription {
  const [pixels = ''] = elementsOf(xml, 'Pixels');
  const sizeOf = (axis: string): number => wholeOr(attributeOf(pixels, `Size${axis}`), 1) || 1;
  const order = attributeOf(pixels, 'DimensionOrder') ?? 'XYCZT';
  const fasterAxes = order.slice(2, order.indexOf('C')).match(/[ZT]/g) ?? [];
  const run = [...fasterAxes].reduce((count, axis) => count * sizeOf(axis), 1);
  const channelCount = Math.ceil(sizeOf('C') / samplesPerPixel);
  const listed = channelCount > 1 ? listedChannels(xml) : undefined;
  const unit = attributeOf(pixels, 'PhysicalSizeXUnit') ?? 'µm';
  return {
    flavour: 'OME',
    channelCount,
    channelNames: elementsOf(xml, 'Channel')
      .slice(0, channelCount)
      .flatMap((element) => attributeOf(element, 'Name') ?? []),
    pixelSize: pixelSizeOf(Number(attributeOf(pixels, 'PhysicalSizeX')), unit),
    channelOf: (page) => listed?.get(page) ?? Math.floor(page / run) % channelCount,
  };
}

export function describeStack(directory: Directory): StackDescription {
  const text = directory.text('description');
  const resolution = directory.number('xResolution', 0);
  if (/<(\w+:)?OME\s/.test(text.slice(0, 4096))) {
    return describeOme(text, directory.number('samplesPerPixel', 1));
  }
  const unit = MICROMETRES[directory.number('resolutionUnit', RESOLUTION_UNIT.inch)];
  const size = unit / resolution;
  const pixelSize = size < COARSEST_PIXEL ? pixelSizeOf(size, 'µm') : undefined;
  if (!text.startsWith('ImageJ=')) return { channelCount: 1, pixelSize, channelOf: () => 0 };
  const stack = describeImageJ(text.replaceAll('\0', ''), resolution);
  return { ...stack, pixelSize: stack.pixelSize ?? pixelSize };
}
