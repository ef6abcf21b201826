import { expect, test } from 'vitest';
import { decode, encode } from '../../app/browser/wire';
import { safeFileName } from '../../app/shared/output-request';

test("a message crosses the socket as it would cross Electron's IPC", () => {
  const message = {
    pixels: new Float32Array([1.5, NaN, -Infinity, 4]).subarray(1),
    rgba: new Uint8ClampedArray([0, 128, 255]),
    mask: new Uint8Array([9, 1, 0]).subarray(1),
    axis: new Float64Array([Math.PI]),
    counts: new Uint32Array([2 ** 32 - 1]),
    numbers: [NaN, Infinity, 0.1, 2 ** 40, -(2 ** 40), undefined, null],
    absent: undefined,
    table: new Map([[1, 'λ, нм']]),
  };
  const received = decode(encode(message));
  expect(received).toStrictEqual(structuredClone(message));
  for (const array of [received.pixels, received.rgba, received.mask, received.axis]) {
    expect(array.buffer.byteLength).toBe(array.byteLength);
  }
});

test('a typed array takes its own size and little more', () => {
  expect(encode(new Float32Array(1e6).fill(Math.PI)).length).toBeLessThan(4e6 + 16);
});

test.each([
  ['Луна: σ = 2/3.pdf', 'Луна- σ = 2-3.pdf'],
  ['..', 'untitled'],
  ['a\r\nb.png', 'a--b.png'],
  [`${'я'.repeat(300)}.tif`, `${'я'.repeat(100)}.tif`],
])('a suggested name is made safe: %j', (suggestion, name) => {
  expect(safeFileName(suggestion)).toBe(name);
});
