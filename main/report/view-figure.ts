// What the viewer shows, as a figure by itself.
import type { ViewFigure } from '../api/view-figure';
import { LABEL_SIZE, type Drawing } from './drawing/drawing';
import { drawPictures } from './drawing/pictures';
import { drawPlot } from './drawing/plot';
import { markup } from './html/markup';
import { shapesOf } from './html/svg';
import { COLOURS, GUTTER, shareOfRow, TEXT_WIDTH } from './theme';

/** In points. */
const HEIGHTS = { pictures: 330, plot: 240 };
const PADDING = 8;

/** Pictures share a scale of values if they have one look, and else each has its own. */
function drawingsOf(figure: ViewFigure): Drawing[] {
  if (figure.kind === 'plot')
    return [drawPlot(figure, { width: TEXT_WIDTH, height: HEIGHTS.plot })];
  const { pictures } = figure;
  const isAlike = new Set(pictures.map(({ shading }) => JSON.stringify(shading))).size === 1;
  const groups = isAlike ? [pictures] : pictures.map((picture) => [picture]);
  const room = { width: shareOfRow(groups.length), height: HEIGHTS.pictures };
  return groups.map((group) => drawPictures(group, group[0].shading, room));
}

/** A file that stands alone: its text and scale bars are vectors, and its pictures lie inside it. */
export function figureAsSvg(figure: ViewFigure): string {
  const drawings = drawingsOf(figure);
  const pitch = drawings[0].width + GUTTER;
  const last = drawings[drawings.length - 1];
  const width = (drawings.length - 1) * pitch + (last.usedWidth ?? last.width) + 2 * PADDING;
  const height = Math.max(...drawings.map((drawing) => drawing.height)) + 2 * PADDING;
  const parts = drawings.map(
    (drawing, i) =>
      markup`<g transform="translate(${PADDING + i * pitch} ${PADDING})">${shapesOf(drawing)}</g>`,
  );
  const frame = markup`width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}"`;
  const look = markup`font-family="Helvetica, Arial, sans-serif" font-size="${LABEL_SIZE}" fill="none" stroke-linejoin="round"`;
  const paper = markup`<rect width="${width}" height="${height}" fill="${COLOURS.paper}"/>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${look}>${paper}${parts}</svg>\n`
    .source;
}
