import uPlot from 'uplot';
import { axisTitle, formatNumber, logTicks } from '../../main/api/display';
import type { Axis } from '../../main/api/types';
import { themeColour } from '../stores/preferences';

export interface Line {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Drawn in grey, as the ground for the other lines. */
  readonly quiet?: boolean;
}

export interface PlotStyle {
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly logY: boolean;
  /** The x axis falls from left to right, as in an infrared spectrum. */
  readonly falling: boolean;
  readonly lines: readonly { readonly label: string; readonly colour: string }[];
  readonly text: string;
  readonly grid: string;
}

const SERIES_COLOURS = 8;
const FONT = '11px "Inter Variable", sans-serif';
const DIGIT_WIDTH = 6.8;
const TICK_DIGITS = 7;
/** Samples get dots once they are this many pixels apart. */
const POINT_SPACING = 24;

export function styleOf(lines: readonly Line[], xAxis: Axis, yAxis: Axis, logY = false): PlotStyle {
  const coloured = lines.filter((line) => !line.quiet);
  const colourOf = (line: Line): string =>
    themeColour(`--series-${line.quiet ? 'quiet' : (coloured.indexOf(line) % SERIES_COLOURS) + 1}`);
  const x = lines[0]?.x ?? [];
  return {
    xAxis,
    yAxis,
    logY,
    falling: x[0] > x[x.length - 1],
    lines: lines.map((line) => ({ label: line.label, colour: colourOf(line) })),
    text: themeColour('--text-muted'),
    grid: themeColour('--border'),
  };
}

/** Puts the lines on one rising axis, as uPlot needs. What cannot be drawn is left out. */
export function alignedData(lines: readonly Line[], logY: boolean): uPlot.AlignedData {
  const tables = lines.map(({ x, y }): uPlot.AlignedData => {
    const drawable = (i: number): boolean => Number.isFinite(x[i] + y[i]) && (!logY || y[i] > 0);
    const order = Array.from(x, (_, index) => index).filter(drawable);
    order.sort((first, second) => x[first] - x[second]);
    return [order.map((index) => x[index]), order.map((index) => y[index])];
  });
  return tables.length > 0 ? uPlot.join(tables) : [[]];
}

function axisOptions(axis: Axis, style: PlotStyle): uPlot.Axis {
  return {
    label: axisTitle(axis) || undefined,
    labelSize: 16,
    labelFont: FONT,
    font: FONT,
    gap: 4,
    stroke: style.text,
    grid: { stroke: style.grid, width: 1 },
    ticks: { show: false },
    filter: (_, ticks) => ticks,
    values: (_, ticks) => ticks.map((tick) => formatNumber(tick, TICK_DIGITS)),
  };
}

export function optionsOf(style: PlotStyle): Omit<uPlot.Options, 'width' | 'height'> {
  const widest = (labels: string[] | null): number =>
    Math.max(2, ...(labels ?? []).map((label) => label.length));
  const yAxis: uPlot.Axis = {
    ...axisOptions(style.yAxis, style),
    space: 26,
    size: (_, labels) => 10 + DIGIT_WIDTH * widest(labels),
  };
  const points = { size: 4, space: POINT_SPACING };
  if (style.logY) yAxis.splits = (_, __, low, high) => logTicks(low, high, 4);
  return {
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 6 } },
    scales: {
      x: { time: false, dir: style.falling ? -1 : 1 },
      y: { distr: style.logY ? 3 : 1 },
    },
    axes: [{ ...axisOptions(style.xAxis, style), size: 20, space: 60 }, yAxis],
    series: [{}, ...style.lines.map(({ colour }) => ({ stroke: colour, width: 1.4, points }))],
  };
}
