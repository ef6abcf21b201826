import type { Dataset, SeriesDataset } from '../../../data/dataset';
import { describeSize, sameSize } from '../../../data/plane';
import { planesOf, sampleTypeOf } from '../../../data/raster';
import { InputError } from '../../../input-error';
import type { Context } from '../../../framework/context';
import { findGaps, inpaint } from '../../../signal/inpainting';
import { despike } from './despike';
import { framesOf, type Frames, type WeightedFrame } from './frames';

const MIN_SIDE = 8;
/** A series up to this size is decoded once and kept, since every method reads it several times. */
const CACHE_BYTES = 64e6;
const MAX_MISSING_SHARE = 0.5;

/** A frame of the wrong size is a fault of the whole series, and is never just left out. */
export class MismatchedFrame extends InputError {}

export interface NamedFrames extends Frames {
  /** The input that these are, for messages. */
  readonly field: string;
  name(index: number): string;
}

export function requireSeries(dataset: Dataset, field: string): SeriesDataset {
  if (dataset.kind !== 'series' || dataset.frameCount < 2) {
    const name =
      dataset.kind === 'series'
        ? dataset.frameName(0)
        : (dataset.metadata.notes?.Frame ?? 'frame 1');
    const remedy = field === 'data' ? ', or use restore for a single image' : ' of the star';
    const cause = `The ${field} has only one frame (${name})`;
    throw new InputError(`${cause}; give at least two${remedy}.`, field);
  }
  if (Math.min(dataset.width, dataset.height) < MIN_SIDE) {
    const cause = `The ${field} has frames of ${describeSize(dataset)}`;
    throw new InputError(`${cause}; give frames of at least ${MIN_SIDE} pixels a side.`, field);
  }
  return dataset;
}

async function readFrame(
  series: SeriesDataset,
  index: number,
  field: string,
  { warn }: Context,
): Promise<WeightedFrame> {
  const raster = await series.frame(index);
  const name = series.frameName(index);
  if (!sameSize(raster, series) || raster.channels.length !== series.channelCount) {
    const found = `${describeSize(raster)} × ${raster.channels.length}`;
    const expected = `${describeSize(series)} × ${series.channelCount}`;
    const cause = `${name} is ${found}, but ${series.frameName(0)} is ${expected}`;
    throw new MismatchedFrame(`${cause}; give frames of one size.`, field);
  }
  const { weights } = raster;
  if (!sampleTypeOf(raster.channels[0]).startsWith('float'))
    return { planes: planesOf(raster), weights };
  const planes = planesOf(raster).map((plane) => {
    const gaps = findGaps(plane);
    if (gaps.length > MAX_MISSING_SHARE * plane.data.length) {
      throw new InputError('most of its pixels are NaN or infinite', field);
    }
    if (gaps.length > 0)
      warn(`NaN or infinite pixels of the ${field} were filled from their neighbours.`);
    return inpaint(plane, gaps);
  });
  return { planes, weights };
}

/** @param hasImpulses Whether to remove lone outliers from every frame. */
export function openFrames(
  series: SeriesDataset,
  field: string,
  hasImpulses: boolean,
  context: Context,
): NamedFrames {
  const { width, height, channelCount, frameCount: count } = series;
  const fits =
    count * width * height * channelCount * Float32Array.BYTES_PER_ELEMENT <= CACHE_BYTES;
  const cache = new Map<number, Promise<WeightedFrame>>();
  function read(index: number): Promise<WeightedFrame> {
    const frame =
      cache.get(index) ??
      readFrame(series, index, field, context).then((read) =>
        hasImpulses ? { ...read, planes: read.planes.map(despike) } : read,
      );
    if (fits) cache.set(index, frame);
    return frame;
  }
  return {
    ...framesOf({ width, height, channelCount, count }, read),
    field,
    name: (index) => series.frameName(index),
  };
}
