import {
  createPlane,
  cropPlane,
  pastePlane,
  type Plane,
  type Region,
  type Size,
} from '../data/plane';
import { clipRegion } from '../display/downscale';
import { withArena } from '../kernels/arena';
import { partOf, type Context } from '../operation/context';
import { FrameFit } from './frame-fit';
import { stackViews, widened, type View } from './frame-stack';
import type { Sensor } from './sampling-operator';

/** Fits one channel of one tile, and returns the scene in the fit's arena. */
export type TileSolver = (fit: FrameFit, context: Context) => Plane;

/** In fine cells. Tiles of this area keep the solver's planes near the processor. */
const TILE_CELLS = 512;
/** In sensor pixels. Beyond this, the edge of a tile has no visible effect on the solution. */
const OVERLAP = 6;

function spans(start: number, length: number, longest: number): [number, number][] {
  const count = Math.ceil(length / longest);
  const edge = (index: number): number => start + Math.round((index * length) / count);
  return Array.from({ length: count }, (_, index) => [edge(index), edge(index + 1) - edge(index)]);
}

function tilesOf(region: Region, factor: number): Region[] {
  const side = Math.round(TILE_CELLS / factor);
  const longest = Math.floor(side ** 2 / Math.min(region.height, side));
  return spans(region.top, region.height, side).flatMap(([top, height]) =>
    spans(region.left, region.width, longest).map(([left, width]) => ({
      left,
      top,
      width,
      height,
    })),
  );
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

/** Reconstructs every channel over a region of sensor pixels, so that memory is that of one tile. */
export function solveTiles(
  views: readonly View[],
  { region, sensor }: { region: Region; sensor: Sensor },
  solve: TileSolver,
  context: Context,
): Plane[] {
  const { across, down } = sensor.factors;
  const tiles = tilesOf(region, across);
  const overlap = OVERLAP + Math.ceil(4 * sensor.optics.lensBlur);
  const share = 1 / (tiles.length * views[0].channels.length);
  return views[0].channels.map((frame, channel) => {
    const result = createPlane({ width: region.width * across, height: region.height * down });
    tiles.forEach((tile, index) => {
      const window = widened(tile, overlap, frame);
      const start = share * (channel * tiles.length + index);
      withArena((arena) => {
        const fit = new FrameFit(stackViews(views, window, channel), sensor, arena);
        const scene = solve(fit, partOf(context, start, start + share));
        const left = fit.sampling.origin.left + (tile.left - window.left) * across;
        const top = fit.sampling.origin.top + (tile.top - window.top) * down;
        const patch = { left, top, width: tile.width * across, height: tile.height * down };
        const corner = [
          (tile.left - region.left) * across,
          (tile.top - region.top) * down,
        ] as const;
        pastePlane(result, cropPlane(scene, patch), ...corner);
      });
    });
    return result;
  });
}
