// The first of equal extremes wins, and NaN never does. An empty list has no extreme item.

export function indexOfGreatest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 0, greatest = -Infinity; i < values.length; i++) {
    if (!(values[i] > greatest)) continue;
    greatest = values[i];
    best = i;
  }
  return best;
}

export const indexOfLeast = (values: readonly number[]): number =>
  indexOfGreatest(Float64Array.from(values, (value) => -value));

export function greatestBy<T>(items: readonly T[], scoreOf: (item: T) => number): T {
  return items[indexOfGreatest(Float64Array.from(items, scoreOf))];
}

export function leastBy<T>(items: readonly T[], scoreOf: (item: T) => number): T {
  return items[indexOfLeast(items.map(scoreOf))];
}
