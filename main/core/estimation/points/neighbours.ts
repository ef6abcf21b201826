import { separation, type Point } from '../../data/plane';

/** Gives a search for the places within `reach` of another, nearest first, through a grid of cells. */
export function neighbourSearch<T extends Point>(
  places: readonly T[],
  reach: number,
): (of: Point) => T[] {
  const keyOf = (x: number, y: number): number =>
    Math.floor(x / reach) + 1e6 * Math.floor(y / reach);
  const cells = new Map<number, T[]>();
  for (const place of places) {
    const key = keyOf(place.x, place.y);
    cells.set(key, [...(cells.get(key) ?? []), place]);
  }
  const steps = [-reach, 0, reach];
  return (of) =>
    steps
      .flatMap((dy) => steps.flatMap((dx) => cells.get(keyOf(of.x + dx, of.y + dy)) ?? []))
      .filter((place) => separation(place, of) <= reach)
      .sort((a, b) => separation(a, of) - separation(b, of));
}

/** Divides places into groups of near neighbours, each around the earliest place that is still free. */
export function groupsOf<T extends Point>(
  places: readonly T[],
  reach: number,
  largest: number,
): T[][] {
  const near = neighbourSearch(places, reach);
  const free = new Set(places);
  const groups: T[][] = [];
  for (const place of free) {
    const group = near(place)
      .filter((other) => free.has(other))
      .slice(0, largest);
    for (const member of group) free.delete(member);
    groups.push(group);
  }
  return groups;
}
