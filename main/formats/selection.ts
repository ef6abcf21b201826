import type { SeriesDataset } from '../core/data/dataset';
import { formatCount } from '../core/display/numbers';
import { InputError } from '../core/input-error';
import { pickFrames } from './pixels/stack';
import { quote } from './wording';

const RANGE = /^(\d+)(?:([-–])(\d*))?(?::(\d+))?$/;

function parseRange(text: string, frameCount: number): number[] {
  const [, from, dash, to, every = '1'] = RANGE.exec(text.replace(/\s*([-–:])\s*/g, '$1')) ?? [];
  const [first, step] = [Number(from), Number(every)];
  const last = dash ? Number(to || Math.max(frameCount, first)) : first;
  if (!(first >= 1 && last >= first && step >= 1)) {
    const forms = 'count from 1, as in 5, 1-20,25, 10- or 1-100:2';
    throw new InputError(`--select cannot use ${quote(text)}; ${forms}.`, 'select');
  }
  if (last > frameCount) {
    const problem = `--select asks for frame ${last} of only ${formatCount(frameCount, 'frame')}`;
    throw new InputError(`${problem}; choose from 1 to ${frameCount}.`, 'select');
  }
  const length = Math.floor((last - first) / step) + 1;
  return Array.from({ length }, (_, index) => first - 1 + index * step);
}

/** The frames that a range such as `1-20,25` or `1-100:2` names, with their shifts. */
export function selectFrames(series: SeriesDataset, range: string | undefined): SeriesDataset {
  if (range === undefined) return series;
  const indices = range.split(',').flatMap((part) => parseRange(part.trim(), series.frameCount));
  return pickFrames(series, indices);
}
