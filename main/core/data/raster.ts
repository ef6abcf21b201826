import { InputError } from '../input-error';
import { meanPlane, type Plane, type Region, type Size } from './plane';

export const SAMPLE_ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type SampleType = keyof typeof SAMPLE_ARRAYS;

export type Samples =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** An image in its file's own sample type and units: one array for grey, or red, green and blue. */
export interface Raster extends Size {
  readonly channels: readonly Samples[];
}

export function sampleTypeOf(samples: Samples): SampleType {
  const types = Object.keys(SAMPLE_ARRAYS) as SampleType[];
  return types.find((type) => samples instanceof SAMPLE_ARRAYS[type]) ?? 'float64';
}

const LARGEST_SINGLE = 3.4e38;

function toSingle(samples: Samples): Float32Array {
  if (samples instanceof Float32Array) return samples;
  if (samples instanceof Float64Array) {
    const tooLarge = samples.find((value) => Math.abs(value) > LARGEST_SINGLE && isFinite(value));
    if (tooLarge !== undefined) {
      throw new InputError(`The value ${tooLarge} is beyond single precision; rescale the data.`);
    }
  }
  return new Float32Array(samples);
}

/** The channels in single precision. They may share the raster's memory, so do not write to them. */
export function planesOf({ width, height, channels }: Raster): Plane[] {
  return channels.map((samples) => ({ width, height, data: toSingle(samples) }));
}

export function rasterOf(planes: readonly Plane[]): Raster {
  const { width, height } = planes[0];
  return { width, height, channels: planes.map((plane) => plane.data) };
}

/** The mean of the channels. For grey data it is the channel itself, so do not write to it. */
export function greyOf(raster: Raster): Plane {
  return meanPlane(planesOf(raster));
}

/** Copies a region that lies inside the raster, keeping the sample type. */
export function cropRaster(raster: Raster, { left, top, width, height }: Region): Raster {
  const channels = raster.channels.map((samples) => {
    const cropped = new SAMPLE_ARRAYS[sampleTypeOf(samples)](width * height);
    for (let y = 0; y < height; y++) {
      const start = (top + y) * raster.width + left;
      cropped.set(samples.subarray(start, start + width), y * width);
    }
    return cropped;
  });
  return { width, height, channels };
}
