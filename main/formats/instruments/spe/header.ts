// Princeton Instruments SPE, after the "SPE 3.0 File Format Specification" and its appendix on 2.x.
import type { SampleType } from '../../../core/data/raster';
import type { Size } from '../../../core/data/plane';
import { bytesPerSample } from '../../pixels/samples';
import type { SpectralAxes } from '../../../core/data/dataset';

export const HEADER_BYTES = 4100;

export const FIELD = {
  exposure: 10,
  date: 20,
  temperature: 36,
  width: 42,
  type: 108,
  comment: 200,
  height: 656,
  footer: 678,
  frameCount: 1446,
  regionCount: 1510,
  regions: 1512,
  version: 1992,
  mark: 2996,
  calibrationUnit: 3100,
  order: 3101,
  coefficients: 3263,
  laser: 3311,
};
const MARK = 0x01234567;

export const SAMPLE_TYPES: Readonly<Partial<Record<number, SampleType>>> = {
  0: 'float32',
  1: 'int32',
  2: 'int16',
  3: 'uint16',
  5: 'float64',
  6: 'uint8',
  8: 'uint32',
};

/** A part of the sensor that every frame holds. */
export interface SensorRegion extends Size {
  /** Bytes from the start of a frame. */
  readonly offset: number;
  readonly axis?: Pick<SpectralAxes, 'xAxis'> & { readonly x: Float64Array };
  /** Each row was binned from a strip of its own. */
  readonly isTracks?: boolean;
}

export interface SpeLayout {
  readonly sampleType: SampleType;
  readonly frameCount: number;
  /** With the time stamps that may follow each frame's pixels. */
  readonly frameBytes: number;
  readonly regions: readonly SensorRegion[];
  readonly notes: Readonly<Record<string, string>>;
}

/** Other programs leave out WinView's mark. Their files are known by holding exactly what they state. */
export function isSpe(head: Buffer, size: number): boolean {
  if (head.length < FIELD.mark + 4) return false;
  if (head.readUInt32LE(FIELD.mark) === MARK) return true;
  const type = SAMPLE_TYPES[head.readInt16LE(FIELD.type)];
  const pixels = head.readUInt16LE(FIELD.width) * head.readUInt16LE(FIELD.height);
  const dataBytes = type ? pixels * head.readInt32LE(FIELD.frameCount) * bytesPerSample(type) : 0;
  const end =
    head.readFloatLE(FIELD.version) === 3 ? Number(head.readBigUInt64LE(FIELD.footer)) : size;
  return dataBytes > 0 && HEADER_BYTES + dataBytes === end;
}
