import {
  clipRegion,
  createPlane,
  cropPlane,
  pastePlane,
  type Plane,
  type Region,
  type Size,
} from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { partOf, type Context } from '../../framework/context';
import { splitRegion } from '../../signal/tiling';
import { FrameFit } from './frame-fit';
import { stackViews, widened, type View } from './frame-stack';
import type { Sensor } from '../../operators/sampling/sampling-operator';

/** Fits one channel of one tile, and returns the scene in the fit's arena. */
export type TileSolver = (fit: FrameFit, context: Context) => Plane;

/** In fine cells. Tiles of this area keep the solver's planes near the processor. */
const TILE_CELLS = 512;
/** In sensor pixels. Beyond this, the edge of a tile has no visible effect on the solution. */
const OVERLAP = 6;

function tilesOf(region: Region, factor: number): Region[] {
  const side = Math.round(TILE_CELLS / factor);
  const longest = Math.floor(side ** 2 / Math.min(region.height, side));
  return splitRegion(region, { width: longest, height: side });
}

/** The sensor pixels under a region of fine cells; the whole frame if there is no such region. */
export function pixelsUnder(cells: Region | undefined, frame: Size, { factors }: Sensor): Region {
  const { across, down } = factors;
  const scaled = cells && {
    left: cells.left / across,
    top: cells.top / down,
    width: cells.width / across,
    height: cells.height / down,
  };
  const { width, height } = frame;
  return (scaled && clipRegion(scaled, frame)) ?? { left: 0, top: 0, width, height };
}

export interface TileWork {
  /** In sensor pixels. */
  readonly region: Region;
  readonly frame: Size;
  readonly sensor: Sensor;
  /** The views to use in a window, which may be adjusted to it. */
  viewsIn(window: Region, context: Context): readonly View[];
  readonly solve: TileSolver;
}

/** Reconstructs every channel, tile by tile, so that the working memory is that of one tile. */
export function solveTiles(
  { region, frame, sensor, viewsIn, solve }: TileWork,
  context: Context,
): Plane[] {
  const { across, down } = sensor.factors;
  const tiles = tilesOf(region, across);
  const overlap = OVERLAP + Math.ceil(4 * sensor.optics.lensBlur);
  const results: Plane[] = [];
  tiles.forEach((tile, index) => {
    const at = (share: number): number => (index + share) / tiles.length;
    const window = widened(tile, overlap, frame);
    const views = viewsIn(window, partOf(context, at(0), at(0)));
    views[0].channels.forEach((_, channel, { length }) =>
      withArena((arena) => {
        const fit = new FrameFit(stackViews(views, window, channel), sensor, arena);
        const scene = solve(fit, partOf(context, at(channel / length), at((channel + 1) / length)));
        const patch = cropPlane(scene, {
          left: fit.sampling.origin.left + (tile.left - window.left) * across,
          top: fit.sampling.origin.top + (tile.top - window.top) * down,
          width: tile.width * across,
          height: tile.height * down,
        });
        results[channel] ??= createPlane({
          width: region.width * across,
          height: region.height * down,
        });
        pastePlane(
          results[channel],
          patch,
          (tile.left - region.left) * across,
          (tile.top - region.top) * down,
        );
      }),
    );
  });
  return results;
}
