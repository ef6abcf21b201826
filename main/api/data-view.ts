import type { Metadata, SpectrumDataset, TableDataset } from '../core/data/dataset';
import type { Raster } from '../core/data/raster';
import type { DataShape } from '../core/data/shape';
import type { Levels, Tile } from '../core/display';

/** No tile has a longer side. A larger image is sent reduced, and in detail where it is looked at. */
export const TILE_SIDE = 2048;

/** What the window is sent to show some data. Of a series it holds one frame. */
export interface DataView {
  readonly shape: DataShape;
  readonly metadata: Metadata;
  readonly warnings: readonly string[];
  /** The frames come with the shifts of a scan. */
  readonly scanned?: boolean;
  /** This is the "before" of a result that also keeps the mean of its frames. */
  readonly hasMean?: boolean;
  /** It is plotted as a spectrum, but looks like a list of Walsh or Hadamard coefficients. */
  readonly coefficients?: boolean;
  /** Its file does not say so, but the frames look like the slices of a z-stack. */
  readonly throughFocus?: boolean;
  readonly picture?: { readonly overview: Tile; readonly range: Levels; readonly name?: string };
  readonly spectrum?: SpectrumDataset;
  /** Of one spectrum in a set, such as its heading or its position. */
  readonly memberName?: string;
  /** The first rows only. */
  readonly table?: TableDataset;
}

export interface Thumbnail {
  readonly shape: DataShape;
  readonly isZStack?: boolean;
  readonly raster?: Raster;
  /** A spectrum's outline, from 0 to 1. */
  readonly trace?: readonly number[];
}

/** In YZ the slices run across. A side view is absent where the cut misses a preview's part. */
export interface StackSections {
  readonly xy: Tile;
  readonly xz?: Tile;
  readonly yz?: Tile;
  /** They suit the whole volume. */
  readonly levels: Levels;
}
