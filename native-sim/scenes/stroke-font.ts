import { arc, type Canvas, type Ink } from './canvas';
import type { Path, Point } from './coverage';

const CAP_HEIGHT = 6;
const LETTER_GAP = 1.7;
const SPACE_WIDTH = 1.6;

/**
 * Pen strokes, parted by `|`, on a grid from y = 0 at the top to 6 at the baseline. `x,y` is a
 * point, and `x,y,radiusX,radiusY,from,to` is an arc about a centre.
 */
const GLYPHS: Readonly<Record<string, string>> = {
  A: '0,6 2.2,0 4.4,6 | 0.7,4.2 3.7,4.2',
  B: '0,6 0,0 2,1.4,1.4,1.4,90,-90 0,2.8 | 2.2,4.4,1.6,1.6,90,-90 0,6',
  C: '2.6,3,2.6,3,48,312',
  D: '0,6 0,0 1.5,3,2.7,3,90,-90 0,6',
  E: '3.4,0 0,0 0,6 3.4,6 | 0,2.9 3,2.9',
  F: '3.4,0 0,0 0,6 | 0,2.9 3,2.9',
  G: '2.6,3,2.6,3,48,355 2.9,3.26',
  H: '0,0 0,6 | 4,0 4,6 | 0,2.9 4,2.9',
  I: '0,0 0,6',
  J: '3,0 1.5,4.5,1.5,1.5,0,-180',
  K: '0,0 0,6 | 3.6,0 0,3.7 | 1.3,2.4 3.9,6',
  L: '0,0 0,6 3.2,6',
  M: '0,6 0,0 2.5,5 5,0 5,6',
  N: '0,6 0,0 4,6 4,0',
  O: '2.6,3,2.6,3,0,360',
  P: '0,6 0,0 2,1.7,1.7,1.7,90,-90 0,3.4',
  Q: '2.6,3,2.6,3,0,360 | 3.1,4.2 5.1,6.3',
  R: '0,6 0,0 2,1.6,1.6,1.6,90,-90 0,3.2 | 2,3.2 3.8,6',
  S: '1.9,1.45,1.7,1.45,25,255 1.85,4.45,1.85,1.55,75,-160',
  T: '0,0 4.2,0 | 2.1,0 2.1,6',
  U: '0,0 2,4,2,2,180,360 4,0',
  V: '0,0 2.2,6 4.4,0',
  W: '0,0 1.5,6 3.1,0.6 4.7,6 6.2,0',
  X: '0,0 4,6 | 4,0 0,6',
  Y: '0,0 2.1,3.3 4.2,0 | 2.1,3.3 2.1,6',
  Z: '0.1,0 3.8,0 0,6 3.9,6',
  0: '1.8,3,1.8,3,0,360',
  1: '0,1.2 1.6,0 1.6,6',
  2: '1.75,1.6,1.65,1.6,165,-35 0,6 3.6,6',
  3: '1.75,1.4,1.55,1.4,160,-100 1.8,4.4,1.8,1.6,95,-160',
  4: '3,6 3,0 0,4.3 4,4.3',
  5: '3.3,0 0.7,0 1.7,4.1,1.9,1.9,135,-150',
  6: '2.6,0 1.85,4.15,1.85,1.85,147,507',
  7: '0,0 3.6,0 1.2,6',
  8: '1.8,1.4,1.5,1.4,0,360 | 1.8,4.4,1.8,1.6,0,360',
  9: '1.1,6 1.85,1.85,1.85,1.85,-33,327',
  '.': '0,6',
  ',': '0.4,5.7 0,7',
  '-': '0,3.4 2,3.4',
};

function readStroke(stroke: string): Path {
  const steps = stroke.trim().split(' ');
  return steps.flatMap((step): Path => {
    const [x, y, radiusX, radiusY, from, to] = step.split(',').map(Number);
    return radiusX === undefined ? [[x, y]] : arc([x, y], [radiusX, radiusY], from, to);
  });
}

/** The strokes of a line of capitals, and its width, in the font's grid. */
function setLine(text: string): { strokes: Path[]; width: number } {
  const strokes: Path[] = [];
  let left = 0;
  for (const character of text) {
    const glyph = GLYPHS[character]?.split('|').map(readStroke) ?? [];
    strokes.push(...glyph.map((stroke) => stroke.map(([x, y]): Point => [left + x, y])));
    const width = glyph.length > 0 ? Math.max(...glyph.flat().map(([x]) => x)) : SPACE_WIDTH;
    left += width + LETTER_GAP;
  }
  return { strokes, width: left - LETTER_GAP };
}

const PEN_WIDTH = 0.85;

/** Writes a line of capitals and digits, `height` tall, with its middle at `centre`. */
export function write(canvas: Canvas, text: string, centre: Point, height: number, ink: Ink): void {
  const { strokes, width } = setLine(text);
  const scale = height / CAP_HEIGHT;
  const place = ([x, y]: Point): Point => [
    centre[0] + (x - width / 2) * scale,
    centre[1] + (y - CAP_HEIGHT / 2) * scale,
  ];
  const placed = strokes.map((stroke) => stroke.map(place));
  canvas.stroke(placed, PEN_WIDTH * scale, ink);
}
