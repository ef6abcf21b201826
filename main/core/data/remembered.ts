import { cached } from '../numeric/cached';
import { finiteRange } from '../numeric/statistics';
import type { Plane } from './plane';

/** For one plane. A slider makes new arguments without end. */
const MAX_REMEMBERED = 8;

/**
 * Makes a measure of a plane remember its last few results. It is for observed data, which no method
 * changes and each preview asks about again. The other arguments must be plain data.
 */
export function remembering<Rest extends unknown[], T>(
  measure: (observed: Plane, ...rest: Rest) => T,
): (observed: Plane, ...rest: Rest) => T {
  const byPlane = new WeakMap<Plane, Map<string, { result: T }>>();
  return (observed, ...rest) => {
    const known = cached(byPlane, observed, () => new Map());
    if (known.size > MAX_REMEMBERED) known.clear();
    return cached(known, JSON.stringify(rest), () => ({ result: measure(observed, ...rest) }))
      .result;
  };
}

export const rangeOf = remembering((observed) => finiteRange(observed.data));
