import type { Dataset } from '../data/dataset';
import { drawPlane, type Plane } from '../data/plane';
import { greyOf } from '../data/raster';
import { finiteRange, sum } from '../numeric/statistics';
import type { Points } from '../spectra/interpolate';
import { withoutBackground } from './files/background';
import { lineFromPoints } from './files/line';
import { centred, withoutWrapping } from './files/origin';
import { atImagePitch } from './files/pitch';
import { normalised, refusePsf, type Psf, type PsfSubject } from './kernel';
import { withOriginAt } from './taps';

export function requireFinite(values: ArrayLike<number>): void {
  if (Number.isFinite(sum(values))) return;
  refusePsf('The PSF holds NaN, infinite or missing values; replace them with numbers.');
}

function requireLight(values: ArrayLike<number>): void {
  requireFinite(values);
  const { min, max } = finiteRange(values);
  if (min === 0 && max === 0) refusePsf('The PSF is empty (all zeros); give one that holds light.');
  if (sum(values) <= 1e-6 * Math.max(max, -min)) {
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
  if (dataset.kind === 'series')
    return refusePsf(
      'The PSF has several slices, so it needs a z-stack; for other data, give one image.',
    );
  const columns = dataset.kind === 'table' ? dataset.columns : [dataset.x, dataset.y];
  const size = { width: columns.length, height: columns[0]?.length ?? 0 };
  return drawPlane(size, (x, y) => columns[x][y]);
}

/** Puts right the file's origin, background and pitch, and says what was done. */
function imageKernel(dataset: Dataset, subject: PsfSubject): Plane {
  const matrix = matrixOf(dataset);
  requireFinite(matrix.data);
  const { origin, pixelSize } = dataset.metadata;
  const light = withoutBackground(withoutWrapping(matrix, subject), subject);
  requireLight(light.data);
  const isStated = origin && (subject.repairs?.origin ?? 'auto') === 'auto';
  const placed = isStated
    ? withOriginAt(light, { x: origin.x - (light.width >> 1), y: origin.y - (light.height >> 1) })
    : light;
  const kernel = normalised(placed);
  return atImagePitch(isStated ? kernel : centred(kernel, subject), pixelSize, subject);
}

function listKernel(dataset: Dataset, subject: PsfSubject): Plane {
  const { width, height, data } = matrixOf(dataset);
  requireFinite(data);
  if (width > 1 && height > 1) {
    refusePsf('The PSF of a spectrum must be a list, or x and y columns, but this is a matrix.');
  }
  const row = withoutBackground({ width: data.length, height: 1, data }, subject);
  requireLight(row.data);
  return normalised(row);
}

/** A PSF from a file: a picture or matrix, or for a spectrum a list or x and y columns. */
export function psfFromDataset(dataset: Dataset, subject: PsfSubject): Psf {
  const facts = { model: 'file' };
  if (!subject.sampling) return { kernel: imageKernel(dataset, subject), facts };
  const points = pointsOf(dataset);
  if (!points) return { kernel: listKernel(dataset, subject), facts };
  requireLight(points.y);
  return { kernel: lineFromPoints(points, subject.sampling, subject), facts };
}
