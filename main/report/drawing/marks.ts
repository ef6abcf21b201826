import type { Region, Size } from '../../core/data/plane';
import { spacedOut } from '../../core/display';
import type { Mark } from '../../core/framework/figure';
import { label, labelWidth, line, segment, type Point, type Shape } from './drawing';

// The marks of a table's rows on a plot or a picture, numbered where there is room.

export const MARK_COLOUR = '#f08a00';
/** Darker, to be read on white. */
const TICK_COLOUR = '#b45f00';
/** More would bury a plot or a picture. A field has thousands of stars, and the brightest come first. */
const MAX_MARKS = { ticks: 200, rings: 50 };
/** In points. */
const TICK = 4;
export const TICK_BAND = 13;
const RING = { radius: 3, sides: 16, labelRoom: 22 };

/** How many of a table's marks are numbered, and so how many of its rows are listed. */
export function mostMarked([first]: readonly Mark[]): number {
  return first?.y === undefined ? MAX_MARKS.ticks : MAX_MARKS.rings;
}

/** Ticks that stand on top of a plot's area. `shareOf` places a value across it, from 0 to 1. */
export function tickShapes(
  marks: readonly Mark[],
  area: Region,
  shareOf: (x: number) => number,
): Shape[] {
  const seen = marks
    .map(({ x }, index) => ({ index, x: area.left + area.width * shareOf(x) }))
    .filter(({ x }) => x >= area.left && x <= area.left + area.width);
  const tickAt = (x: number): Shape =>
    segment([x, area.top - TICK], [x, area.top], { colour: TICK_COLOUR });
  const numbered = spacedOut(
    seen.filter(({ index }) => index < MAX_MARKS.ticks),
    labelWidth(`${marks.length}`) + 2,
  );
  return [
    ...spacedOut(seen, 0.5).map(({ x }) => tickAt(x)),
    ...numbered.map(({ index, x }) =>
      label(`${index + 1}`, [x, area.top - TICK - 1.5], { anchor: 'middle', colour: TICK_COLOUR }),
    ),
  ];
}

function ringAt(x: number, y: number): Shape {
  const points = Array.from({ length: RING.sides + 1 }, (_, corner): Point => {
    const angle = (2 * Math.PI * corner) / RING.sides;
    return [x + RING.radius * Math.cos(angle), y + RING.radius * Math.sin(angle)];
  });
  return line(points, { colour: MARK_COLOUR });
}

/** Rings on a picture of `size` pixels that fills `frame`. */
export function ringShapes(marks: readonly Mark[], size: Size, frame: Region): Shape[] {
  const places = marks.slice(0, MAX_MARKS.rings).map(({ x, y = 0 }, index) => ({
    index,
    x: frame.left + (frame.width * (x + 0.5)) / size.width,
    y: frame.top + (frame.height * (y + 0.5)) / size.height,
  }));
  const numberOf = ({ index, x, y }: (typeof places)[number]): Shape => {
    const side = x > frame.left + frame.width - RING.labelRoom ? -1 : 1;
    const at: Point = [x + side * (RING.radius + 1), Math.max(y, frame.top + 2 * RING.radius)];
    return label(`${index + 1}`, at, { anchor: side > 0 ? 'start' : 'end', colour: MARK_COLOUR });
  };
  return [
    ...places.map(({ x, y }) => ringAt(x, y)),
    ...spacedOut(places, RING.labelRoom).map(numberOf),
  ];
}
