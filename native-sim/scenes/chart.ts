import type { Region } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import { rectangle, type Canvas } from './canvas';
import type { Point } from './coverage';
import { write } from './stroke-font';
import { drawTangram } from './tangram';
import { drawBars, drawDoubleStar, drawSiemensStar, drawText, SQUARE } from './targets';

export const CHART = { width: 300, height: 200 };

const BRIGHT = 0.92;
const DARK = 0.06;
const GREY_STEPS = 11;
const FIELD_STARS = 26;

const square = (left: number, top: number, side: number): Region => ({
  left,
  top,
  width: side,
  height: side,
});

function panel(canvas: Canvas, region: Region, ground: number): Canvas {
  canvas.fill([rectangle(region.left, region.top, region.width, region.height)], ground);
  return canvas.fitting(SQUARE, region);
}

function drawStarField(canvas: Canvas): void {
  const random = new Random(7);
  for (let star = 0; star < FIELD_STARS; star++) {
    const place: Point = [random.between(6, 94), random.between(6, 94)];
    canvas.spot(place, random.between(0.5, 1.1), random.between(0.35, 1));
  }
  drawDoubleStar(canvas);
}

/** Bars whose width falls evenly in ratio from left to right. */
function drawSweep(canvas: Canvas, { left, top, width, height }: Region): void {
  const bars = [];
  for (let x = left, bar = 4.2; x + bar <= left + width; x += 2 * bar, bar *= 0.935) {
    bars.push(rectangle(x, top, bar, height));
  }
  canvas.fill(bars, BRIGHT);
}

function drawGreySteps(canvas: Canvas, { left, top, width, height }: Region): void {
  for (let step = 0; step < GREY_STEPS; step++) {
    const start = (width * step) / GREY_STEPS;
    // Each step runs to the end, under the next, so that no seam of the ground shows between them.
    const level = DARK + ((BRIGHT - DARK) * step) / (GREY_STEPS - 1);
    canvas.fill([rectangle(left + start, top, width - start, height)], level);
  }
}

/** The other scenes on one card, with a frequency sweep and grey steps. */
export function drawChart(canvas: Canvas): void {
  drawBars(panel(canvas, square(8, 22, 75), DARK), BRIGHT);
  drawText(panel(canvas, square(217, 22, 75), BRIGHT), DARK);
  drawTangram(panel(canvas, square(8, 103, 75), DARK), 'grey');
  drawStarField(panel(canvas, square(217, 103, 75), DARK));
  write(canvas, 'RESOLVENT', [150, 27], 10, BRIGHT);
  drawSiemensStar(canvas.fitting(SQUARE, square(87, 37, 126)), BRIGHT);
  drawSweep(canvas, { left: 92, top: 166, width: 116, height: 12 });
  drawGreySteps(canvas, { left: 8, top: 184, width: 284, height: 9 });
  for (let tick = 0; tick <= 71; tick++) {
    canvas.fill([rectangle(7.7 + 4 * tick, 7, 0.6, tick % 5 === 0 ? 8 : 4.5)], 0.7);
  }
}
