// A large volume is solved in tiles of x and y, each through every slice. The surround of a tile is
// unknown, as that of the stack is, so a margin far smaller than the PSF's cone hides the cuts.
import type { Point, Region } from '../../../data/plane';
import { grown, relativeTo, wholeRegion } from '../../../data/region';
import { createVolume, cropVolume, extentOf, sliceOf, voxelCount } from '../../../data/volume';
import type { Extent, Volume } from '../../../data/volume';
import type { VolumeProblem, VolumeRestoration } from '../../../deconvolution/volume/problem';
import { STALLED } from '../../../deconvolution/volume/progress';
import { partOf, type Context } from '../../../framework/context';
import { greatestBy, leastBy } from '../../../numeric/extremes';
import { gridAround, reachOf } from '../../../operators/volume-blur';
import { fastLength } from '../../../signal/fast-size';
import { addTileTo, blendedTiles, type BlendedTile } from '../../../signal/tiling';
import { observationOf, type Observation, type SliceReader } from './slices';

/** For the solver's arrays. With the result and one row of tiles, the largest stack stays within 4 GB. */
const WORKING_BYTES = 1e9;
/** In pixels, besides the fade between tiles. */
const MARGIN = { width: 24, height: 24 };
/** The share of a row of tiles' time that goes to reading it. */
const READING_SHARE = 0.03;

export interface TiledJob {
  readonly reader: SliceReader;
  readonly psf: Extent;
  /** The most voxels that a tile's padded grid may have. */
  readonly maxGrid: number;
  /** The tile at this place is solved first. */
  readonly busiest: Point;
  solve(
    observation: Observation & Pick<VolumeProblem, 'stallStep'>,
    context: Context,
  ): VolumeRestoration;
}

export interface TiledRestoration extends VolumeRestoration {
  readonly tiles: number;
}

export const maxGridFor = (arrays: number): number =>
  WORKING_BYTES / (arrays * Float32Array.BYTES_PER_ELEMENT);

function tilesOf(extent: Extent, { psf, maxGrid }: TiledJob): BlendedTile[] {
  const reach = reachOf(psf, extent);
  let gridSide = Math.floor(Math.sqrt(maxGrid / gridAround(extent, psf).depth));
  // Otherwise the grid would be rounded up past its bound.
  while (fastLength(gridSide, 8) > gridSide) gridSide--;
  return blendedTiles(extent, gridSide - Math.max(reach.width, reach.height), MARGIN);
}

function addVolumeTo(target: Volume, part: Volume, tile: BlendedTile): void {
  for (let z = 0; z < target.depth; z++) addTileTo(sliceOf(target, z), sliceOf(part, z), tile);
}

type TileRecord = Omit<VolumeRestoration, 'estimate'>;

function nearestTile(tiles: readonly BlendedTile[], { x, y }: Point): BlendedTile {
  const distanceTo = ({ left, top, width, height }: Region): number =>
    Math.hypot(left + width / 2 - x, top + height / 2 - y);
  return leastBy(tiles, distanceTo);
}

/** A stalled fit has not settled, so tiles that stalled at different steps would differ in contrast. */
function stallStepOf([first]: readonly TileRecord[]): number | undefined {
  if (!first) return undefined;
  return first.stopReason === STALLED ? first.iterations : Infinity;
}

/** The record is that of the tile that took the most steps. */
async function solveInTiles(
  job: TiledJob,
  field: Region,
  context: Context,
): Promise<TiledRestoration> {
  const estimate = createVolume({ ...field, depth: job.reader.extent.depth });
  const tiles = tilesOf(extentOf(estimate), job);
  const records: TileRecord[] = [];

  function contextOfNext(start: number, end: number): Context {
    const done = records.length;
    const { progress } = partOf(
      context,
      (done + start) / tiles.length,
      (done + end) / tiles.length,
    );
    const stage = `Restoring tile ${done + 1} of ${tiles.length}`;
    return { ...context, progress: (fraction) => progress(fraction, stage) };
  }

  async function solveRow(row: readonly BlendedTile[]): Promise<void> {
    const [{ left, top, height }] = row;
    const width = Math.max(...row.map((tile) => tile.left + tile.width)) - left;
    const band = await job.reader.read(
      { left: field.left + left, top: field.top + top, width, height },
      contextOfNext(0, READING_SHARE),
    );
    for (const tile of row) {
      const observation = {
        ...observationOf(band, { ...tile, left: tile.left - left, top: 0 }),
        stallStep: stallStepOf(records),
      };
      const { estimate: part, ...record } = job.solve(observation, contextOfNext(READING_SHARE, 1));
      addVolumeTo(estimate, part, tile);
      records.push(record);
    }
  }

  const first = nearestTile(tiles, { x: job.busiest.x - field.left, y: job.busiest.y - field.top });
  await solveRow([first]);
  const rest = tiles.filter((tile) => tile !== first);
  for (const top of new Set(rest.map((tile) => tile.top))) {
    await solveRow(rest.filter((tile) => tile.top === top));
  }
  const longest = greatestBy(records, ({ iterations = 0 }) => iterations);
  return { ...longest, estimate, tiles: tiles.length };
}

async function solveField(
  job: TiledJob,
  field: Region,
  context: Context,
): Promise<TiledRestoration> {
  const { reader, psf, maxGrid } = job;
  const grid = gridAround({ ...field, depth: reader.extent.depth }, psf);
  if (voxelCount(grid) > maxGrid) return solveInTiles(job, field, context);
  const observation = observationOf(await reader.read(field, partOf(context, 0, READING_SHARE)));
  return { ...job.solve(observation, partOf(context, READING_SHARE, 1)), tiles: 1 };
}

/** @param region The part that is wanted, if not all. It is solved with a margin. */
export async function solveVolume(
  job: TiledJob,
  context: Context,
  region?: Region,
): Promise<TiledRestoration> {
  const { extent } = job.reader;
  if (!region) return solveField(job, wholeRegion(extent), context);
  const field = grown(region, MARGIN.width, MARGIN.height, extent);
  const restoration = await solveField(job, field, context);
  const inner = relativeTo(region, field);
  return { ...restoration, estimate: cropVolume(restoration.estimate, inner) };
}
