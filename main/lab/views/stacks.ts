// Job-side: holds one volume of a z-stack for the window, and cuts its sections.
import type { StackSections } from '../../api/data-view';
import type { SeriesDataset } from '../../core/data/dataset';
import type { Region } from '../../core/data/plane';
import type { Raster } from '../../core/data/raster';
import { wholeRegion } from '../../core/data/region';
import { axesInDepth, placeOfFrame, volumeAt } from '../../core/data/stack';
import { autoLevels, downscale, SectionCutter } from '../../core/display';
import type { Cut, Levels, Sections, Tile } from '../../core/display';
import type { Context } from '../../core/framework/context';
import { share } from './frames';

/** A larger volume is held reduced in x and y. Its slices are still shown in full. */
const MAX_VOXELS = 32e6;
/** A few beads are rarer than the share that is usually clipped. */
const CLIPPED_SHARE = 2e-4;

/** In memory that the threads share. Each sample is the mean of `step` × `step` pixels. */
export interface HeldStack {
  readonly slices: readonly Raster[];
  readonly region: Region;
  readonly step: number;
  readonly projections: Sections;
  /** They suit the whole volume, so that a dark slice looks dark. */
  readonly levels: Levels;
}

function cut(slices: readonly Raster[], where: Cut): Sections {
  const cutter = new SectionCutter(slices[0], slices.length, where);
  slices.forEach((slice, z) => cutter.add(slice, z));
  return cutter.sections;
}

/** The volume that holds a frame. `region` places one that is part of a larger stack. */
export async function holdStack(
  stack: SeriesDataset,
  { frame, region }: { readonly frame: number; readonly region?: Region },
  { progress }: Pick<Context, 'progress'>,
): Promise<HeldStack> {
  const series = volumeAt(
    stack,
    placeOfFrame(axesInDepth(stack), Math.min(frame, stack.frameCount - 1)),
  );
  const { width, height, frameCount } = series;
  const step = Math.ceil(Math.sqrt((width * height * frameCount) / MAX_VOXELS));
  const slices: Raster[] = [];
  const lows: number[] = [];
  for (let z = 0; z < frameCount; z++) {
    progress(z / frameCount, 'Reading slices');
    const whole = await series.frame(z);
    const slice = step === 1 ? whole : downscale(whole, step);
    slices.push({ width: slice.width, height: slice.height, channels: slice.channels.map(share) });
    lows.push(autoLevels(slice.channels).low);
  }
  const projections = cut(slices, 'maximum');
  const { high } = autoLevels(projections.xy.channels, CLIPPED_SHARE);
  const levels = { low: Math.min(...lows), high };
  return { slices, region: region ?? wholeRegion(series), step, projections, levels };
}

/** A side view at the stack's full width, with the slices running down or across. */
function sideTile(
  { width, channels }: Raster,
  step: number,
  region: Region,
  isTurned: boolean,
): Tile {
  const raster = {
    width: region.width,
    height: region.height,
    channels: channels.map((samples) =>
      new Float32Array(region.width * region.height).map((_, at) => {
        const [column, row] = [at % region.width, Math.floor(at / region.width)];
        const [along, z] = isTurned ? [row, column] : [column, row];
        return samples[z * width + Math.floor(along / step)];
      }),
    ),
  };
  return { raster, region, step: 1 };
}

/** @param job Its cut is in voxels of the whole stack. A side view that misses the region is left out. */
export function cutSections({ stack, where }: { stack: HeldStack; where: Cut }): StackSections {
  const { slices, region, step, levels } = stack;
  const { left, top, width, height } = region;
  const own = where === 'maximum' ? undefined : { x: where.x - left, y: where.y - top, z: where.z };
  const { xy, xz, yz } = own
    ? cut(slices, { ...own, x: own.x / step, y: own.y / step })
    : stack.projections;
  const meets = (place: number | undefined, side: number): boolean =>
    place === undefined || (place >= 0 && place < side);
  const depth = slices.length;
  return {
    levels,
    xy: { raster: xy, region, step },
    xz: meets(own?.y, height)
      ? sideTile(xz, step, { left, top: 0, width, height: depth }, false)
      : undefined,
    yz: meets(own?.x, width)
      ? sideTile(yz, step, { left: 0, top, width: depth, height }, true)
      : undefined,
  };
}
