// An array as a picture or a series.
import type { SeriesDataset } from '../../core/data/dataset';
import type { Raster, Samples } from '../../core/data/raster';
import type { InputFile } from '../files/input-file';
import { orient, TRANSPOSED } from '../pixels/orientation';
import { createSamples, product, splitChannels } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { describeShape, type NumericArray } from './array';

/** Column-major frames are spread over the whole file, so one pass gathers this many samples. */
const GATHERED_SAMPLES = 2 ** 24;
const SCANNED_SAMPLES = 2 ** 20;
/** With both other sides longer than this, a last side of 4 bytes is RGBA and not a frame's width. */
const SMALLEST_RGBA_SIDE = 32;

export interface Layout {
  readonly frameCount: number;
  readonly height: number;
  readonly width: number;
  /** Samples in a pixel, alpha included. */
  readonly depth: number;
}

/** MATLAB has (H, W), (H, W, N), (H, W, 3) and (H, W, 3, N). */
function matlabLayout({ shape }: NumericArray, mayBeColour: boolean): Layout {
  const [height, width = 1, ...others] = shape;
  const depth = others[0] === 3 && mayBeColour ? 3 : 1;
  return { height, width, depth, frameCount: product(others) / depth };
}

/** @param mayBeColour Whether an array of three axes whose last is 3 is one colour picture. */
export function layoutOf(file: InputFile, array: NumericArray, mayBeColour: boolean): Layout {
  if (array.order === 'matlab') return matlabLayout(array, mayBeColour);
  const { shape, sampleType } = array;
  const last = shape[shape.length - 1];
  const rgba =
    last === 4 && sampleType === 'uint8' && Math.min(shape[0], shape[1]) > SMALLEST_RGBA_SIDE;
  const single = shape.length === 3 && mayBeColour && (last === 3 || last === 1 || rgba);
  const sides = shape.length === 4 || single ? [...shape] : [...shape, 1];
  while (sides.length < 4) sides.unshift(1);
  const [frameCount, height, width, depth] = sides;
  if (sides.length > 4 || ![1, 3, 4].includes(depth)) {
    const shapes = 'save (H, W), (H, W, 3), (N, H, W) or (N, H, W, 3)';
    throw file.unsupported(`the shape ${describeShape(shape)}`, shapes);
  }
  return { frameCount, height, width, depth };
}

/** Gives each frame's samples from an array whose first index runs fastest. */
function gatherFrames(array: NumericArray, layout: Layout): (index: number) => Samples {
  const { read } = array;
  const { frameCount } = layout;
  const length = layout.width * layout.height * layout.depth;
  if (frameCount === 1 || array.order === 'matlab') return (index) => read(index * length, length);
  const batchSize = Math.ceil(GATHERED_SAMPLES / length);
  const span = Math.ceil(SCANNED_SAMPLES / frameCount);
  let batch = { first: -1, samples: createSamples('uint8', 0) };
  return (index) => {
    const first = index - (index % batchSize);
    if (batch.first !== first) {
      const count = Math.min(batchSize, frameCount - first);
      const samples = createSamples(array.sampleType, count * length);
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

export function readFrames(file: InputFile, array: NumericArray, layout: Layout): SeriesDataset {
  const { width, height, depth } = layout;
  const channelCount = Math.min(depth, 3);
  const pixels = width * height;
  const rowMajor = (index: number): Raster => {
    const samples = array.read(index * pixels * depth, pixels * depth);
    return { width, height, channels: splitChannels(samples, depth, channelCount) };
  };
  const gather = gatherFrames(array, layout);
  const columnMajor = (index: number): Raster => {
    const samples = gather(index);
    const channels = Array.from({ length: channelCount }, (_, channel) =>
      samples.subarray(channel * pixels, (channel + 1) * pixels),
    );
    return orient({ width: height, height: width, channels }, TRANSPOSED);
  };
  const stack = {
    ...layout,
    channelCount,
    sampleType: array.sampleType,
    metadata: { valueUnit: array.unit },
  };
  return stackOf(file, stack, array.order === 'rows' ? rowMajor : columnMajor);
}
