import { arc, rectangle, type Canvas, type Ink } from './canvas';
import type { Path, Point } from './coverage';
import { write } from './stroke-font';

/** The drawings here fill a square of this side. */
export const SQUARE = { width: 100, height: 100 };

const CENTRE: Point = [50, 50];

/** Three upright and three level bars, each five times as long as it is wide. */
function barElement(left: number, top: number, bar: number): Path[] {
  return [0, 2, 4].flatMap((offset) => [
    rectangle(left + offset * bar, top, bar, 5 * bar),
    rectangle(left + 7 * bar, top + offset * bar, 5 * bar, bar),
  ]);
}

const BAR_COLUMNS = [
  { left: 11, top: 6, elements: [1, 2, 3, 4] },
  { left: 68, top: 6, elements: [5, 6, 7, 8, 9] },
  { left: 68, top: 63, elements: [10, 11, 12, 13] },
];
const WIDEST_BAR = 3.9;

/** Numbered elements whose bars halve in width at every fourth. */
export function drawBars(canvas: Canvas, ink: Ink): void {
  for (const { left, top: start, elements } of BAR_COLUMNS) {
    let top = start;
    for (const element of elements) {
      const bar = WIDEST_BAR * 2 ** (-(element - 1) / 4);
      canvas.fill(barElement(left, top, bar), ink);
      write(canvas, `${element}`, [left - 4.5, top + 2.5 * bar], Math.min(3.6, 4 * bar), ink);
      top += 6.5 * bar + 1;
    }
  }
  canvas.fill([rectangle(80, 63, 14, 14)], ink);
  canvas.fill([arc([52, 86], [7, 7], 0, 360)], ink);
  [2.4, 1.7, 1.2, 0.85, 0.6].forEach((radius, i) => {
    canvas.fill([arc([68 + 6.3 * i, 90], [radius, radius], 0, 360)], ink);
  });
}

const SQUARE_SLANT = 5;

/** A square that is turned by a few degrees, as ISO 12233 wants its edges. */
export function drawSlantedSquare(canvas: Canvas, ink: Ink): void {
  const corners = [45, 135, 225, 315].map((corner): Point => {
    const angle = ((corner + SQUARE_SLANT) * Math.PI) / 180;
    return [CENTRE[0] + 38 * Math.cos(angle), CENTRE[1] + 38 * Math.sin(angle)];
  });
  canvas.fill([corners], ink);
}

const SPOKES = 36;
const STAR_RADIUS = 46;

/** Equal bright and dark wedges, so that the period is 2π r / 36 at radius r. */
export function drawSiemensStar(canvas: Canvas, ink: Ink): void {
  const period = 360 / SPOKES;
  const wedges = Array.from({ length: SPOKES }, (_, i) => [
    CENTRE,
    ...arc(CENTRE, [STAR_RADIUS, STAR_RADIUS], (i - 0.25) * period, (i + 0.25) * period),
  ]);
  canvas.fill(wedges, ink);
}

const TEXT_LINES: readonly (readonly [text: string, height: number])[] = [
  ['OPTICS', 16],
  ['RESOLVENT', 10.5],
  ['WALSH 0123456', 7.4],
  ['SHARP EDGES, FINE LINES', 4.9],
  ['A QUICK ZOOM JUST GAVE BACK', 3.8],
  ['EVERY PIXEL OF THE BLURRED FIELD 789', 3],
  ['LIGHT FROM TWO CLOSE POINTS MERGES INTO ONE SPOT', 2.2],
];

/** Lines that shrink down the page, as on an eye chart. */
export function drawText(canvas: Canvas, ink: Ink): void {
  let top = 9;
  for (const [text, height] of TEXT_LINES) {
    write(canvas, text, [CENTRE[0], top + height / 2], height, ink);
    top += 1.4 * height + 2.8;
  }
}

/** The companion is 6 units from the primary, at 30°, and 0.6 times as bright. */
export function drawDoubleStar(canvas: Canvas): void {
  const [across, up] = [3 * Math.cos(Math.PI / 6), 3 * Math.sin(Math.PI / 6)];
  canvas.spot([CENTRE[0] - across, CENTRE[1] + up], 0.6, 1);
  canvas.spot([CENTRE[0] + across, CENTRE[1] - up], 0.6, 0.6);
}
