import { describe, expect, test } from 'vitest';
import { Codec } from '../../main/core/walsh/codec';
import { LAYOUTS, ORDERS } from '../../main/core/walsh/readout';
import { randomPlane, relativeError } from '../support/planes';

const codecOf = (basis, order, layout, width, height) =>
  Codec.of({ basis, order, layout, width, height });

/** The pattern that each coefficient weights the cells with, found by encoding impulses. */
function patternsOf(codec) {
  const count = codec.coefficientCount;
  const responses = Array.from({ length: count }, (_, cell) => {
    const data = new Float32Array(count);
    data[cell] = 1;
    return codec.encode({ ...codec.readout, data });
  });
  return Array.from({ length: count }, (_, k) => responses.map((values) => values[k]));
}

const signChanges = (row) => row.slice(1).filter((value, i) => value !== row[i]).length;
const parity = (bits) => [...bits.toString(2)].filter((bit) => bit === '1').length % 2;

function changesOf(pattern, width) {
  const firstColumn = pattern.filter((_, cell) => cell % width === 0);
  return [signChanges(pattern.slice(0, width)), signChanges(firstColumn)];
}

describe('Walsh functions', () => {
  test.each([2, 4, 8, 32, 64])('the natural order of %i is the Sylvester matrix', (count) => {
    const patterns = patternsOf(codecOf('walsh', 'natural', 'flat', count, 1));
    expect(patterns).toEqual(patterns.map((row, k) => row.map((_, n) => 1 - 2 * parity(k & n))));
  });

  test('the Paley order reverses the bits of the natural one', () => {
    const { naturalIndices } = codecOf('walsh', 'paley', 'flat', 4, 2);
    expect([...naturalIndices]).toEqual([0, 4, 2, 6, 1, 5, 3, 7]);
  });

  test('in sequency order, function k changes sign k times', () => {
    const flat = patternsOf(codecOf('walsh', 'sequency', 'flat', 8, 4));
    expect(flat.map(signChanges)).toEqual([...flat.keys()]);
    const separable = patternsOf(codecOf('walsh', 'sequency', 'separable', 8, 4));
    expect(separable.map((pattern) => changesOf(pattern, 8))).toEqual(
      separable.map((_, k) => [k % 8, k >> 3]),
    );
  });

  test('zigzag follows the diagonals as JPEG does', () => {
    const patterns = patternsOf(codecOf('walsh', 'zigzag', 'flat', 8, 8)).slice(0, 10);
    const places = patterns.map((pattern) => changesOf(pattern, 8)).map(([x, y]) => 8 * y + x);
    expect(places).toEqual([0, 1, 8, 16, 9, 2, 3, 10, 17, 24]);
  });

  test('cake-cutting never lowers the number of pieces', () => {
    const pieces = patternsOf(codecOf('walsh', 'cake-cutting', 'flat', 8, 4))
      .map((pattern) => changesOf(pattern, 8))
      .map(([x, y]) => (x + 1) * (y + 1));
    expect(pieces).toEqual([...pieces].sort((a, b) => a - b));
  });
});

test.each([3, 4, 5])('base %i matches the sum that defines it', (base) => {
  const frame = randomPlane(base * base, base);
  const digit = (index, place) => Math.floor(index / base ** place) % base;
  const expected = [...frame.data.keys()].flatMap((k) => {
    const turns = (n) => [0, 1, 2].reduce((sum, j) => sum + digit(k, j) * digit(n, j), 0) / base;
    const weighted = (wave) =>
      frame.data.reduce((sum, value, n) => sum + value * wave(-2 * Math.PI * turns(n)), 0);
    return [weighted(Math.cos), weighted(Math.sin)];
  });
  const codec = codecOf(`chrestenson:${base}`, 'natural', 'flat', frame.width, frame.height);
  expect(relativeError(codec.encode(frame), expected)).toBeLessThan(1e-6);
});

test.each([
  ['raster', 7, 5],
  ['walsh', 64, 32],
  ['walsh', 16, 1],
  ['chrestenson:3', 27, 9],
])('%s at %i × %i decodes what it encodes, in every order and layout', (basis, width, height) => {
  const frame = randomPlane(width, height);
  for (const order of ORDERS) {
    for (const layout of LAYOUTS) {
      const codec = codecOf(basis, order, layout, width, height);
      expect(relativeError(codec.decode(codec.encode(frame)).data, frame.data)).toBeLessThan(1e-5);
    }
  }
});

test('a size that the basis lacks is refused, with one that it has', () => {
  expect(() => codecOf('walsh', 'natural', 'flat', 48, 64)).toThrow(/48 × 64.*64x64/);
  expect(() => codecOf('haar', 'natural', 'flat', 8, 8)).toThrow(/basis must be/);
});
