import type { SeriesDataset, Shift } from '../../data/dataset';
import type { Plane } from '../../data/plane';
import { greyOf } from '../../data/raster';
import { median } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import { matcherFor, type Match } from './first-shifts';

/** A frame that correlates less than this share of the usual figure shows something else. */
const MIN_LIKENESS = 0.6;

/** The first frame, unless it is unlike two later ones that agree with each other. */
async function chooseReference(series: SeriesDataset, context: Context): Promise<Plane> {
  const { frameCount } = series;
  const read = async (index: number): Promise<Plane> => greyOf(await series.frame(index));
  const first = await read(0);
  if (frameCount < 3) return first;
  const middle = await read(frameCount >> 1);
  const match = matcherFor(middle);
  const usual = match(await read(frameCount - 1)).correlation;
  if (match(first).correlation >= MIN_LIKENESS * usual) return first;
  const name = series.frameName(frameCount >> 1);
  context.warn(`The first frame is unlike the others, so the result lies over ${name}.`);
  return middle;
}

/** Each frame's shift from the first, or undefined for a frame that does not match it. */
export async function estimateShifts(
  series: SeriesDataset,
  context: Context,
): Promise<(Shift | undefined)[]> {
  const match = matcherFor(await chooseReference(series, context));
  const matches: Match[] = [];
  for (let index = 0; index < series.frameCount; index++) {
    context.progress(index / series.frameCount, 'Finding shifts');
    matches.push(match(greyOf(await series.frame(index))));
  }
  const usual = median(matches.map(({ correlation }) => correlation));
  return matches.map(({ shift, correlation }) =>
    correlation >= MIN_LIKENESS * usual ? shift : undefined,
  );
}
