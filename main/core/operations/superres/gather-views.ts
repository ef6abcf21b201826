import type { SeriesDataset, Shift } from '../../data/dataset';
import { createPlane, type Plane } from '../../data/plane';
import { mean } from '../../numeric/statistics';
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

/** Moves a running mean towards a frame that lies whole pixels away. */
function addToMean(average: Plane, counts: Plane, frame: Plane, { dx, dy }: Shift): void {
  const { width, height } = frame;
  for (let y = Math.max(0, dy); y < Math.min(height, height + dy); y++) {
    for (let x = Math.max(0, dx); x < Math.min(width, width + dx); x++) {
      const value = frame.data[(y - dy) * width + x - dx];
      const i = y * width + x;
      if (!Number.isFinite(value)) continue;
      const count = ++counts.data[i];
      average.data[i] = count === 1 ? value : average.data[i] + (value - average.data[i]) / count;
    }
  }
}

async function viewOf(
  [first, ...others]: readonly Placed[],
  read: (index: number) => Promise<Plane[]>,
): Promise<View> {
  const channels = await read(first.index);
  const counts = (others.length > 0 ? channels : []).map((plane) => {
    const count = createPlane(plane);
    plane.data.forEach((value, i) => (count.data[i] = Number.isFinite(value) ? 1 : 0));
    return count;
  });
  const shifts = [first.shift];
  for (const { index, shift } of others) {
    const dx = wholePart(shift.dx) - wholePart(first.shift.dx);
    const dy = wholePart(shift.dy) - wholePart(first.shift.dy);
    (await read(index)).forEach((plane, c) => addToMean(channels[c], counts[c], plane, { dx, dy }));
    shifts.push({ dx: shift.dx - dx, dy: shift.dy - dy });
  }
  const shift = { dx: mean(shifts.map(({ dx }) => dx)), dy: mean(shifts.map(({ dy }) => dy)) };
  const frames = [first, ...others].map(({ index }) => index);
  return { frames, channels, motion: motionOf(shift), trust: 1, gain: 1, offset: 0 };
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
  const read = async (index: number): Promise<Plane[]> => {
    context.progress(done++ / placed.length, 'Reading');
    return colours.toSolver(await series.frame(index));
  };
  const views: View[] = [];
  for (const group of isLong ? groupByPosition(placed, factor) : placed.map((frame) => [frame])) {
    views.push(await viewOf(group, read));
  }
  return views;
}
