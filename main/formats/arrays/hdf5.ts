// HDF5, and MATLAB 7.3, which is HDF5 after a text header. The HDF Group's own library reads them,
// in NIST's WebAssembly build (h5wasm), straight from the disk.
import path from 'node:path';
import { Dataset as H5Dataset, File as H5File, Group, ready, type Metadata } from 'h5wasm/node';
import type { Dataset } from '../../core/data/dataset';
import type { Samples } from '../../core/data/raster';
import { InputError } from '../../core/input-error';
import { startsWith, type InputFile } from '../files/input-file';
import type { Reading } from '../format';
import {
  bytesOf,
  decodeSamples,
  product,
  roundingWarning,
  storedTypeOf,
  widenedType,
  type StoredType,
} from '../pixels/samples';
import { symbolOf } from '../units';
import { quote } from '../wording';
import type { NumericArray, Variable } from './array';
import { readVariables } from './variables';

const TYPE_CLASS = { integer: 0, float: 1, enumeration: 8 };
/** Deflate, shuffle, Fletcher-32, szip, n-bit and scale-offset. The others are plug-ins. */
const LAST_OWN_FILTER = 6;
/** Hard links can form loops. */
const MAX_DEPTH = 16;
const MAX_OBJECTS = 2 ** 15;
/** MATLAB's own groups, for the contents of cells and objects. */
const PRIVATE_GROUPS = ['#refs#', '#subsystem#'];

/** Runs the library on a file that is open only meanwhile, and blames the file for what it rejects. */
function withLibrary<T>(file: InputFile, work: (root: H5File) => T): T {
  let root: H5File | undefined;
  try {
    root = new H5File(path.resolve(file.location), 'r');
    return work(root);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw file.refusal(
      'is cut off or damaged, and the HDF5 library cannot read it; copy or export it again',
    );
  } finally {
    closeQuietly(root);
  }
}

function closeQuietly(root: H5File | undefined): void {
  try {
    root?.close();
  } catch {
    // Nothing was written, and the reason for the failure has been given.
  }
}

function storedTypeIn({ type, size, signed }: Metadata): StoredType | undefined {
  if (type === TYPE_CLASS.float) return size > 2 ? storedTypeOf('float', 8 * size) : undefined;
  // Booleans are stored as an enumeration.
  const isWhole = type === TYPE_CLASS.integer || type === TYPE_CLASS.enumeration;
  return isWhole ? storedTypeOf(signed ? 'int' : 'uint', 8 * size) : undefined;
}

function textAttribute(dataset: H5Dataset, name: string): string | undefined {
  const value = dataset.attrs[name]?.value;
  return typeof value === 'string' ? value : undefined;
}

/** The smallest block of whole sub-arrays that holds a run of samples, and where the run starts in it. */
function blockAround(
  shape: readonly number[],
  start: number,
  count: number,
): { ranges: [number, number][]; skip: number } {
  const ranges: [number, number][] = [];
  let skip = start;
  for (let axis = 0; axis < shape.length; axis++) {
    const stride = product(shape.slice(axis + 1));
    const [first, end] = [Math.floor(skip / stride), Math.ceil((skip + count) / stride)];
    ranges.push([first, end]);
    skip -= first * stride;
    if (end - first > 1) break;
  }
  return { ranges, skip };
}

interface Found {
  readonly name: string;
  readonly sides: readonly number[];
  readonly type: StoredType;
}

function openArray(
  file: InputFile,
  { name, sides, type }: Found,
  { warn }: Reading,
): Omit<NumericArray, 'shape' | 'order'> {
  const withDataset = <T>(work: (dataset: H5Dataset) => T): T =>
    withLibrary(file, (root) => work(new H5Dataset(root.file_id, `/${name}`)));
  const unit = withDataset((dataset) => {
    const plugin = dataset.filters.find(({ id }) => id > LAST_OWN_FILTER);
    if (plugin)
      throw file.unsupported(
        `the compression ${quote(plugin.name)}`,
        'repack it with gzip, as with h5repack -f GZIP=4',
      );
    return textAttribute(dataset, 'units') ?? textAttribute(dataset, 'unit');
  });
  const read = (start: number, count: number): Samples =>
    withDataset((dataset) => {
      const { ranges, skip } = blockAround(sides, start, count);
      const block = sides.length > 0 ? dataset.slice(ranges) : dataset.value;
      if (!ArrayBuffer.isView(block)) return Float64Array.of(Number(block));
      const samples = decodeSamples(bytesOf(block), type, false, () =>
        warn(roundingWarning(file.name)),
      );
      return samples.subarray(skip, skip + count);
    });
  return { sampleType: widenedType(type), complex: false, unit: unit && symbolOf(unit), read };
}

/** Links to other files are not followed. */
function* arraysIn(group: Group, depth: number, visit: () => void): Generator<Found> {
  if (depth > MAX_DEPTH) return;
  for (const key of group.keys()) {
    visit();
    const member = PRIVATE_GROUPS.includes(key) ? undefined : group.get(key);
    if (member instanceof Group) yield* arraysIn(member, depth + 1, visit);
    if (!(member instanceof H5Dataset)) continue;
    const { metadata, attrs } = member;
    const type = storedTypeIn(metadata);
    const isOther =
      'MATLAB_empty' in attrs ||
      'MATLAB_object_decode' in attrs ||
      textAttribute(member, 'MATLAB_class') === 'char';
    if (type && metadata.shape && !isOther)
      yield { name: member.path.slice(1), sides: metadata.shape, type };
  }
}

export async function readHdf5(file: InputFile, reading: Reading): Promise<Dataset> {
  (await ready).activate_throwing_error_handler();
  let count = 0;
  const visit = (): void => {
    if (++count > MAX_OBJECTS)
      throw file.refusal('has too many groups and arrays; copy out the one that is wanted');
  };
  const isMatlab = startsWith(file.head(), 'MATLAB');
  const variables = withLibrary(file, (root) => [...arraysIn(root, 0, visit)]).map(
    (found): Variable => {
      // MATLAB lists its sides from the fastest, and HDF5 from the slowest.
      const shape = isMatlab ? [...found.sides].reverse() : found.sides;
      const order = isMatlab ? 'matlab' : 'rows';
      const name = isMatlab ? found.name.replaceAll('/', '.') : found.name;
      return { name, shape, open: () => ({ ...openArray(file, found, reading), shape, order }) };
    },
  );
  return readVariables(file, variables, reading);
}
