import type { Axis } from '../data/dataset';
import type { Plane } from '../data/plane';

interface Titled {
  /** Stable within an operation: `psf`, `convergence`, `peaks`. */
  readonly id: string;
  readonly title: string;
  readonly caption?: string;
}

/** A small picture, at most about 512 samples a side. */
export interface PictureFigure extends Titled {
  readonly kind: 'picture';
  readonly plane: Plane;
  readonly scale: 'linear' | 'log';
}

export interface PlotLine {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface PlotFigure extends Titled {
  readonly kind: 'plot';
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly logY?: boolean;
  readonly lines: readonly PlotLine[];
}

export interface TableFigure extends Titled {
  readonly kind: 'table';
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (number | string | null)[])[];
}

/** Evidence that comes with a result. The window and the reports draw each kind the same way. */
export type Figure = PictureFigure | PlotFigure | TableFigure;
