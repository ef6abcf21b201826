import {
  clipRegion,
  createPlane,
  cropPlane,
  pastePlane,
  type Plane,
  type Region,
  type Size,
} from '../../data/plane';
import { wholeRegion } from '../../data/region';
import { withArena } from '../../kernels/arena';
import { nthPart, partOf, type Context } from '../../framework/context';
import type { Factors } from '../../operators/sampling/footprint';
import { splitRegion, type Corner } from '../../signal/tiling';
import { FrameFit } from './frame-fit';
import { stackViews, widened, type View } from './frame-stack';
import type { Sensor } from '../../operators/sampling/sampling-operator';
import { findMovement, frozen, type Movement } from './movement';

/** Fits one channel of one tile. The scenes lie in the fit's arena. */
export interface TileSolver {
  /** A smooth scene, which shows where the frames disagree. */
  start(fit: FrameFit): Plane;
  finish(fit: FrameFit, smooth: Plane, context: Context): Plane;
}

/** In fine cells. Tiles of this area keep the solver's planes near the processor. */
const TILE_CELLS = 512;
/** In sensor pixels. Beyond this, the edge of a tile has no visible effect on the solution. */
const OVERLAP = 6;
/** Stripes hide the faint end of a path, which shows once the fit is rid of the rest. */
const MOVEMENT_SEARCHES = 3;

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
  return (scaled && clipRegion(scaled, frame)) ?? wholeRegion(frame);
}

/** The fine cells of a region of sensor pixels, counted from a corner. */
export function cellsOf(
  { left, top, width, height }: Region,
  { across, down }: Factors,
  corner: Corner = { left: 0, top: 0 },
): Region {
  const start = { left: (left - corner.left) * across, top: (top - corner.top) * down };
  return { ...start, width: width * across, height: height * down };
}

export interface TileWork {
  /** In sensor pixels. */
  readonly region: Region;
  readonly frame: Size;
  readonly sensor: Sensor;
  /** The views to use in a window, which may be adjusted to it. */
  viewsIn(window: Region, context: Context): readonly View[];
  readonly solver: TileSolver;
  /** The frame to show where something moved. Without it, movement is not looked for. */
  readonly shownFrame?: number;
}

export interface SolvedTiles {
  readonly planes: Plane[];
  /** Over the region's sensor pixels: 1 where something moved. */
  readonly moved: Plane;
}

/** The scene under a window for each channel, and where something moved in it. */
function solveWindow(
  window: Region,
  { sensor, viewsIn, solver, shownFrame }: TileWork,
  context: Context,
): { scenes: Plane[]; movement?: Movement } {
  const views = viewsIn(window, partOf(context, 0, 0));
  const shown = Math.max(
    views.findIndex(({ frames }) => frames[0] === shownFrame),
    0,
  );
  let movement: Movement | undefined;
  const scenes = views[0].channels.map((_, channel, { length }) =>
    withArena((arena) => {
      const stack = stackViews(views, window, channel);
      const fit = new FrameFit(frozen(stack, movement, shown), sensor, arena);
      let smooth = solver.start(fit);
      const searches = channel === 0 && shownFrame !== undefined ? MOVEMENT_SEARCHES : 0;
      for (let search = 0; search < searches; search++) {
        movement = findMovement(fit, smooth, movement);
        if (!movement) break;
        fit.load(frozen(stack, movement, shown));
        smooth = solver.start(fit);
      }
      return fit.underFrame(solver.finish(fit, smooth, nthPart(context, channel, length)));
    }),
  );
  return { scenes, movement };
}

/** Reconstructs every channel, tile by tile, so that the working memory is that of one tile. */
export function solveTiles(work: TileWork, context: Context): SolvedTiles {
  const { region, frame, sensor } = work;
  const { factors } = sensor;
  const tiles = tilesOf(region, factors.across);
  const overlap = OVERLAP + Math.ceil(4 * sensor.optics.lensBlur);
  const planes: Plane[] = [];
  const moved = createPlane(region);
  tiles.forEach((tile, index) => {
    const window = widened(tile, overlap, frame);
    const part = nthPart(context, index, tiles.length);
    const { scenes, movement } = solveWindow(window, work, part);
    const keep = (source: Plane, target: Plane, scale: Factors): void => {
      const { left, top } = cellsOf(tile, scale, region);
      pastePlane(target, cropPlane(source, cellsOf(tile, scale, window)), left, top);
    };
    scenes.forEach((scene, channel) =>
      keep(scene, (planes[channel] ??= createPlane(cellsOf(region, factors))), factors),
    );
    if (movement) keep(movement, moved, { across: 1, down: 1 });
  });
  return { planes, moved };
}
