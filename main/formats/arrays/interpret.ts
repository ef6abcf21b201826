import type { Dataset } from '../../core/data/dataset';
import { axisTitle } from '../../core/display/numbers';
import type { Annotation } from '../annotation';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import type { Grid } from '../grid';
import { checkSize, MAX_COLUMNS } from '../limits';
import { orient, TRANSPOSED } from '../pixels/orientation';
import { interleave, product, splitChannels } from '../pixels/samples';
import { setOfGrid } from '../spectra/as-table';
import { asksForColumns, gridColumns } from '../spectra/from-grid';
import { describeShape, type NumericArray } from './array';
import { layoutOf, readFrames } from './frames';

/** A complex array becomes a list in row order, with the columns re and im. */
export function gridOf(file: InputFile, array: NumericArray): Grid {
  const { shape, complex } = array;
  const [height = 1, width = 1] = shape;
  checkSize(file, { width, height });
  if (shape.length > 2 || (width > MAX_COLUMNS && !complex)) {
    throw file.refusal(`has the shape ${describeShape(shape)}; save it as a list or a table`);
  }
  const partCount = complex ? 2 : 1;
  const parts = splitChannels(array.read(0, product(shape) * partCount), partCount);
  const { channels } =
    array.order === 'rows'
      ? { channels: parts }
      : orient({ width: height, height: width, channels: parts }, TRANSPOSED);
  const values = Float64Array.from(interleave(channels));
  if (!complex) return { width, height, values, metadata: {} };
  return { width: 2, height: width * height, values, names: ['re', 'im'], metadata: {} };
}

/** What an array stands for, told from its shape and from what Resolvent noted when it wrote it. */
export function interpretArray(
  file: InputFile,
  array: NumericArray,
  reading: Reading,
  annotation: Annotation = {},
): Dataset {
  const { shape } = array;
  const { interpretation = 'auto', colour } = reading;
  const { kind, set, xAxis, yAxis } = annotation;
  if (array.complex)
    return gridColumns(file, gridOf(file, array), { ...reading, interpretation: 'table' });
  if (set && !asksForColumns(reading)) return setOfGrid(file, gridOf(file, array), set);
  const isNarrow = shape.length < 2 || (shape[1] === 2 && kind !== 'image');
  if (shape.length <= 2 && (asksForColumns(reading) || (interpretation === 'auto' && isNarrow))) {
    const names = xAxis && yAxis && [xAxis, yAxis].map(axisTitle);
    return gridColumns(file, { ...gridOf(file, array), names }, reading);
  }
  const layout = layoutOf(file, array, colour ? colour === 'on' : kind !== 'series');
  if (layout.depth === 4) reading.warn(`${file.name} was read as RGBA, and its alpha was dropped.`);
  return readFrames(file, array, layout);
}
