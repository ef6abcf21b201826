// The axes, voxel and optics of a stack: as an annotation holds them, and as the user gives them.
import type { Dataset } from '../core/data/dataset';
import { pixelHeightOf, pixelSizeOf, type Metadata, type PixelSize } from '../core/data/metadata';
import { AXIS_ORDERS, axesInDepth, type ChannelFacts, type Interval } from '../core/data/stack';
import type { Microscope, StackAxes, StackMetadata } from '../core/data/stack';
import { parseDecimal } from '../core/framework/settings';
import { InputError } from '../core/input-error';
import { unitRatio } from '../core/psf/units';
import { symbolOf, type Length } from './units';
import { KIND_WORDS } from './wording';

/** A stated voxel this close to the file's is the same one, rounded. */
const TOLERANCE = 0.01;
const CHANNEL_MODES = ['composite', 'color', 'grayscale'];

export const positiveOr = (value: unknown): number | undefined =>
  typeof value === 'number' && value > 0 && value < Infinity ? value : undefined;

export function intervalFrom(value: unknown, unit: unknown): Interval | undefined {
  const size = positiveOr(value);
  return size && typeof unit === 'string' ? { value: size, unit } : undefined;
}

/** In the unit of the pixel size, where the two measure the same thing. */
export function sliceSpacingFrom(
  { value, unit }: Length,
  pixelSize?: PixelSize,
): Interval | undefined {
  if (!unit || /^pixels?$/i.test(unit)) return undefined;
  const ratio = pixelSize && unitRatio(symbolOf(unit), pixelSize.unit);
  // A stack that was recorded upwards may state a negative spacing.
  const size = Math.abs(value);
  if (!ratio) return intervalFrom(size, symbolOf(unit));
  // Without the rounding, 0.25 µm would be written as 249.99999999999997 nm.
  return intervalFrom(ratio === 1 ? size : +(ratio * size).toPrecision(14), pixelSize.unit);
}

function soundAxes(axes: StackAxes | undefined): StackAxes | undefined {
  if (!axes || !AXIS_ORDERS.includes(axes.order)) return undefined;
  const { slices, times, channels, order } = axes;
  const areCounts = [slices, times, channels].every(
    (count) => Number.isInteger(count) && count > 0,
  );
  return areCounts ? { slices, times, channels, order } : undefined;
}

function soundChannel(channel: ChannelFacts | undefined): ChannelFacts {
  return {
    name: typeof channel?.name === 'string' ? channel.name : undefined,
    emission: positiveOr(channel?.emission),
    excitation: positiveOr(channel?.excitation),
    modality: (['widefield', 'confocal'] as const).find((name) => name === channel?.modality),
  };
}

function soundMicroscope({ aperture, immersion, channels }: Microscope): Microscope {
  return {
    aperture: positiveOr(aperture),
    immersion: positiveOr(immersion),
    channels: Array.isArray(channels) ? channels.map(soundChannel) : undefined,
  };
}

/** The fields that are well formed. */
export function stackFactsOf(stated: StackMetadata): StackMetadata {
  const { axes, sliceSpacing, timeInterval, microscope, channelMode } = stated;
  return {
    axes: soundAxes(axes),
    sliceSpacing: intervalFrom(sliceSpacing?.value, sliceSpacing?.unit),
    timeInterval: intervalFrom(timeInterval?.value, timeInterval?.unit),
    microscope: microscope ? soundMicroscope(microscope) : undefined,
    channelMode: CHANNEL_MODES.find((mode) => mode === channelMode),
  };
}

function parseVoxel(text: string): number[] {
  const sides = text.split(',').map(parseDecimal);
  if ([2, 3].includes(sides.length) && sides.every(positiveOr)) {
    return sides.length === 2 ? [sides[0], ...sides] : sides;
  }
  const forms = 'XY,Z or X,Y,Z in µm, such as 0.1,0.3';
  throw new InputError(`--voxel must be ${forms}, not "${text}".`, 'voxel');
}

function differs({ pixelSize, sliceSpacing }: Metadata, sides: readonly number[]): boolean {
  const stated = [
    pixelSize,
    pixelSize && { ...pixelSize, value: pixelHeightOf(pixelSize) },
    sliceSpacing,
  ];
  return stated.some((side, axis) => {
    const micrometres = side && side.value * (unitRatio(side.unit, 'µm') ?? NaN);
    return micrometres !== undefined && Math.abs(micrometres / sides[axis] - 1) > TOLERANCE;
  });
}

/** Applies `--voxel`, which also says that the frames are slices. */
export function withVoxel(
  dataset: Dataset,
  text: string | undefined,
  warn: (message: string) => void,
): Dataset {
  if (text === undefined) return dataset;
  const sides = parseVoxel(text);
  if (dataset.kind === 'spectrum' || dataset.kind === 'table') {
    const problem = `--voxel is for a stack, but the data is ${KIND_WORDS[dataset.kind]}`;
    throw new InputError(`${problem}; leave the option out.`, 'voxel');
  }
  if (differs(dataset.metadata, sides))
    warn('The file states another voxel size; --voxel was used in its place.');
  const [width, height, spacing] = sides;
  const axes = dataset.kind === 'series' ? axesInDepth(dataset) : undefined;
  const voxel = {
    pixelSize: pixelSizeOf(width, 'µm', height),
    sliceSpacing: intervalFrom(spacing, 'µm'),
  };
  return { ...dataset, metadata: { ...dataset.metadata, ...voxel, axes } };
}
