import type { Point } from './plane';
import type { SampleType } from './raster';
import type { StackMetadata } from './stack';

export type PixelSize = {
  /** The width of one pixel. */
  readonly value: number;
  /** Present only where pixels are not square. */
  readonly height?: number;
  readonly unit: string;
};

/** Where a grid of pixels lies on an earlier one. */
export interface Placement {
  /** The new grid's top left corner, in the earlier grid's pixels from its own corner. */
  readonly left: number;
  readonly top: number;
  /** How many new pixels make one of the earlier, in each direction. */
  readonly across: number;
  readonly down: number;
}

export const IN_PLACE: Placement = { left: 0, top: 0, across: 1, down: 1 };

/** The header of a FITS input, which a FITS export carries on. */
export interface FitsHeader {
  /** The cards as the file had them, without those that describe how it stored its data. */
  readonly cards: readonly string[];
  /** The sides of the array that the cards describe, the width first. A table has none. */
  readonly axes: readonly number[];
  readonly topDown: boolean;
  /** Where the data now lie on that array, seen with its top row first. */
  readonly placement: Placement;
}

/** What a file says about itself, kept through every operation where it still holds. */
export interface Metadata extends StackMetadata {
  /** Such as `{ value: 0.65, unit: 'µm' }`. */
  readonly pixelSize?: PixelSize;
  /** The column and row of a PSF's origin, from 0, where its file states them. */
  readonly origin?: Point;
  readonly valueUnit?: string;
  /** The value at which the converter saturates, where the source states it. */
  readonly saturation?: number;
  /** How the file stored the values. It sets black and white when a result is exported as integers. */
  readonly sourceType?: SampleType;
  /** Which picture a "before" is, where that needs saying: `frame 3 of 40`. */
  readonly caption?: string;
  /** Facts to show in the inspector and the report: the format, device settings, columns taken. */
  readonly notes?: Readonly<Record<string, string>>;
  readonly header?: FitsHeader;
}

/** Sides this close are one number that was rounded in two ways. */
const SQUARE_TOLERANCE = 1e-9;

const isLength = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value < Infinity;

/** Nothing unless the width and the unit make sense. Without a height, pixels are square. */
export function pixelSizeOf(
  value: number | undefined,
  unit: string | undefined,
  height?: number,
): PixelSize | undefined {
  if (!isLength(value) || !unit) return undefined;
  const isOblong = isLength(height) && Math.abs(height / value - 1) > SQUARE_TOLERANCE;
  return isOblong ? { value, height, unit } : { value, unit };
}

export const pixelHeightOf = ({ value, height }: PixelSize): number => height ?? value;

/** The metadata of a result that is cropped, shifted or finer, so that its coordinates stay true. */
export function regridded(metadata: Metadata, change: Partial<Placement>): Metadata {
  const { left, top, across, down } = { ...IN_PLACE, ...change };
  const { pixelSize: size, header } = metadata;
  const pixelSize = size && pixelSizeOf(size.value / across, size.unit, pixelHeightOf(size) / down);
  const origin = metadata.origin && {
    x: (metadata.origin.x + 0.5 - left) * across - 0.5,
    y: (metadata.origin.y + 0.5 - top) * down - 0.5,
  };
  if (!header) return { ...metadata, pixelSize, origin };
  const earlier = header.placement;
  const placement = {
    left: earlier.left + left / earlier.across,
    top: earlier.top + top / earlier.down,
    across: earlier.across * across,
    down: earlier.down * down,
  };
  return { ...metadata, pixelSize, origin, header: { ...header, placement } };
}
