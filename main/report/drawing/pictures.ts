import type { Metadata } from '../../core/data/dataset';
import { describeSize, type Region, type Size } from '../../core/data/plane';
import type { Raster } from '../../core/data/raster';
import { scaleBar } from '../../core/display';
import type { Mark } from '../../core/framework/figure';
import { COLOURS } from '../theme';
import { HALF_DIGIT, label, labelWidth, outline, segment, shorten } from './drawing';
import type { Drawing, Shape } from './drawing';
import { MARK_COLOUR, ringShapes } from './marks';
import { pictureFile } from './picture-file';
import { valueBarShapes, valueBarWidth, type Shading } from './value-bar';

export interface Picture {
  readonly label?: string;
  /** It may be reduced from `size`. */
  readonly raster: Raster;
  readonly size: Size;
  readonly pixelSize?: Metadata['pixelSize'];
  /** It has no scale bar. */
  readonly unscaled?: boolean;
  /** Its size is not one in pixels, and is not printed. */
  readonly unsized?: boolean;
  /** A region to frame, and a row to point at, in pixels of `size`. */
  readonly marks?: { readonly region?: Region; readonly row?: number };
  /** The places of a table's rows. */
  readonly rings?: readonly Mark[];
}

const MARGIN = { title: 12, scaleBar: 14, between: 8, valueBar: 9 };
const MIN_HEIGHT = 24;

/** The number of columns that shows the pictures largest, with the size of each cell. */
function chooseGrid(pictures: readonly Picture[], room: Size): Size & { columns: number } {
  const aspect = Math.max(...pictures.map(({ size }) => size.height / size.width));
  const margins = MARGIN.title + MARGIN.scaleBar;
  const grids = pictures.map((_, i) => {
    const columns = pictures.length - i;
    const tallest = room.height / Math.ceil(pictures.length / columns) - margins;
    const widest = (room.width - (columns - 1) * MARGIN.between) / columns;
    const height = Math.min(widest * aspect, tallest);
    return { columns, width: Math.min(widest, Math.max(height / aspect, 80)), height };
  });
  // A further row has to earn the space that it takes.
  const best = grids.reduce((kept, grid) => (grid.height > 1.4 * kept.height ? grid : kept));
  return { ...best, height: Math.max(best.height, MIN_HEIGHT) };
}

function markShapes({ size, marks = {} }: Picture, frame: Region): Shape[] {
  const [across, down] = [frame.width / size.width, frame.height / size.height];
  const shapes: Shape[] = [];
  if (marks.region) {
    const { left, top, width, height } = marks.region;
    const region = {
      left: frame.left + across * left,
      top: frame.top + down * top,
      width: across * width,
      height: down * height,
    };
    shapes.push(outline(region, { colour: MARK_COLOUR, weight: 0.8 }));
  }
  if (marks.row !== undefined) {
    const y = frame.top + down * (marks.row + 0.5);
    for (const x of [frame.left - 2, frame.left + frame.width - 5]) {
      shapes.push(segment([x, y], [x + 7, y], { colour: MARK_COLOUR, weight: 1.4 }));
    }
  }
  return shapes;
}

/** Under the picture: its scale bar, and its size where there is room. */
function scaleShapes({ size, pixelSize, unscaled, unsized }: Picture, frame: Region): Shape[] {
  const top = frame.top + frame.height + 5;
  const baseline = top + 1 + HALF_DIGIT;
  if (unscaled) return [label(describeSize(size), [frame.left, baseline])];
  const bar = scaleBar(size.width / 4, pixelSize);
  const width = (frame.width * bar.pixels) / size.width;
  const shapes: Shape[] = [
    { kind: 'box', region: { left: frame.left, top, width, height: 2 }, colour: COLOURS.ink },
    label(bar.label, [frame.left + width + 4, baseline]),
  ];
  if (!unsized && width + labelWidth(`${bar.label}   ${describeSize(size)}`) < frame.width) {
    shapes.push(label(describeSize(size), [frame.left + frame.width, baseline], { anchor: 'end' }));
  }
  return shapes;
}

function panelShapes(picture: Picture, cell: Region, shading: Shading): Shape[] {
  const { size, raster } = picture;
  const zoom = Math.min(cell.width / size.width, cell.height / size.height);
  const frame = {
    ...cell,
    width: Math.max(zoom * size.width, 2),
    height: Math.max(zoom * size.height, MIN_HEIGHT),
  };
  const title = shorten(picture.label ?? '', cell.width);
  return [
    label(title, [cell.left, cell.top - 4], { bold: true, colour: COLOURS.ink }),
    { kind: 'image', region: frame, png: pictureFile(raster, shading) },
    ...markShapes(picture, frame),
    ...ringShapes(picture.rings ?? [], size, frame),
    ...scaleShapes(picture, frame),
  ];
}

/** Pictures on common levels, each with a scale bar, beside one scale of values. */
export function drawPictures(pictures: readonly Picture[], shading: Shading, room: Size): Drawing {
  const beside = MARGIN.valueBar + valueBarWidth(shading, room.height);
  const { columns, width, height } = chooseGrid(pictures, { ...room, width: room.width - beside });
  const pitch = { x: width + MARGIN.between, y: height + MARGIN.title + MARGIN.scaleBar };
  const panels = pictures.flatMap((picture, i) => {
    const corner = {
      left: (i % columns) * pitch.x,
      top: Math.floor(i / columns) * pitch.y + MARGIN.title,
    };
    return panelShapes(picture, { ...corner, width, height }, shading);
  });
  const left = columns * pitch.x - MARGIN.between + MARGIN.valueBar;
  const valueBar = valueBarShapes(shading, [left, MARGIN.title], height);
  const rows = Math.ceil(pictures.length / columns);
  const usedWidth = left + valueBarWidth(shading, height);
  return { width: room.width, usedWidth, height: rows * pitch.y, shapes: [...panels, ...valueBar] };
}
