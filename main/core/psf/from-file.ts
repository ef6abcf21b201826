import type { Dataset } from '../data/dataset';
import { drawPlane, type Plane } from '../data/plane';
import { greyOf } from '../data/raster';
import { finiteRange, median, sum } from '../numeric/statistics';
import { interpolate, risingPoints, type Points } from '../spectra/interpolate';
import { withoutRounding } from '../spectra/rounding';
import type { Sampling } from '../spectra/sampling';
import { drawKernel, normalised, refusePsf, type Psf, type PsfSubject } from './kernel';

/** A rim between these shares of the peak is a background; above them, it is the shape itself. */
const PEDESTAL = { least: 1e-3, most: 0.25 };
/** A background that holds less of a picture's light than this is not worth a warning. */
const NOTABLE_BACKGROUND = 0.25;
const MIN_SIDE_WITH_BACKGROUND = 11;
/** Steps that agree this closely are the same, as where a line was cut from the spectrum itself. */
const STEP_TOLERANCE = 0.03;
const MAX_REACH = 1 << 20;

function requireUsable(values: ArrayLike<number>): void {
  const total = sum(values);
  if (!Number.isFinite(total)) {
    refusePsf('The PSF holds NaN, infinite or missing values; replace them with numbers.');
  }
  const { min, max } = finiteRange(values);
  if (min === 0 && max === 0) refusePsf('The PSF is empty (all zeros); give one that holds light.');
  if (total <= 1e-6 * Math.max(max, -min)) {
    refusePsf('The PSF does not sum to a positive number; check its sign and its background.');
  }
}

/** The x and y columns of a line shape, where the file has that form. */
export function pointsOf(dataset: Dataset): Points | undefined {
  if (dataset.kind === 'spectrum') return dataset;
  if (dataset.kind !== 'table' || dataset.columns.length !== 2) return undefined;
  const [x, y] = dataset.columns;
  return x.length > 1 ? { x, y } : undefined;
}

function matrixOf(dataset: Dataset): Plane {
  if (dataset.kind === 'image') return greyOf(dataset.raster);
  if (dataset.kind === 'series') return refusePsf('The PSF has several frames; give one image.');
  const columns = dataset.kind === 'table' ? dataset.columns : [dataset.x, dataset.y];
  const size = { width: columns.length, height: columns[0]?.length ?? 0 };
  return drawPlane(size, (x, y) => columns[x][y]);
}

/** A line cut from a spectrum stands on that spectrum's baseline, which is no part of the blur. */
function withoutPedestal({ x, y }: Points, warn: PsfSubject['warn']): Points {
  const last = y.length - 1;
  const peak = finiteRange(y).max;
  const hasPedestal =
    Math.min(y[0], y[last]) > PEDESTAL.least * peak &&
    Math.max(y[0], y[last]) < PEDESTAL.most * peak;
  if (!hasPedestal) return { x, y };
  const level = +((y[0] + y[last]) / 2).toPrecision(3);
  warn(`The PSF's line stands on a background of about ${level}, which was subtracted.`);
  const slope = (y[last] - y[0]) / (x[last] - x[0]);
  return { x, y: y.map((value, i) => Math.max(0, value - y[0] - slope * (x[i] - x[0]))) };
}

function resampledLine(points: Points, origin: number, step: number): Plane {
  const { x } = points;
  const [first, last] = [x[0], x[x.length - 1]];
  const reach = Math.ceil(Math.max(origin - first, last - origin) / Math.abs(step));
  if (reach > MAX_REACH || last - first < Math.abs(step)) {
    const spans = `${+(last - first).toPrecision(3)}, and the data's step is ${+step.toPrecision(3)}`;
    refusePsf(`The PSF's x column spans ${spans}; give both in the same unit.`);
  }
  const slack = 1e-3 * Math.abs(step);
  return drawKernel(reach, 0, (offset) => {
    const position = origin + offset * step;
    return position < first - slack || position > last + slack ? 0 : interpolate(points, position);
  });
}

/** The origin is x = 0 where the x column holds offsets, and otherwise the middle row. */
function lineFromPoints(points: Points, { step }: Sampling, warn: PsfSubject['warn']): Plane {
  requireUsable(points.y);
  const given = { x: withoutRounding(points.x), y: points.y };
  const rising = risingPoints(given);
  const count = rising.x.length;
  if (count < 2) refusePsf("The PSF's x column does not vary; give x and y, or a plain list.");
  const isOffsets = rising.x[0] < 0 && rising.x[count - 1] > 0;
  const { x, y } = isOffsets ? rising : withoutPedestal(rising, warn);
  const origin = isOffsets ? 0 : given.x[given.x.length >> 1];
  const spacing = (x[count - 1] - x[0]) / (count - 1);
  const offCentre = x[y.indexOf(finiteRange(y).max)] - origin;
  if (!isOffsets && Math.abs(offCentre) > 1.5 * spacing) {
    const distance = +Math.abs(offCentre).toPrecision(3);
    warn(`The PSF peaks ${distance} from its middle row, so lines will move by that much.`);
  }
  const isOnOurGrid = !isOffsets && Math.abs(spacing / Math.abs(step) - 1) < STEP_TOLERANCE;
  if (!isOnOurGrid) return resampledLine({ x, y }, origin, step);
  const rows = { x: x.map((_, index) => index), y };
  return resampledLine(rows, x.indexOf(origin), Math.sign(step));
}

function warnOfBackground({ width, height, data }: Plane, warn: PsfSubject['warn']): void {
  if (Math.min(width, height) < MIN_SIDE_WITH_BACKGROUND) return;
  const rim = median([...data.subarray(0, width), ...data.subarray(-width)]);
  const share = rim * data.length;
  if (share < NOTABLE_BACKGROUND || rim > PEDESTAL.most * finiteRange(data).max) return;
  const percent = Math.round(100 * share);
  warn(
    `About ${percent}% of the PSF's light is a level background; subtract it if it is not blur.`,
  );
}

/** A PSF from a file: a picture or matrix, or for a spectrum a list or x and y columns. */
export function psfFromDataset(dataset: Dataset, { sampling, warn }: PsfSubject): Psf {
  const facts = { model: 'file' };
  const points = sampling && pointsOf(dataset);
  if (points) return { kernel: lineFromPoints(points, sampling, warn), facts };
  const matrix = matrixOf(dataset);
  requireUsable(matrix.data);
  const kernel = normalised(matrix);
  if (!sampling) {
    warnOfBackground(kernel, warn);
    return { kernel, facts };
  }
  if (kernel.width > 1 && kernel.height > 1) {
    refusePsf('The PSF of a spectrum must be a list, or x and y columns, but this is a matrix.');
  }
  return { kernel: { width: kernel.data.length, height: 1, data: kernel.data }, facts };
}
