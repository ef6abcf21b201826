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

/** A value with one standard error. It reads "589.003 ± 0.012", and is two columns of a CSV file. */
export interface Measurement {
  readonly value: number;
  readonly error: number;
}

export type TableCell = Measurement | number | string | null;

/**
 * A place on the result. Along a spectrum it is `x` alone, in the unit of the axis. On a picture it
 * is a column and a row of the whole picture, with the centre of the top left pixel at 0, 0.
 */
export interface Mark {
  readonly x: number;
  readonly y?: number;
}

export interface TableFigure extends Titled {
  readonly kind: 'table';
  readonly columns: readonly string[];
  /** Of any length. A page shows only the first, so put the most important first where many are usual. */
  readonly rows: readonly (readonly TableCell[])[];
  /** One for each row. The window and the reports draw them on the result, and number the rows. */
  readonly marks?: readonly Mark[];
}

/** Evidence that comes with a result. The window and the reports draw each kind the same way. */
export type Figure = PictureFigure | PlotFigure | TableFigure;

export function linearPicture(id: string, title: string, plane: Plane): PictureFigure {
  return { kind: 'picture', id, title, plane, scale: 'linear' };
}
