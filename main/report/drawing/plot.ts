import type { Axis } from '../../core/data/dataset';
import type { Region, Size } from '../../core/data/plane';
import { axisTitle } from '../../core/display';
import type { Mark } from '../../core/framework/figure';
import { finiteRange, type Range } from '../../core/numeric/statistics';
import { COLOURS, LINE_COLOURS } from '../theme';
import { HALF_DIGIT, label, labelWidth, line, outline, segment, shorten } from './drawing';
import type { Drawing, LineShape, Point, Shape } from './drawing';
import { TICK_BAND, tickShapes } from './marks';
import { linearScale, logScale, type Scale } from './scale';

export interface Curve {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The data and the truth are drawn quietly, behind the results. */
  readonly role?: 'frame' | 'before' | 'truth';
}

export type CurveLabels = Pick<Curve, 'label' | 'role'>;

export interface Plot {
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly logY?: boolean;
  readonly lines: readonly Curve[];
  /** The places of a table's rows. */
  readonly marks?: readonly Mark[];
}

type Pen = Pick<LineShape, 'colour' | 'weight' | 'dashed'>;

const ROLE_PENS = {
  frame: { colour: COLOURS.rule, weight: 0.6 },
  before: { colour: COLOURS.faint, weight: 0.9 },
  truth: { colour: COLOURS.ink, weight: 0.55, dashed: true },
};
const LEGEND = { rowHeight: 11, sample: 14, gap: 12 };
const MARGIN = { right: 8, bottom: 26, top: 5, axisTitle: 17 };
/** The usual room for one tick, in points. */
const TICK_ROOM = { x: 60, y: 27 };
const HEADROOM = 0.04;
const MAX_MARKED_POINTS = 24;
const MAX_STRETCHES = 1000;

/** Keeps the lowest and highest point of each stretch, so that no peak is lost. */
function thin(points: readonly Point[], stretch: number): readonly Point[] {
  if (stretch <= 2) return points;
  const kept: Point[] = [];
  for (let start = 0; start < points.length; start += stretch) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + stretch, points.length); i++) {
      if (points[i][1] < points[low][1]) low = i;
      if (points[i][1] > points[high][1]) high = i;
    }
    kept.push(points[Math.min(low, high)], points[Math.max(low, high)]);
  }
  return kept;
}

/** The unbroken runs of a curve. A value that the axes cannot show leaves a gap. */
function runsOf({ x, y }: Curve, logY = false): (readonly Point[])[] {
  const runs: Point[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    const run = runs[runs.length - 1];
    const isShown = Number.isFinite(x[i]) && Number.isFinite(y[i]) && (!logY || y[i] > 0);
    if (isShown) run.push([x[i], y[i]]);
    else if (run.length > 0) runs.push([]);
  }
  const stretch = Math.ceil(x.length / MAX_STRETCHES);
  return runs.filter((run) => run.length > 0).map((run) => thin(run, stretch));
}

function pensOf(curves: readonly Curve[]): Pen[] {
  const plain = curves.filter(({ role }) => !role);
  return curves.map((curve) => {
    if (curve.role) return ROLE_PENS[curve.role];
    const index = plain.indexOf(curve);
    const colour = LINE_COLOURS[index % LINE_COLOURS.length];
    return { colour, weight: 1, dashed: index >= LINE_COLOURS.length };
  });
}

function legendOf(names: string[], pens: Pen[], left: number, right: number): Drawing {
  if (names.length < 2) return { width: 0, height: 0, shapes: [] };
  let [x, y] = [left, LEGEND.rowHeight / 2];
  const shapes = names.flatMap((name, i): Shape[] => {
    const text = shorten(name, right - left - LEGEND.sample - 4);
    const width = LEGEND.sample + 4 + labelWidth(text);
    if (x > left && x + width > right) [x, y] = [left, y + LEGEND.rowHeight];
    const start = x;
    x += width + LEGEND.gap;
    const sample = segment([start, y], [start + LEGEND.sample, y], pens[i]);
    return [
      sample,
      label(text, [start + LEGEND.sample + 4, y + HALF_DIGIT], { colour: COLOURS.ink }),
    ];
  });
  return { width: right - left, height: y + LEGEND.rowHeight / 2, shapes };
}

function verticalScale({ min, max }: Range, most: number, logY = false): Scale {
  if (logY && min > 0) {
    const room = (max / min) ** HEADROOM;
    return logScale({ min: min / room, max: max * room }, most);
  }
  const room = HEADROOM * (max - min);
  return linearScale({ min: min - room, max: max + room }, most);
}

function axesOf(plot: Plot, area: Region, across: Scale, up: Scale): Shape[] {
  const { left, top, width, height } = area;
  const [right, bottom] = [left + width, top + height];
  const grid = { colour: COLOURS.grid };
  const title = { anchor: 'middle', colour: COLOURS.ink } as const;
  return [
    ...across.ticks.flatMap(({ value, text }) => {
      const x = left + width * across.share(value);
      const middle = Math.min(x, right + MARGIN.right - labelWidth(text) / 2);
      return [
        segment([x, top], [x, bottom], grid),
        label(text, [middle, bottom + 10], { anchor: 'middle' }),
      ];
    }),
    ...up.ticks.flatMap(({ value, text }) => {
      const y = bottom - height * up.share(value);
      return [
        segment([left, y], [right, y], grid),
        label(text, [left - 4, y + HALF_DIGIT], { anchor: 'end' }),
      ];
    }),
    outline(area),
    label(shorten(axisTitle(plot.xAxis), width), [left + width / 2, bottom + 22], title),
    label(shorten(axisTitle(plot.yAxis), height + MARGIN.bottom), [8, top + height / 2], {
      ...title,
      upright: true,
    }),
  ];
}

function curveShapes(runs: readonly (readonly Point[])[], pen: Pen): Shape[] {
  const isSparse = runs.flat().length <= MAX_MARKED_POINTS;
  return runs.flatMap((run) => {
    const marked = isSparse || run.length === 1 ? run : [];
    const dots = marked.map((at): Shape => ({ kind: 'dot', at, radius: 1.4, colour: pen.colour }));
    return [line(run, pen), ...dots];
  });
}

/** Lays out a plot. A legend and marks add to the height. */
export function drawPlot(plot: Plot, size: Size): Drawing {
  const curves = plot.lines.map((curve) => runsOf(curve, plot.logY));
  const points = curves.flat(2);
  const height = size.height - MARGIN.top - MARGIN.bottom;
  const up = verticalScale(finiteRange(points.map(([, y]) => y)), height / TICK_ROOM.y, plot.logY);
  const left = MARGIN.axisTitle + Math.max(0, ...up.ticks.map(({ text }) => labelWidth(text)));
  const width = size.width - left - MARGIN.right;
  const isWhole = points.every(([x]) => Number.isInteger(x));
  const across = linearScale(finiteRange(points.map(([x]) => x)), width / TICK_ROOM.x, isWhole);
  const pens = pensOf(plot.lines);
  const legend = legendOf(
    plot.lines.map((curve) => curve.label),
    pens,
    left,
    size.width,
  );
  const { marks = [] } = plot;
  const above = legend.height + (marks.length > 0 ? TICK_BAND : 0);
  const top = MARGIN.top + above;
  const place = ([x, y]: Point): Point => [
    left + width * across.share(x),
    top + height * (1 - up.share(y)),
  ];
  const drawn = curves.flatMap((runs, i) =>
    curveShapes(
      runs.map((run) => run.map(place)),
      pens[i],
    ),
  );
  const area = { left, top, width, height };
  const axes = axesOf(plot, area, across, up);
  return {
    width: size.width,
    height: size.height + above,
    shapes: [...legend.shapes, ...axes, ...drawn, ...tickShapes(marks, area, across.share)],
  };
}
