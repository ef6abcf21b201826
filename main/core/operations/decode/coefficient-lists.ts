import type { Dataset, TableDataset } from '../../data/dataset';
import type { Size } from '../../data/plane';
import type { Raster } from '../../data/raster';
import { InputError } from '../../input-error';
import type { Context } from '../../framework/context';

/** What the user said about the numbers. */
export interface ListOptions {
  readonly pairs: boolean;
  readonly valuesPerCoefficient: number;
  readonly size?: Size;
}

/** The signed values of each frame, real and imaginary parts alternating where they are complex. */
export interface CoefficientLists {
  readonly frameCount: number;
  /** The shape in which the coefficients came, where that was a matrix. */
  readonly shape?: Size;
  /** One list for each colour channel. */
  read(frame: number): Promise<Float32Array[]>;
}

type Numbers = ArrayLike<number>;

/** Subtracts in double precision, since both readings of a pair can be far larger than the result. */
function signedValues(readings: Numbers, pairs: boolean): Float32Array {
  if (pairs && readings.length % 2 === 1) {
    throw new InputError(
      `pairs needs a negative reading after each positive one, but there are ${readings.length} ` +
        'readings; complete the last pair, or leave pairs off.',
      'pairs',
    );
  }
  if (!pairs) return Float32Array.from(readings);
  const length = readings.length / 2;
  return Float32Array.from({ length }, (_, k) => readings[2 * k] - readings[2 * k + 1]);
}

function byRows(columns: readonly Numbers[]): Float64Array {
  const count = columns.length;
  const length = count * columns[0].length;
  return Float64Array.from({ length }, (_, i) => columns[i % count][Math.floor(i / count)]);
}

function isCounter(column: Float64Array): boolean {
  const [first] = column;
  const counts = column.every((value, row) => value === first + row);
  return column.length > 2 && (first === 0 || first === 1) && counts;
}

function namesPairs(names: readonly string[]): boolean {
  const [first, second] = names.slice(-2);
  return /^(pos|plus|\+)/i.test(first) && /^(neg|minus|-)/i.test(second);
}

function oneFrame(readings: Numbers, pairs: boolean, shape?: Size): CoefficientLists {
  const values = signedValues(readings, pairs);
  return { frameCount: 1, shape, read: async () => [values] };
}

function matrixShape({ width, height }: Size, perCoefficient: number): Size | undefined {
  const columns = width / perCoefficient;
  const isMatrix = Number.isInteger(columns) && columns > 1 && height > 1;
  return isMatrix ? { width: columns, height } : undefined;
}

const readingsPer = ({ pairs, valuesPerCoefficient }: ListOptions): number =>
  valuesPerCoefficient * (pairs ? 2 : 1);

function fromTable(table: TableDataset, given: ListOptions, context: Context): CoefficientLists {
  const hasCounter = table.columns.length > 1 && isCounter(table.columns[0]);
  const columns = table.columns.slice(hasCounter ? 1 : 0);
  const pairs = given.pairs || (columns.length === 2 && namesPairs(table.names));
  if (pairs && !given.pairs) context.warn('The columns are read as pairs, as their names say.');
  const perCoefficient = readingsPer({ ...given, pairs });
  const [width, height] = [columns.length, columns[0].length];
  const row = (index: number): number[] => columns.map((column) => column[index]);
  const wholeFrame = given.size && given.size.width * given.size.height * perCoefficient;
  if (width === perCoefficient || width === 1 || height === 1) {
    return oneFrame(byRows(columns), pairs);
  }
  if (width === wholeFrame) {
    return { frameCount: height, read: async (index) => [signedValues(row(index), pairs)] };
  }
  if (height === wholeFrame) {
    return { frameCount: width, read: async (index) => [signedValues(columns[index], pairs)] };
  }
  if (height === perCoefficient) {
    return oneFrame(byRows(Array.from({ length: height }, (_, index) => row(index))), pairs);
  }
  if (Math.min(width, height) <= 3 && width * height !== wholeFrame) {
    throw new InputError(
      `The table is ${height} rows of ${width} columns, which is not one list; use --pairs for ` +
        'positive and negative readings, or choose the coefficients with --columns.',
      'pairs',
    );
  }
  return oneFrame(byRows(columns), pairs, matrixShape({ width, height }, perCoefficient));
}

/**
 * Takes a list as a column or a row, with the parts of a coefficient side by side or alternating; a
 * matrix of coefficients; or many frames, as a stack of matrices or a table with a list in each line.
 */
export function coefficientListsOf(
  data: Dataset,
  options: ListOptions,
  context: Context,
): CoefficientLists {
  const listsOf = ({ channels }: Raster): Float32Array[] =>
    channels.map((samples) => signedValues(samples, options.pairs));
  switch (data.kind) {
    case 'table':
      return fromTable(data, options, context);
    case 'spectrum':
      return oneFrame(data.y, options.pairs);
    case 'image': {
      const shape = matrixShape(data.raster, readingsPer(options));
      return { frameCount: 1, shape, read: async () => listsOf(data.raster) };
    }
    case 'series': {
      const shape = matrixShape(data, readingsPer(options));
      return { frameCount: data.frameCount, shape, read: (i) => data.frame(i).then(listsOf) };
    }
  }
}
