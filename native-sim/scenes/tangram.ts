import type { Canvas } from './canvas';
import type { Point } from './coverage';

interface Piece {
  /** Pairs of x and y. The seven pieces have the area of a square of side 4. */
  readonly corners: readonly number[];
  readonly grey: number;
  readonly colour: readonly number[];
}

const ROOT = Math.SQRT2;
const HAUNCH = 3 + 2 * ROOT;
const FLOOR = 5 + 2 * ROOT;

/** A sitting cat: ears, head, chest, back, haunch and tail. */
const CAT: readonly Piece[] = [
  { corners: [0, 0, 1, 1, 0, 2], grey: 0.7, colour: [0.62, 0.42, 0.85] },
  { corners: [2, 0, 2, 2, 1, 1], grey: 0.55, colour: [0.93, 0.45, 0.66] },
  { corners: [1, 1, 2, 2, 1, 3, 0, 2], grey: 0.95, colour: [0.98, 0.82, 0.25] },
  { corners: [1, 3, 1, HAUNCH, 1 - ROOT, 3 + ROOT], grey: 0.45, colour: [0.3, 0.75, 0.45] },
  { corners: [1, 3, 3, 5, 1, 7], grey: 0.85, colour: [0.92, 0.33, 0.25] },
  { corners: [3, 5, 3, FLOOR, 3 - 2 * ROOT, FLOOR], grey: 0.62, colour: [0.22, 0.52, 0.9] },
  {
    corners: [3, FLOOR, 4, FLOOR - 1, 6, FLOOR - 1, 5, FLOOR],
    grey: 0.78,
    colour: [0.97, 0.6, 0.2],
  },
];

const SCALE = 11;
const ORIGIN: Point = [19, 7];

/** Fills a square of side 100. */
export function drawTangram(canvas: Canvas, ink: 'grey' | 'colour'): void {
  for (const piece of CAT) {
    const outline = Array.from({ length: piece.corners.length / 2 }, (_, i): Point => {
      const [x, y] = piece.corners.slice(2 * i);
      return [ORIGIN[0] + SCALE * x, ORIGIN[1] + SCALE * y];
    });
    canvas.fill([outline], piece[ink]);
  }
}
