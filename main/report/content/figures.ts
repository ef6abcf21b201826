import { fullLevels, greyRaster } from '../../core/display';
import type { Figure, PictureFigure, PlotFigure } from '../../core/framework/figure';
import { drawPictures } from '../drawing/pictures';
import { drawPlot, type Plot } from '../drawing/plot';
import type { Block, Illustration } from '../model';
import { shareOfRow } from '../theme';
import { sentences } from './wording';
import { tableBlocks } from './tables';

/** An illustration that is drawn once its share of the row is known. */
export interface Sketch extends Omit<Illustration, 'drawing'> {
  /** Too detailed for half of a row. */
  readonly wide?: boolean;
  draw(width: number): Illustration['drawing'];
}

const PLOT_HEIGHT = 138;
const PICTURE_HEIGHT = 144;

const MAX_LINES_IN_HALF = 4;

export function plotSketch(plot: Plot, words: Omit<Sketch, 'draw'>): Sketch {
  const { title, caption, wide = plot.lines.length > MAX_LINES_IN_HALF } = words;
  return {
    title,
    caption: sentences(caption),
    wide,
    draw: (width) => drawPlot(plot, { width, height: PLOT_HEIGHT }),
  };
}

function pictureSketch({ plane, scale, title, caption }: PictureFigure): Sketch {
  const log = scale === 'log';
  const shading = { levels: fullLevels([plane.data]), log, colourMap: 'magma' } as const;
  // Its samples need not be pixels of the image: they may be frequencies.
  const picture = { raster: greyRaster(plane), size: plane, unscaled: true };
  return {
    title,
    caption: sentences(caption, log && 'The colours are on a log scale'),
    draw: (width) => drawPictures([picture], shading, { width, height: PICTURE_HEIGHT }),
  };
}

function sketchOf(figure: PictureFigure | PlotFigure): Sketch {
  return figure.kind === 'plot' ? plotSketch(figure, figure) : pictureSketch(figure);
}

/** Sets sketches two to a row. One that is wide, or is left over, has a row to itself. */
export function figureRows(sketches: readonly Sketch[]): Block[] {
  const rows: Sketch[][] = [];
  for (const sketch of sketches) {
    const open = sketch.wide ? undefined : rows.find((row) => row.length === 1 && !row[0].wide);
    if (open) open.push(sketch);
    else rows.push([sketch]);
  }
  return rows.map((row) => ({
    kind: 'figures',
    figures: row.map(({ title, caption, draw }) => ({
      title,
      caption,
      drawing: draw(shareOfRow(row.length)),
    })),
  }));
}

/** An operation's own evidence, after the sketches that the report makes of its data. */
export function evidenceBlocks(sketches: readonly Sketch[], figures: readonly Figure[]): Block[] {
  const drawn = figures.flatMap((figure) => (figure.kind === 'table' ? [] : [sketchOf(figure)]));
  const tables = figures.flatMap((figure) => (figure.kind === 'table' ? tableBlocks(figure) : []));
  return [...figureRows([...sketches, ...drawn]), ...tables];
}
