import type { SeriesDataset } from '../core/data/dataset';
import { InputError } from '../core/input-error';
import { clamp } from '../core/numeric/statistics';
import { withPlanes } from './fits/kept-header';
import { pickFrames } from './pixels/stack';
import { quote } from './wording';

const RANGE = /^(\d+)(?:([-–])(\d*))?(?::(\d+))?$/;

function parseRange(text: string, frameCount: number, noun: string): number[] {
  const [, from, dash, to, every = '1'] = RANGE.exec(text.replace(/\s*([-–:])\s*/g, '$1')) ?? [];
  const [first, step] = [Number(from), Number(every)];
  const last = dash ? Number(to || Math.max(frameCount, first)) : first;
  if (!(first >= 1 && last >= first && step >= 1)) {
    const forms = 'count from 1, as in 1-20,25 or 5, 10- or 1-100:2';
    throw new InputError(`--select cannot use ${quote(text)}; ${forms}.`, 'select');
  }
  if (last > frameCount) {
    const problem = `--select asks for ${noun} ${last} of only ${frameCount}`;
    throw new InputError(`${problem}; choose from 1 to ${frameCount}.`, 'select');
  }
  const length = Math.floor((last - first) / step) + 1;
  return Array.from({ length }, (_, index) => first - 1 + index * step);
}

/** The frames that a range such as `1-20,25` or `1-100:2` names, with their shifts. */
export function selectFrames(series: SeriesDataset, range: string | undefined): SeriesDataset {
  if (range === undefined) return series;
  const { frameCount, metadata, spectral } = series;
  const noun = spectral ? 'spectrum' : 'frame';
  const indices = range.split(',').flatMap((part) => parseRange(part.trim(), frameCount, noun));
  const header = metadata.header && withPlanes(metadata.header, frameCount, indices);
  return pickFrames(header ? { ...series, metadata: { ...metadata, header } } : series, indices);
}

/** The first frame that a range names, counted from 0. A faulty range is refused later. */
export function leadingFrame(range: string | undefined, frameCount: number): number {
  return clamp(parseInt(range ?? '') || 1, 1, frameCount) - 1;
}
