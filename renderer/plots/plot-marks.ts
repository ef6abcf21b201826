import type uPlot from 'uplot';
import { spacedOut } from '../../main/api/display';
import type { Mark } from '../../main/api/types';
import { themeColour } from '../stores/preferences';

/** In CSS pixels. */
const TICK = 8;
const FONT_SIZE = 10;
const DIGIT_WIDTH = 6.5;

/** Ticks along the top of a plot, numbered as their table's rows are where there is room. */
export function drawMarks(plot: uPlot, marks: readonly Mark[], chosen: number | undefined): void {
  const { ctx: context, bbox } = plot;
  const pixel = devicePixelRatio;
  const seen = marks
    .map(({ x }, index) => ({ index, x: Math.round(plot.valToPos(x, 'x', true)) }))
    .filter(({ x }) => x >= bbox.left && x <= bbox.left + bbox.width);
  context.save();
  context.fillStyle = themeColour('--series-2');
  for (const { index, x } of seen) {
    context.fillRect(x, bbox.top, pixel, index === chosen ? bbox.height : TICK * pixel);
  }
  context.font = `${FONT_SIZE * pixel}px "Inter Variable", sans-serif`;
  context.textAlign = 'left';
  context.textBaseline = 'top';
  const room = (`${marks.length}`.length + 1) * DIGIT_WIDTH * pixel;
  const firstChosen = [...seen.filter(({ index }) => index === chosen), ...seen];
  for (const { index, x } of spacedOut(firstChosen, room)) {
    context.fillText(`${index + 1}`, x + 3 * pixel, bbox.top + (TICK + 1) * pixel);
  }
  context.restore();
}
