import {
  SAMPLE_ARRAYS,
  sampleTypeOf,
  type Raster,
  type Samples,
  type SampleType,
} from '../../core/data/raster';

/** Large enough for the disk, small enough that a copy of it costs nothing. */
export const BAND_SAMPLES = 2 ** 20;

/** What files store: the types of a raster, and three that are widened on reading. */
export type StoredType = SampleType | 'float16' | 'int64' | 'uint64';

const WIDENED = {
  float16: { bytes: 2, type: 'float32' },
  int64: { bytes: 8, type: 'float64' },
  uint64: { bytes: 8, type: 'float64' },
} as const;

function isSampleType(type: string): type is SampleType {
  return Object.hasOwn(SAMPLE_ARRAYS, type);
}

export function storedTypeOf(kind: 'uint' | 'int' | 'float', bits: number): StoredType | undefined {
  const type = `${kind}${bits}`;
  return isSampleType(type) || Object.hasOwn(WIDENED, type) ? (type as StoredType) : undefined;
}

export function bytesPerSample(type: StoredType): number {
  return isSampleType(type) ? SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT : WIDENED[type].bytes;
}

export function widenedType(type: StoredType): SampleType {
  return isSampleType(type) ? type : WIDENED[type].type;
}

export const product = (sides: readonly number[]): number =>
  sides.reduce((count, side) => count * side, 1);

export function createSamples(type: SampleType, length: number): Samples {
  return new SAMPLE_ARRAYS[type](length);
}

export function convertSamples(samples: Samples, type: SampleType): Samples {
  if (sampleTypeOf(samples) === type) return samples;
  const converted = createSamples(type, samples.length);
  converted.set(samples);
  return converted;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Reverses each group of `width` bytes in place. Every supported processor is little-endian. */
export function swapBytes(bytes: Buffer, width: number): Buffer {
  if (width === 2) return bytes.swap16();
  if (width === 4) return bytes.swap32();
  return width === 8 ? bytes.swap64() : bytes;
}

function halfToSingle(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 0x400;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/**
 * The samples in `bytes`, which are taken over and not copied where that can be avoided.
 * @param onRounding Called if a 64-bit integer has more digits than double precision keeps.
 */
export function decodeSamples(
  bytes: Buffer,
  type: StoredType,
  bigEndian: boolean,
  onRounding?: () => void,
): Samples {
  const width = bytesPerSample(type);
  const aligned = bytes.byteOffset % width === 0 ? bytes : bytesOf(new Uint8Array(bytes));
  if (bigEndian) swapBytes(aligned, width);
  const view = [aligned.buffer as ArrayBuffer, aligned.byteOffset, aligned.length / width] as const;
  if (isSampleType(type)) return new SAMPLE_ARRAYS[type](...view);
  if (type === 'float16') return Float32Array.from(new Uint16Array(...view), halfToSingle);
  const integers = type === 'int64' ? new BigInt64Array(...view) : new BigUint64Array(...view);
  const values = new Float64Array(integers.length);
  for (let i = 0; i < values.length; i++) values[i] = Number(integers[i]);
  if (values.some((value) => !Number.isSafeInteger(value))) onRounding?.();
  return values;
}

export function roundingWarning(name: string): string {
  return `${name} has integers beyond 2^53, which were rounded to 16 significant digits.`;
}

/** Splits pixels of `stride` samples into channels, and keeps the first `kept`. */
export function splitChannels(samples: Samples, stride: number, kept = stride): Samples[] {
  if (stride === 1) return [samples];
  return Array.from({ length: kept }, (_, index) => {
    const channel = createSamples(sampleTypeOf(samples), samples.length / stride);
    for (let i = 0; i < channel.length; i++) channel[i] = samples[i * stride + index];
    return channel;
  });
}

/** One channel comes back as it is, not copied. */
export function interleave(channels: readonly Samples[]): Samples {
  if (channels.length === 1) return channels[0];
  const stride = channels.length;
  const samples = createSamples(sampleTypeOf(channels[0]), channels[0].length * stride);
  channels.forEach((channel, index) => {
    for (let i = 0; i < channel.length; i++) samples[i * stride + index] = channel[i];
  });
  return samples;
}

/** The interleaved pixels, in bands of whole rows. They may share the raster's memory. */
export function* bandsOf({ width, height, channels }: Raster): Generator<Samples> {
  const step = width * Math.ceil(BAND_SAMPLES / width);
  for (let start = 0; start < width * height; start += step) {
    yield interleave(channels.map((channel) => channel.subarray(start, start + step)));
  }
}

export function flipRows(samples: Samples, width: number): void {
  const spare = samples.slice(0, width);
  for (let top = 0, bottom = samples.length - width; top < bottom; top += width, bottom -= width) {
    spare.set(samples.subarray(top, top + width));
    samples.copyWithin(top, bottom, bottom + width);
    samples.set(spare, bottom);
  }
}
