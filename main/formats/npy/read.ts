import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import type { Raster, Samples } from '../../core/data/raster';
import { parseAnnotation, type Annotation } from '../annotation';
import { startsWith, type InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { gridColumns, headingOf, type Grid } from '../grid';
import { checkSize, MAX_COLUMNS } from '../limits';
import { orient, TRANSPOSED } from '../pixels/orientation';
import {
  bytesPerSample,
  createSamples,
  decodeSamples,
  interleave,
  product,
  roundingWarning,
  splitChannels,
  widenedType,
} from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { MAGIC, readArrayHeader, readHeader, type NumericArray } from './header';

/** Column-major frames are spread over the whole file, so one pass gathers this many samples. */
const GATHERED_SAMPLES = 2 ** 24;
const SCANNED_SAMPLES = 2 ** 20;
/** With both other sides longer than this, a last side of 4 bytes is RGBA and not a frame's width. */
const SMALLEST_RGBA_SIDE = 32;

type SampleReader = (start: number, count: number) => Samples;

interface Layout {
  readonly frameCount: number;
  readonly height: number;
  readonly width: number;
  /** Samples in a pixel, alpha included. */
  readonly depth: number;
}

/** The text of a second array in the file, which `numpy.load` passes over. */
export function readAnnotation(file: InputFile): string | undefined {
  const array = readArrayHeader(file);
  const end = array.dataOffset + array.byteLength;
  if (file.size - end < 64 || !startsWith(file.read(end, MAGIC.length), MAGIC)) return undefined;
  const { descriptor, dataOffset } = readHeader(file, end);
  const length = /^\|S(\d{1,8})$/.exec(descriptor)?.[1];
  return length && file.read(dataOffset, Number(length)).toString('latin1');
}

function layoutOf(file: InputFile, { shape, type }: NumericArray, annotation: Annotation): Layout {
  const last = shape[shape.length - 1];
  const rgba = last === 4 && type === 'uint8' && Math.min(shape[0], shape[1]) > SMALLEST_RGBA_SIDE;
  const single =
    shape.length === 3 && annotation.kind !== 'series' && (last === 3 || last === 1 || rgba);
  const sides = shape.length === 4 || single ? [...shape] : [...shape, 1];
  while (sides.length < 4) sides.unshift(1);
  const [frameCount, height, width, depth] = sides;
  if (sides.length > 4 || ![1, 3, 4].includes(depth)) {
    const shapes = 'save (H, W), (H, W, 3), (N, H, W) or (N, H, W, 3)';
    throw file.unsupported(`the shape (${shape.join(', ')})`, shapes);
  }
  return { frameCount, height, width, depth };
}

/** Gives each frame's samples from a file in which the frame index runs fastest. */
function gatherFrames(
  read: SampleReader,
  array: NumericArray,
  layout: Layout,
): (index: number) => Samples {
  const { frameCount } = layout;
  const length = layout.width * layout.height * layout.depth;
  if (frameCount === 1) return () => read(0, length);
  const batchSize = Math.ceil(GATHERED_SAMPLES / length);
  const span = Math.ceil(SCANNED_SAMPLES / frameCount);
  let batch = { first: -1, samples: createSamples('uint8', 0) };
  return (index) => {
    const first = index - (index % batchSize);
    if (batch.first !== first) {
      const count = Math.min(batchSize, frameCount - first);
      const samples = createSamples(widenedType(array.type), count * length);
      for (let start = 0; start < length; start += span) {
        const places = Math.min(span, length - start);
        const block = read(start * frameCount, places * frameCount);
        for (let frame = 0; frame < count; frame++) {
          for (let i = 0; i < places; i++) {
            samples[frame * length + start + i] = block[i * frameCount + first + frame];
          }
        }
      }
      batch = { first, samples };
    }
    return batch.samples.subarray((index - first) * length, (index - first + 1) * length);
  };
}

function readFrames(
  file: InputFile,
  array: NumericArray,
  layout: Layout,
  read: SampleReader,
): SeriesDataset {
  const { width, height, depth } = layout;
  const channelCount = Math.min(depth, 3);
  const pixels = width * height;
  const rowMajor = (index: number): Raster => {
    const samples = read(index * pixels * depth, pixels * depth);
    return { width, height, channels: splitChannels(samples, depth, channelCount) };
  };
  const gather = gatherFrames(read, array, layout);
  const columnMajor = (index: number): Raster => {
    const samples = gather(index);
    const channels = Array.from({ length: channelCount }, (_, channel) =>
      samples.subarray(channel * pixels, (channel + 1) * pixels),
    );
    return orient({ width: height, height: width, channels }, TRANSPOSED);
  };
  const stack = { ...layout, channelCount, sampleType: widenedType(array.type), metadata: {} };
  return stackOf(file, stack, array.columnMajor ? columnMajor : rowMajor);
}

/** A complex array becomes a list in row order, with the columns re and im. */
function readGrid(file: InputFile, array: NumericArray, read: SampleReader): Grid {
  const [height = 1, width = 1] = array.shape;
  checkSize(file, { width, height });
  if (array.shape.length > 2 || (width > MAX_COLUMNS && !array.complex)) {
    throw file.refusal(`has the shape (${array.shape.join(', ')}); save it as a list or a table`);
  }
  const partCount = array.complex ? 2 : 1;
  const parts = splitChannels(read(0, product(array.shape) * partCount), partCount);
  const { channels } = array.columnMajor
    ? orient({ width: height, height: width, channels: parts }, TRANSPOSED)
    : { channels: parts };
  const values = Float64Array.from(interleave(channels));
  if (!array.complex) return { width, height, values, metadata: {} };
  return { width: 2, height: width * height, values, names: ['re', 'im'], metadata: {} };
}

export function readNpy(file: InputFile, reading: Reading): Dataset {
  const array = readArrayHeader(file);
  const annotation = parseAnnotation(readAnnotation(file));
  const { shape, type, dataOffset, bigEndian, complex } = array;
  const read: SampleReader = (start, count) => {
    const bytes = file.read(
      dataOffset + start * bytesPerSample(type),
      count * bytesPerSample(type),
    );
    return decodeSamples(bytes, type, bigEndian, () => reading.warn(roundingWarning(file.name)));
  };
  if (complex) {
    return gridColumns(file, readGrid(file, array, read), { ...reading, interpretation: 'table' });
  }
  const { interpretation = 'auto', columns } = reading;
  const narrow = shape.length < 2 || (shape[1] === 2 && annotation.kind !== 'image');
  const wanted = interpretation === 'table' || columns !== undefined;
  if (shape.length <= 2 && (wanted || (interpretation === 'auto' && narrow))) {
    const { xAxis, yAxis } = annotation;
    const names = xAxis && yAxis && [xAxis, yAxis].map(headingOf);
    return gridColumns(file, { ...readGrid(file, array, read), names }, reading);
  }
  const layout = layoutOf(file, array, annotation);
  if (layout.depth === 4) reading.warn(`${file.name} was read as RGBA, and its alpha was dropped.`);
  return readFrames(file, array, layout, read);
}
