import type { PixelSize } from '../../../core/data/metadata';
import type { StackMetadata } from '../../../core/data/stack';

/** A count or an index for each axis of a stack: channel, depth and time. */
export type StackAxes = Readonly<Record<'c' | 'z' | 't', number>>;

/** What a page shows. Every index counts from 0. */
export interface PagePlace extends StackAxes {
  /** Which of the file's images it belongs to, such as a position of the stage. */
  readonly image: number;
}

/** One image of a file, which may have many pages. */
export interface StackImage extends Omit<StackMetadata, 'axes'> {
  readonly sizes: StackAxes;
  readonly channelNames?: readonly string[];
  readonly pixelSize?: PixelSize;
}

/** What microscopy software says about the pages of a TIFF. */
export interface StackDescription {
  /** Where there is one, a colour table is for display only, and the stored values are the data. */
  readonly flavour?: string;
  /** The number of planes that the file should have. */
  readonly planeCount?: number;
  readonly images: readonly StackImage[];
  readonly notes?: Readonly<Record<string, string>>;
  /** Nothing for a page that the description leaves out. */
  placeOf(page: number): PagePlace | undefined;
}

/** The indices of a plane from its number, where `order` names the axes from the fastest. */
export function indicesOf(plane: number, sizes: StackAxes, order: string): StackAxes {
  const indices = { c: 0, z: 0, t: 0 };
  let rest = plane;
  for (const axis of order as Iterable<keyof StackAxes>) {
    indices[axis] = rest % sizes[axis];
    rest = Math.floor(rest / sizes[axis]);
  }
  return indices;
}

/** A file of one image, whose pages run through channels, then depth, then time. */
export function singleImage(image: StackImage): StackDescription {
  const placeOf = (page: number): PagePlace => ({
    image: 0,
    ...indicesOf(page, image.sizes, 'czt'),
  });
  return { images: [image], placeOf };
}

/** A stated count, or 1 where it is absent or makes no sense. */
export const countOrOne = (value: number): number =>
  Number.isSafeInteger(value) && value > 0 ? value : 1;
