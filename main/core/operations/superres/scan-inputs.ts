import { calibratedSeries } from '../../calibration/series';
import { seriesOf, type Dataset, type SeriesDataset, type Shift } from '../../data/dataset';
import { describeSize, type Region } from '../../data/plane';
import { cropRaster } from '../../data/raster';
import { InputError } from '../../input-error';
import { clamp } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import type { Inputs } from '../../framework/operation';
import { MIN_FACTOR } from '../../scan/plan';
import { gridFactorOf, shiftsOfTable } from '../../scan/shift-table';
import type { Scan } from './problem';

const MAX_CELLS = 100e6;
/** Irregular shifts seldom support more, however many frames there are. */
const USUAL_MAX_FACTOR = 4;

/** An image is a line sensor's scan, a frame in each row, when it has as many rows as that needs. */
function seriesIn(data: Dataset, lineCount: number | undefined): SeriesDataset {
  if (data.kind === 'series' && data.frameCount > 1) return data;
  if (data.kind === 'image' && data.raster.height === lineCount) {
    const { width } = data.raster;
    const rowAt = (top: number): Region => ({ left: 0, top, width, height: 1 });
    const rows = Array.from({ length: lineCount }, (_, top) => cropRaster(data.raster, rowAt(top)));
    return seriesOf(rows, data.metadata);
  }
  throw new InputError(
    'superres needs several shifted frames, but the data is a single image; give a stack, a folder ' +
      'or a session, or use restore.',
    'data',
  );
}

function checkShifts(shifts: readonly Shift[], series: SeriesDataset): void {
  if (shifts.length !== series.frameCount) {
    throw new InputError(
      `There are ${shifts.length} shifts for ${series.frameCount} frames; give one row for each frame.`,
      'shifts',
    );
  }
  const isOutside = ({ dx, dy }: Shift): boolean =>
    Math.abs(dx) >= series.width || Math.abs(dy) >= (series.height === 1 ? 0.5 : series.height);
  const outside = shifts.findIndex(isOutside);
  if (outside < 0) return;
  const { dx, dy } = shifts[outside];
  throw new InputError(
    `Shift ${outside + 1} (${dx}, ${dy}) leaves the ${describeSize(series)} frame; give shifts in sensor pixels.`,
    'shifts',
  );
}

function naturalFactor(series: SeriesDataset, shifts: readonly Shift[] | undefined): number {
  const supported = series.height === 1 ? series.frameCount : Math.sqrt(series.frameCount);
  const grid = shifts && gridFactorOf(shifts);
  return grid ?? clamp(Math.round(supported), MIN_FACTOR, USUAL_MAX_FACTOR);
}

/** Gathers the frames, the shifts and the factor from the inputs, and refuses those that cannot fit. */
export async function scanOf(
  inputs: Inputs,
  givenFactor: number | 'auto',
  context: Context,
): Promise<Scan> {
  const listed =
    inputs.shifts?.kind === 'table' ? shiftsOfTable(inputs.shifts, 'The shifts') : undefined;
  const chosen = givenFactor === 'auto' ? undefined : givenFactor;
  const raw = seriesIn(inputs.data, listed?.length ?? chosen);
  const series = await calibratedSeries(raw, inputs, context.warn);
  // A capture that never moved the stage knows nothing of the scene's own motion.
  const recorded = series.scan?.shifts.some(({ dx, dy }) => dx || dy) ? series.scan : undefined;
  const shifts = listed ?? recorded?.shifts;
  if (shifts) checkShifts(shifts, series);
  if (listed && recorded)
    context.warn('The shifts in the file replace those that the session recorded.');
  const planned = recorded && recorded.factor >= MIN_FACTOR ? recorded.factor : undefined;
  const factor = chosen ?? planned ?? naturalFactor(series, shifts);
  if (series.width * series.height * factor ** 2 > MAX_CELLS) {
    throw new InputError(
      `Frames of ${describeSize(series)} at factor ${factor} give over 100 megapixels; lower the factor or crop them.`,
      'factor',
    );
  }
  return { series, shifts, factor };
}
