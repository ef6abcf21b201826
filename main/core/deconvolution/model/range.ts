import type { Plane } from '../../data/plane';
import { finiteRange, type Range } from '../../numeric/statistics';

const ranges = new WeakMap<Plane, Range>();

/** The range of observed data, which no method changes and several ask for. */
export function rangeOf(observed: Plane): Range {
  const range = ranges.get(observed) ?? finiteRange(observed.data);
  ranges.set(observed, range);
  return range;
}
