import type { Shift } from '../data/dataset';
import { mean } from '../numeric/statistics';

export const PATTERNS = ['raster', 'serpentine', 'spiral', 'reduced'] as const;
export type Pattern = (typeof PATTERNS)[number];

/** The column and row of a fine cell within one sensor pixel. */
type Cell = readonly [number, number];

/** Above rounding error, so that every platform finds the same pattern. */
const MIN_IMPROVEMENT = 1e-9;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function raster(factor: number): Cell[] {
  return upTo(factor).flatMap((y) => upTo(factor).map((x): Cell => [x, y]));
}

/** Even rows run rightwards and odd rows back, so that the stage never flies back. */
function backAndForth(cells: Cell[]): Cell[] {
  return cells.sort(([x1, y1], [x2, y2]) => y1 - y2 || (y1 % 2 === 0 ? x1 - x2 : x2 - x1));
}

/** Clockwise and inwards, so that it starts with the unshifted frame as every pattern does. */
function spiral(factor: number): Cell[] {
  const cells: Cell[] = [];
  for (let low = 0, high = factor - 1; low <= high; low++, high--) {
    if (low === high) cells.push([low, low]);
    for (let x = low; x < high; x++) cells.push([x, low]);
    for (let y = low; y < high; y++) cells.push([high, y]);
    for (let x = high; x > low; x--) cells.push([x, high]);
    for (let y = high; y > low; y--) cells.push([low, y]);
  }
  return cells;
}

/** Grows as cells crowd together. The pattern repeats from pixel to pixel, so distances wrap. */
function crowding(cells: readonly Cell[], factor: number): number {
  const apart = (a: number, b: number): number =>
    Math.min(Math.abs(a - b), factor - Math.abs(a - b));
  let total = 0;
  cells.forEach(([x1, y1], index) => {
    for (const [x2, y2] of cells.slice(0, index)) {
      total += Math.hypot(apart(x1, x2), apart(y1, y2)) ** -4;
    }
  });
  return total;
}

/** Each way for two cells to trade columns. The first cell stays, as the unshifted frame. */
function tradesOf(cells: readonly Cell[]): Cell[][] {
  return upTo(cells.length).flatMap((second) =>
    upTo(second)
      .slice(1)
      .map((first) => {
        const traded = [...cells];
        traded[first] = [cells[second][0], cells[first][1]];
        traded[second] = [cells[first][0], cells[second][1]];
        return traded;
      }),
  );
}

/** Two cells in each row and column, or one below factor 4, traded about until evenly spread. */
function reduced(factor: number): Cell[] {
  const starts = factor < 4 ? [0] : [0, factor >> 1];
  let cells = upTo(factor).flatMap((y) => starts.map((start): Cell => [(start + y) % factor, y]));
  for (let previous; cells !== previous;) {
    previous = cells;
    for (const traded of tradesOf(previous)) {
      if (crowding(traded, factor) < crowding(cells, factor) - MIN_IMPROVEMENT) cells = traded;
    }
  }
  return backAndForth(cells);
}

const CELLS: Record<Pattern, (factor: number) => Cell[]> = {
  raster,
  serpentine: (factor) => backAndForth(raster(factor)),
  spiral,
  reduced,
};

function lineCells(pattern: Pattern, factor: number): Cell[] {
  const isKept = (x: number): boolean => pattern !== 'reduced' || factor === 2 || x % 2 === 0;
  return upTo(factor)
    .filter(isKept)
    .map((x) => [x, 0]);
}

/**
 * Moves every other column and row of positions back by a whole pixel. Each part of the scene then
 * falls on four cells in turn, so a dead one leaves scattered gaps that the fit can bridge, not a hole.
 */
export function dithered(positions: readonly Shift[]): Shift[] {
  const [across, down] = (['dx', 'dy'] as const).map((axis) =>
    [...new Set(positions.map((position) => position[axis]))].sort((a, b) => a - b),
  );
  const moved = positions.map(({ dx, dy }) => ({
    dx: dx - (across.indexOf(dx) % 2),
    dy: dy - (down.indexOf(dy) % 2),
  }));
  // One pixel after another, so that the stage crosses between them only three times.
  const pixelOf = ({ dx, dy }: Shift): number => (dy < 0 ? 3 - Number(dx < 0) : Number(dx < 0));
  return moved.sort((first, second) => pixelOf(first) - pixelOf(second));
}

export function patternPositions(pattern: Pattern, factor: number, isLine = false): Shift[] {
  const cells = isLine ? lineCells(pattern, factor) : CELLS[pattern](factor);
  return cells.map(([x, y]) => ({ dx: x / factor, dy: y / factor }));
}

/**
 * How alike the positions see two waves that lie whole cycles a pixel apart: 1 where they cannot tell
 * them apart, and 0 where the positions are spread evenly over their difference.
 */
export function confusionOf(positions: readonly Shift[], across: number, down: number): number {
  const angles = positions.map(({ dx, dy }) => 2 * Math.PI * (across * dx + down * dy));
  return mean(angles.map(Math.cos)) ** 2 + mean(angles.map(Math.sin)) ** 2;
}
