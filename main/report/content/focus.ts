import type { Plane, Region } from '../../core/data/plane';
import { cropRaster, greyOf, type Raster } from '../../core/data/raster';
import { wholeRegion } from '../../core/data/region';
import { downscale, stepToFit } from '../../core/display';
import { greatestBy } from '../../core/numeric/extremes';
import { clamp } from '../../core/numeric/statistics';
import { regionsAt } from '../../core/signal/tiling';

/** Where an image is most worth a close look. */
export interface Focus {
  /** Absent where the whole image already shows its pixels. */
  readonly region?: Region;
  /** The row for the profile, which crosses the region. */
  readonly row: number;
}

/** Up to this side, a printed image shows every pixel. */
const MAX_PLAIN_SIDE = 320;
const DETAIL_SIDE = { least: 96, most: 200, share: 0.2 };
/** The detail is sought on a reduced copy and a coarse grid: finer ones place it better, but slowly. */
const SEARCH_SIDE = 512;
const SEARCH_STEPS = 24;

/** The squared change along the rows of a region, which is greatest where fine detail is strong. */
function variation({ data, width }: Plane, region: Region): number {
  let total = 0;
  for (let y = region.top; y < region.top + region.height; y++) {
    const start = y * width + region.left;
    for (let i = start + 1; i < start + region.width; i++)
      total += (data[i] - data[i - 1]) ** 2 || 0;
  }
  return total;
}

/** Half of a region's size, about the same centre. */
function coreOf({ left, top, width, height }: Region): Region {
  const [across, down] = [Math.floor(width / 4), Math.floor(height / 4)];
  return {
    left: left + across,
    top: top + down,
    width: width - 2 * across,
    height: height - 2 * down,
  };
}

function busiestRegion(raster: Raster): Region {
  const { least, most, share } = DETAIL_SIDE;
  const side = clamp(Math.round(share * Math.max(raster.width, raster.height)), least, most);
  const width = Math.min(side, raster.width);
  const height = Math.min(Math.round(0.75 * side), raster.height);
  const step = stepToFit(raster, SEARCH_SIDE);
  const window = { width: Math.ceil(width / step), height: Math.ceil(height / step) };
  const offsets = (room: number): number[] =>
    Array.from({ length: SEARCH_STEPS + 1 }, (_, i) =>
      Math.floor((room * i) / SEARCH_STEPS / step),
    );
  const places = regionsAt(offsets(raster.width - width), offsets(raster.height - height), window);
  const plane = greyOf(downscale(raster, step));
  // The core counts twice, which brings a lone feature to the middle.
  const { left, top } = greatestBy(
    places,
    (place) => variation(plane, place) + variation(plane, coreOf(place)),
  );
  return { left: left * step, top: top * step, width, height };
}

export function focusOf(raster: Raster): Focus {
  const isLarge = Math.max(raster.width, raster.height) > MAX_PLAIN_SIDE;
  const region = isLarge ? busiestRegion(raster) : undefined;
  const { top, width, height } = region ?? wholeRegion(raster);
  const plane = greyOf(region ? cropRaster(raster, region) : raster);
  // Rows near the edges are left out: they are the least certain part of a restoration.
  const margin = Math.floor(height / 8);
  const tops = Array.from({ length: height - 2 * margin }, (_, i) => margin + i);
  const rows = regionsAt([0], tops, { width, height: 1 });
  return { region, row: top + greatestBy(rows, (row) => variation(plane, row)).top };
}
