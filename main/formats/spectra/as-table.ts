// Spectra as columns, for the formats that hold tables, and back again.
import {
  type SpectralAxes,
  type SpectrumDataset,
  type TableDataset,
} from '../../core/data/dataset';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import { allColumns, columnOf, type Grid } from '../grid';
import { MAX_PIXELS } from '../limits';
import { framesOf } from '../pixels/stack';
import { spectrumFrame, type SpectrumSet } from '../../core/data/spectrum-set';
import { axisTitle } from '../../core/display/numbers';
import { setOf } from './set';

/** What an export records of a set, beside its numbers. */
export interface SetLabels extends Omit<SpectralAxes, 'x'> {
  /** Each spectrum has an axis of its own. Otherwise they share the first column. */
  readonly ownAxes?: boolean;
}

export function labelsOf({ spectral: { x, xAxis, yAxis, names } }: SpectrumSet): SetLabels {
  return { xAxis, yAxis, names, ownAxes: x.length > 1 };
}

export function columnsOf(dataset: SpectrumDataset | TableDataset): TableDataset {
  if (dataset.kind === 'table') return dataset;
  const { x, y, xAxis, yAxis, metadata } = dataset;
  return { kind: 'table', names: [xAxis, yAxis].map(axisTitle), columns: [x, y], metadata };
}

/** The columns x, y₁, y₂, …, or x₁, y₁, x₂, y₂, … where the axes differ. Short ones end in NaN. */
export async function columnsOfSet(
  set: SpectrumSet,
  progress?: (fraction: number) => void,
): Promise<TableDataset> {
  const { width, frameCount, metadata, spectral } = set;
  const { x, xAxis, yAxis } = spectral;
  if (width * (frameCount + x.length) > MAX_PIXELS) {
    throw new InputError(
      'The set has over 100 million values; write it as FITS, or in parts with --select.',
    );
  }
  const names: string[] = [];
  const columns: Float64Array[] = [];
  let index = 0;
  for await (const { channels } of framesOf(set, progress)) {
    if (index < x.length) {
      names.push(axisTitle(xAxis));
      columns.push(Float64Array.from(spectrumFrame(x[index], width).channels[0]));
    }
    const label = spectral.names?.[index] ?? `${yAxis.label} ${index + 1}`;
    names.push(axisTitle({ ...yAxis, label }));
    columns.push(Float64Array.from(channels[0]));
    index++;
  }
  return { kind: 'table', names, columns, metadata };
}

/** The set that `columnsOfSet` laid out. */
export function setOfGrid(
  file: InputFile,
  grid: Grid,
  { ownAxes, ...labels }: SetLabels,
): SpectrumSet {
  const isAxis = (column: number): boolean => (ownAxes ? column % 2 === 0 : column === 0);
  const signals = allColumns(grid).filter((column) => !isAxis(column));
  const x = allColumns(grid)
    .filter(isAxis)
    .map((column) => columnOf(grid, column).filter(Number.isFinite));
  const names = labels.names?.length === signals.length ? labels.names : undefined;
  const layout = { ...labels, names, x, count: signals.length, metadata: grid.metadata };
  const set = setOf(file, layout, (index) => columnOf(grid, signals[index]));
  if (set.width === grid.height) return set;
  throw file.damaged('the axis of its spectra has gaps');
}
