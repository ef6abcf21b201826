import type { Dataset, SeriesDataset } from '../../../core/data/dataset';
import { axesOf, frameAtPlace, placeOfFrame } from '../../../core/data/stack';
import { pickFrames } from '../../pixels/stack';
import { intervalFrom, sliceSpacingFrom, stackFactsOf } from '../../stack-metadata';
import { pixelSizeFrom } from '../../units';
import type { Directory } from '../directory';
import { pixelSides } from '../resolution';
import { countOrOne, singleImage, type StackDescription } from './description';

/** The `name=value` lines, in which ImageJ escapes other scripts as Java does. */
function readProperties(text: string): Map<string, string> {
  const unescaped = text
    .replaceAll('\0', '')
    .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  const lines = [...unescaped.matchAll(/^(\w+)=(.*)$/gm)];
  return new Map(lines.map(([, name, value]) => [name, value.trim()]));
}

function escapeProperty(text: string): string {
  const codeOf = (character: string): string =>
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text.replace(/[^ -~]/g, (character) => `\\u${codeOf(character)}`);
}

export function describeImageJ(
  directory: Directory,
  warn: (message: string) => void,
): StackDescription {
  const properties = readProperties(directory.text('description'));
  const countOf = (name: string): number => countOrOne(Number(properties.get(name)));
  const [width, height] = pixelSides(directory);
  const pixelSize = pixelSizeFrom(
    { value: width, unit: properties.get('unit') },
    { value: height, unit: properties.get('yunit') },
  );
  if (properties.has('cf')) {
    const { name } = directory.tiff.file;
    warn(
      `${name} has an ImageJ calibration of its values; the stored values were read without it.`,
    );
  }
  const sizes = { c: countOf('channels'), z: countOf('slices'), t: countOf('frames') };
  const spacing = {
    value: Number(properties.get('spacing')),
    unit: properties.get('zunit') ?? properties.get('unit'),
  };
  const facts = stackFactsOf({
    sliceSpacing: sliceSpacingFrom(spacing, pixelSize),
    timeInterval: intervalFrom(Number(properties.get('finterval')), properties.get('tunit') ?? 's'),
    channelMode: properties.get('mode'),
  });
  return {
    ...singleImage({ ...facts, sizes, pixelSize }),
    flavour: 'ImageJ',
    planeCount: countOf('images'),
  };
}

/** ImageJ knows one order of pages: through the channels, then the slices, then the times. */
export function inImageJOrder(dataset: Dataset): Dataset {
  if (dataset.kind !== 'series') return dataset;
  const own = axesOf(dataset);
  if (!own || own.order === 'CZT') return dataset;
  const axes = { ...own, order: 'CZT' } as const;
  const frames = Array.from({ length: dataset.frameCount }, (_, page) =>
    frameAtPlace(own, placeOfFrame(axes, page)),
  );
  return { ...pickFrames(dataset, frames), metadata: { ...dataset.metadata, axes } };
}

const unitName = (unit: string): string => (unit === 'µm' ? 'micron' : escapeProperty(unit));

function stackProperties(series: SeriesDataset): Record<string, unknown> {
  const { frameCount, metadata } = series;
  const { pixelSize, sliceSpacing, timeInterval, channelMode } = metadata;
  const { channels, slices, times } = axesOf(series) ?? {
    channels: 1,
    slices: 1,
    times: frameCount,
  };
  const counts = Object.entries({ channels, slices, frames: times }).filter(
    ([, count]) => count > 1,
  );
  const [spacing, interval] = [slices > 1 && sliceSpacing, times > 1 && timeInterval];
  return {
    images: frameCount,
    ...Object.fromEntries(counts),
    hyperstack: counts.length > 1,
    mode: channels > 1 && channelMode,
    spacing: spacing && spacing.value,
    zunit: spacing && spacing.unit !== pixelSize?.unit && unitName(spacing.unit),
    finterval: interval && interval.value,
    tunit: interval && interval.unit !== 's' && escapeProperty(interval.unit),
  };
}

/** The description that ImageJ and Fiji read, where there is anything to tell them. */
export function imageJDescription(series: SeriesDataset): string | undefined {
  const { pixelSize } = series.metadata;
  const isStack = series.frameCount > 1;
  if (!pixelSize && !(isStack && axesOf(series))) return undefined;
  const properties = {
    ImageJ: '1.11a',
    ...(isStack && stackProperties(series)),
    unit: pixelSize && unitName(pixelSize.unit),
  };
  const stated = Object.entries(properties).filter(([, value]) => value);
  return stated.map(([name, value]) => `${name}=${value}\n`).join('');
}
