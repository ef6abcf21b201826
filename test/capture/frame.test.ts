import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { encodeFrame, parseFrame } from '../../main/core/device/frame';

const FRAME = {
  sequence: 70_000,
  station: 3,
  time: 1.7e12,
  position: { dx: 0.25, dy: -1 / 3 },
  saturatedCells: 5,
  clippedReadings: 1,
  readings: Int32Array.of(8_388_607, -1, 0, -42),
};

test('a frame has the documented layout', () => {
  const bytes = Buffer.from(encodeFrame(FRAME));
  expect(bytes.toString('latin1', 0, 4)).toBe('RVF1');
  expect([4, 8, 12, 40, 44].map((at) => bytes.readUInt32LE(at))).toEqual([70_000, 3, 4, 5, 1]);
  expect([16, 24, 32].map((at) => bytes.readDoubleLE(at))).toEqual([1.7e12, 0.25, -1 / 3]);
  expect(bytes.readUInt32LE(56)).toBe(crc32(bytes.subarray(64)));
  expect(bytes.readUInt32LE(60)).toBe(crc32(bytes.subarray(0, 60)));
  expect([64, 68, 72, 76].map((at) => bytes.readInt32LE(at))).toEqual([...FRAME.readings]);
  expect(parseFrame(encodeFrame(FRAME))).toEqual({ ...FRAME, readingCount: 4 });
});

const REAL = { ...FRAME, readings: Float64Array.of(1e-300, -Math.PI, 1e300) };

test('real readings make a frame of version 2, and are kept exactly', () => {
  const bytes = Buffer.from(encodeFrame(REAL));
  expect([bytes.toString('latin1', 0, 4), bytes.length]).toEqual(['RVF2', 64 + 3 * 8]);
  expect([64, 72, 80].map((at) => bytes.readDoubleLE(at))).toEqual([...REAL.readings]);
  expect(parseFrame(encodeFrame(REAL))).toMatchObject({ ...REAL, readingType: 'float64' });
});

test.each([FRAME, REAL])('every wrong bit and every cut is noticed, in layout %$', (frame) => {
  const bytes = encodeFrame(frame);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const damaged = bytes.slice();
    damaged[bit >> 3] ^= 1 << (bit & 7);
    expect(parseFrame(damaged)).toBeUndefined();
    expect(parseFrame(bytes.slice(0, bit >> 3))).toBeUndefined();
  }
});
