// Lays the frames of a regular scan side by side, as the window means that `min-energy.ts` solves.

import type { SeriesDataset, Shift } from '../../data/dataset';
import type { Region } from '../../data/plane';
import type { Samples } from '../../data/raster';
import { wrapIndex } from '../../numeric/indices';
import { InputError } from '../../input-error';
import { finiteRange } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import type { Factors } from '../../operators/sampling/footprint';
import type { WindowMeans } from './min-energy';

/** A shift in whole fine cells. */
export interface Step {
  readonly column: number;
  readonly row: number;
}

export function stepOf({ dx, dy }: Shift, { across, down }: Factors): Step {
  return { column: Math.round(dx * across), row: down === 1 ? 0 : Math.round(dy * down) };
}

/** How many of a pixel's fine cells no shift starts at. */
export function missingSteps(shifts: readonly Shift[], factors: Factors): number {
  const { across, down } = factors;
  const cells = shifts.map((shift) => {
    const { column, row } = stepOf(shift, factors);
    return wrapIndex(row, down) * across + wrapIndex(column, across);
  });
  return across * down - new Set(cells).size;
}

/** The fine cells that the frames cover between them. */
export function coveredField(
  series: SeriesDataset,
  steps: readonly Step[],
  factors: Factors,
): Region {
  const columns = finiteRange(steps.map(({ column }) => column));
  const rows = finiteRange(steps.map(({ row }) => row));
  return {
    left: columns.min,
    top: rows.min,
    width: series.width * factors.across + columns.max - columns.min,
    height: series.height * factors.down + rows.max - rows.min,
  };
}

interface Tally extends WindowMeans {
  readonly counts: Uint32Array;
}

function addFrame(
  tally: Tally,
  samples: Samples,
  width: number,
  start: Step,
  factors: Factors,
): void {
  const { data, counts } = tally;
  const { across, down } = factors;
  const first = Math.max(0, Math.ceil(-start.column / across));
  const end = Math.min(width, Math.ceil((tally.width - start.column) / across));
  for (let y = 0, row = start.row; y * width < samples.length; y++, row += down) {
    if (row < 0 || row >= tally.height) continue;
    for (
      let x = first, at = row * tally.width + start.column + first * across;
      x < end;
      x++, at += across
    ) {
      const value = samples[y * width + x];
      if (!Number.isFinite(value)) continue;
      data[at] += value;
      counts[at]++;
    }
  }
}

function meansOf({ width, height, data, counts }: Tally): WindowMeans {
  let missing = 0;
  for (let i = 0; i < data.length; i++) {
    if (counts[i] === 0) missing++;
    else if (counts[i] > 1) data[i] /= counts[i];
  }
  if (missing === 0) return { width, height, data };
  throw new InputError(
    `min-energy needs a value at every step of the field, but ${missing} are missing, from samples ` +
      'that are not finite or shifts beyond one pixel; use the auto method.',
    'method',
  );
}

/** For each channel, the mean over every window that lies inside the field. Repeats are averaged. */
export async function interleave(
  series: SeriesDataset,
  { steps, factors, field }: { steps: readonly Step[]; factors: Factors; field: Region },
  context: Context,
): Promise<WindowMeans[]> {
  const [width, height] = [field.width - factors.across + 1, field.height - factors.down + 1];
  const tallies = Array.from({ length: series.channelCount }, () => ({
    width,
    height,
    data: new Float64Array(width * height),
    counts: new Uint32Array(width * height),
  }));
  for (const [index, { column, row }] of steps.entries()) {
    context.progress(index / steps.length, 'Reading');
    const start = { column: column - field.left, row: row - field.top };
    const { channels } = await series.frame(index);
    channels.forEach((samples, c) => addFrame(tallies[c], samples, series.width, start, factors));
  }
  return tallies.map(meansOf);
}
