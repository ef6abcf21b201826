import { measuredPlanes } from '../../calibration/frames';
import {
  meanShift,
  NO_SHIFT,
  type Frame,
  type SeriesDataset,
  type Shift,
} from '../../data/dataset';
import { createPlane, filledPlane, mapPlane, type Plane } from '../../data/plane';
import { rasterOf } from '../../data/raster';
import { minus } from '../../data/shift';
import type { Context } from '../../framework/context';
import { wholePart, type View } from './frame-stack';
import { motionOf } from './motion';
import type { OpponentColours } from '../../signal/opponent-colours';

/** Past either limit, frames at nearly one position are averaged, so that memory stays bounded. */
const MAX_SEPARATE_FRAMES = 128;
const MAX_SEPARATE_SAMPLES = 2 ** 27;
/** Averaging frames that lie within half a fine cell blurs far less than the aperture does. */
const POSITIONS_PER_CELL = 2;

interface Placed {
  readonly index: number;
  readonly shift: Shift;
}

function groupByPosition(frames: readonly Placed[], factor: number): Placed[][] {
  const groups = new Map<string, Placed[]>();
  const slot = (shift: number): number =>
    Math.round((shift - wholePart(shift)) * factor * POSITIONS_PER_CELL);
  for (const frame of frames) {
    const key = `${slot(frame.shift.dx)} ${slot(frame.shift.dy)}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(frame);
  }
  return [...groups.values()];
}

type Picture = Pick<View, 'channels' | 'weights' | 'saturated'>;

/** Flawed cells become NaN. A saturated one keeps its value and its weight, as a lower bound. */
function pictureOf(frame: Frame, colours: OpponentColours): Picture {
  const { saturated } = frame;
  const weights =
    saturated && frame.weights
      ? { ...saturated, data: frame.weights.data.map((weight, i) => weight || saturated.data[i]) }
      : frame.weights;
  const channels = colours.toSolver(rasterOf(measuredPlanes({ ...frame, weights })));
  return { channels, weights, saturated };
}

/** The weighted mean of frames that lie whole pixels apart. */
class RunningMean {
  private readonly channels: readonly Plane[];
  private readonly total: Plane;
  private saturated?: Plane;
  private count = 0;

  constructor(first: Picture) {
    this.channels = first.channels.map((plane) => filledPlane(plane, NaN));
    this.total = createPlane(first.channels[0]);
    this.add(first, NO_SHIFT);
  }

  add({ channels, weights, saturated }: Picture, { dx, dy }: Shift): void {
    const { width, height, data: total } = this.total;
    for (let y = Math.max(0, dy); y < Math.min(height, height + dy); y++) {
      for (let x = Math.max(0, dx); x < Math.min(width, width + dx); x++) {
        const from = (y - dy) * width + x - dx;
        const to = y * width + x;
        if (!Number.isFinite(channels[0].data[from])) continue;
        const weight = weights?.data[from] ?? 1;
        const isFirst = total[to] === 0;
        total[to] += weight;
        if (saturated?.data[from]) (this.saturated ??= createPlane(saturated)).data[to] = 1;
        for (let channel = 0; channel < channels.length; channel++) {
          const { data } = this.channels[channel];
          const value = channels[channel].data[from];
          data[to] = isFirst ? value : data[to] + ((value - data[to]) * weight) / total[to];
        }
      }
    }
    this.count++;
  }

  picture(): Picture {
    const { channels, total, saturated, count } = this;
    return {
      channels,
      saturated,
      weights: mapPlane(total, (weight) => weight / count),
    };
  }
}

async function viewOf(
  [first, ...others]: readonly Placed[],
  read: (index: number) => Promise<Picture>,
): Promise<View> {
  const alone = await read(first.index);
  const average = others.length > 0 ? new RunningMean(alone) : undefined;
  const shifts = [first.shift];
  for (const { index, shift } of others) {
    const dx = wholePart(shift.dx) - wholePart(first.shift.dx);
    const dy = wholePart(shift.dy) - wholePart(first.shift.dy);
    average?.add(await read(index), { dx, dy });
    shifts.push(minus(shift, { dx, dy }));
  }
  const frames = [first, ...others].map(({ index }) => index);
  const picture = average?.picture() ?? alone;
  return { ...picture, frames, motion: motionOf(meanShift(shifts)), trust: 1, gain: 1, offset: 0 };
}

/** Reads each frame that has a shift, once. */
export async function gatherViews(
  series: SeriesDataset,
  shifts: readonly (Shift | undefined)[],
  { factor, colours }: { factor: number; colours: OpponentColours },
  context: Context,
): Promise<View[]> {
  const placed = shifts.flatMap((shift, index) => (shift ? [{ index, shift }] : []));
  const samples = placed.length * series.width * series.height * series.channelCount;
  const isLong = placed.length > MAX_SEPARATE_FRAMES || samples > MAX_SEPARATE_SAMPLES;
  let done = 0;
  const read = async (index: number): Promise<Picture> => {
    context.progress(done++ / placed.length, 'Reading');
    return pictureOf(await series.frame(index), colours);
  };
  const views: View[] = [];
  for (const group of isLong ? groupByPosition(placed, factor) : placed.map((frame) => [frame])) {
    views.push(await viewOf(group, read));
  }
  return views;
}
