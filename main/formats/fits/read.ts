import type { Axis, Dataset, Metadata } from '../../core/data/dataset';
import { axisTitle } from '../../core/display/numbers';
import { parseAnnotation, type Annotation } from '../annotation';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { columnOf, type Grid } from '../grid';
import { checkSize } from '../limits';
import { interleave, product } from '../pixels/samples';
import { greyStackOf } from '../pixels/stack';
import { axisOf } from '../spectra/axes';
import { chosenColumns, likelyColumns } from '../spectra/columns';
import { gridColumns } from '../spectra/from-grid';
import { rowsAsSpectra, setOf } from '../spectra/set';
import { readTable } from './binary-table';
import { isDescribed, isSkyAxis, readAxis } from './coordinates';
import { ANNOTATION_KEYWORD, readUnits, type Unit } from './header';
import { holdsImage, openImage, type Image } from './image';
import { metadataOf } from './metadata';
import { readFrames } from './read-frames';

const valueAxis = ({ valueUnit }: Metadata): Axis => ({ label: 'Value', unit: valueUnit });

/** The axis, from 1, along which an array is a spectrum. All its other axes are one pixel long. */
function lineAxisOf({ unit, axes }: Image): number | undefined {
  if (axes.length === 1) return 1;
  const axis = axes.indexOf(product(axes)) + 1;
  return product(axes) > 1 && axis > 0 && isDescribed(unit, axis) && !isSkyAxis(unit, axis)
    ? axis
    : undefined;
}

function readLine(image: Image, axis: number, primary: Unit, reading: Reading): Dataset {
  const { unit, axes, planeCount } = image;
  const height = product(axes);
  checkSize(unit.file, { width: 1, height });
  const y = new Float64Array(height);
  for (let plane = 0; plane < planeCount; plane++) y.set(image.readPlane(plane), plane);
  const metadata = metadataOf(unit, primary, []);
  const yName = axisTitle(valueAxis(metadata));
  if (!isDescribed(unit, axis)) {
    return gridColumns(
      unit.file,
      { width: 1, height, values: y, names: [yName], metadata },
      reading,
    );
  }
  const { x, xAxis } = readAxis(unit, axes, axis, reading.warn);
  const values = Float64Array.from(interleave([x, y]));
  const names = [axisTitle(xAxis), yName];
  return gridColumns(unit.file, { width: 2, height, values, names, metadata }, reading);
}

/** The rows of a long-slit or multi-fibre frame, in the file's order and on its first axis. */
function readRows(image: Image, primary: Unit, reading: Reading): Dataset {
  const { unit, axes, width, height, planeCount, sampleType } = image;
  const metadata = metadataOf(unit, primary, []);
  const layout = { width, height, sampleType, metadata, frameCount: planeCount };
  const planes = greyStackOf(unit.file, layout, image.readPlane);
  if (!isDescribed(unit, 1)) return rowsAsSpectra(unit.file, planes);
  const { x, xAxis } = readAxis(unit, axes, 1, reading.warn);
  return rowsAsSpectra(unit.file, planes, { x: [x], xAxis, yAxis: valueAxis(metadata) });
}

/** A table with arrays in its cells has a spectrum in each row, such as the orders of an echelle. */
function spectraInRows(
  file: InputFile,
  grid: Grid,
  count: number,
  { set }: Annotation,
  reading: Reading,
): Dataset {
  const length = grid.height / count;
  const first = { ...grid, height: length };
  const { columns } = reading;
  const taken = columns ? chosenColumns(file, first, columns) : likelyColumns(file, first, reading);
  if (taken.length !== 2) throw file.refusal('has a spectrum in each row; give --columns X,Y');
  const [allX, allY] = taken.map((column) => columnOf(grid, column));
  const rowOf = (all: Float64Array, row: number): Float64Array =>
    all.subarray(row * length, (row + 1) * length);
  const placed = (all: Float64Array, row: number): Float64Array =>
    rowOf(all, row).filter((_, point) => Number.isFinite(allX[row * length + point]));
  const layout = {
    count,
    x: Array.from({ length: count }, (_, row) => placed(allX, row)),
    xAxis: set?.xAxis ?? axisOf(grid.names?.[taken[0]], 'x'),
    yAxis: set?.yAxis ?? axisOf(grid.names?.[taken[1]], 'y'),
    names: set?.names?.length === count ? set.names : undefined,
    metadata: grid.metadata,
  };
  return setOf(file, layout, (row) => placed(allY, row));
}

function readColumns(units: readonly Unit[], annotation: Annotation, reading: Reading): Dataset {
  const [primary] = units;
  const { file } = primary;
  const unit = units.find((candidate) => candidate.text('XTENSION') === 'BINTABLE');
  const table = unit && readTable(unit, reading.warn);
  if (!table)
    throw file.refusal('holds no image and no binary table of numbers; check that it is whole');
  const grid = { ...table.grid, metadata: metadataOf(unit, primary, []) };
  if (table.spectrumCount > 1)
    return spectraInRows(file, grid, table.spectrumCount, annotation, reading);
  const { xAxis, yAxis } = annotation;
  const names = xAxis && yAxis && grid.width === 2 ? [xAxis, yAxis].map(axisTitle) : grid.names;
  return gridColumns(file, { ...grid, names }, reading);
}

export function readFits(file: InputFile, reading: Reading): Dataset {
  const units = readUnits(file);
  const [primary] = units;
  const annotation = parseAnnotation(primary.text(ANNOTATION_KEYWORD));
  const images = units.filter(holdsImage).map((unit) => openImage(unit, reading.warn));
  if (images.length === 0) return readColumns(units, annotation, reading);
  const wantsFrames = reading.interpretation === 'frames' || annotation.kind !== undefined;
  const pictures = images.filter(
    (image) => image.axes.length > 1 && (wantsFrames || !lineAxisOf(image)),
  );
  if (pictures.length > 0) {
    const isByRows = reading.spectra === 'rows';
    return isByRows
      ? readRows(pictures[0], primary, reading)
      : readFrames(pictures, primary, reading);
  }
  if (images.length > 1)
    reading.warn(`${file.name} has ${images.length} arrays; the first was taken.`);
  return readLine(images[0], lineAxisOf(images[0]) ?? 1, primary, reading);
}
