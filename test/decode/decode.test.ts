import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { decode } from '../../main/core/operations/decode/operation';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { fillNoisyFrame } from '../../main/core/operations/decode/noisy-fill';
import { fillWithPatches, fillWithVariation } from '../../main/core/operations/decode/priors';
import { Codec } from '../../main/core/walsh/codec';
import { frameOf, sceneOf } from '../superres/support';
import { resolventJson, scratchFolder } from '../support/cli';
import { relativeError, withNoise } from '../support/planes';

const inScratch = scratchFolder();
const picture = frameOf(sceneOf(32), { width: 32, height: 32 }, { dx: 0, dy: 0 }, 2);

const encoded = (order = 'natural', layout = 'flat', frame = picture, basis = 'walsh') => [
  ...Codec.of({ ...frame, basis, order, layout }).encode(frame),
];
const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const chunks = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => values.slice(i * size, (i + 1) * size));

async function decoded(columns, { method, names = [], ...parameters } = {}) {
  const data = {
    kind: 'table',
    names,
    columns: columns.map((c) => Float64Array.from(c)),
    metadata: {},
  };
  const context = localContext();
  const outcome = await perform(decode, { data }, { method, parameters }, context);
  return { ...outcome, values: outcome.result.raster?.channels[0], warnings: context.warnings };
}

describe('other people’s tables', () => {
  const list = encoded();
  // Readings so large that their difference would be lost in single precision.
  const pairs = [list.map((value) => 1e9 + value / 2), list.map((value) => 1e9 - value / 2)];

  test.each([
    ['a column', [list], {}],
    ['a row', transposed([list]), {}],
    ['a numbered column', [[...list.keys()], list], {}],
    ['a matrix', transposed(chunks(list, 32)), {}],
    ['pairs side by side', pairs, { pairs: true }],
    ['pairs in two rows', transposed(pairs), { pairs: true }],
    ['alternating pairs', [transposed(pairs).flat()], { pairs: true }],
    ['pairs known by their names', pairs, { names: ['Positive', 'Negative'] }],
  ])('%s', async (_, columns, options) => {
    expect(relativeError((await decoded(columns, options)).values, picture.data)).toBeLessThan(
      1e-5,
    );
  });

  test('a list in each row is a series', async () => {
    const { result } = await decoded(transposed([list, list.map((value) => 2 * value)]), {
      size: '32x32',
    });
    const [second] = (await result.frame(1)).channels;
    expect(
      relativeError(
        second,
        picture.data.map((value) => 2 * value),
      ),
    ).toBeLessThan(1e-5);
  });

  test.each([
    [pairs, {}, /use --pairs/],
    [[list.slice(512)], {}, /--size 32x16, or 32x32 for a partial frame/],
    [[list], { size: '16x16' }, /more than a 16 × 16 frame/],
    [[list], { size: '40x40' }, /does not suit the walsh basis/],
    [[list.slice(1)], { pairs: true }, /complete the last pair/],
    [[list.slice(1)], { basis: 'chrestenson:3' }, /real and an imaginary part/],
    [[list.map(() => NaN)], {}, /no finite coefficient/],
  ])('refusal %#', async (columns, options, message) => {
    await expect(decoded(columns, options)).rejects.toThrow(message);
  });
});

test.each([
  ['natural', 'flat'],
  ['paley', 'flat'],
  ['sequency', 'flat'],
  ['sequency', 'separable'],
  ['zigzag', 'flat'],
  ['cake-cutting', 'flat'],
])('the %s order in the %s layout is found', async (order, layout) => {
  const { summary, values } = await decoded([encoded(order, layout)], { order: 'auto' });
  expect(summary).toMatchObject({ order, layout });
  expect(relativeError(values, picture.data)).toBeLessThan(1e-5);
});

test('a wrong order is pointed out, and a right one is not', async () => {
  expect((await decoded([encoded('sequency')])).warnings.join()).toMatch(
    /sequency \(flat\) order gives/,
  );
  expect((await decoded([encoded()])).warnings).toEqual([]);
});

test.each([
  ['walsh', 32, 1],
  ['chrestenson:3', 27, 2],
])(
  'a partial %s frame keeps its coefficients, and beats zero filling',
  async (basis, side, parts) => {
    const blocks = drawPlane(
      { width: side, height: side },
      (x, y) => (x > 4 && y < 19) + 2 * (x > 12 && x < 22 && y > 6),
    );
    const list = encoded('cake-cutting', 'flat', blocks, basis).slice(
      0,
      parts * Math.round(0.3 * side ** 2),
    );
    const columns = transposed(
      chunks(
        list.map((value, k) => (k === 40 ? NaN : value)),
        parts,
      ),
    );
    const options = { basis, order: 'cake-cutting', size: `${side}x${side}` };
    const filled = await decoded(columns, options);
    const plain = await decoded(columns, { ...options, method: 'zero-fill' });
    const again = encoded('cake-cutting', 'flat', { ...blocks, data: filled.values }, basis);
    expect(relativeError(again.slice(0, 40), list.slice(0, 40))).toBeLessThan(1e-5);
    expect(relativeError(filled.values, blocks.data)).toBeLessThan(
      relativeError(plain.values, blocks.data) / 5,
    );
    expect(filled.summary.share).toBeCloseTo(0.3, 2);
    expect(filled.warnings.join()).toMatch(/coefficients were measured/);
  },
);

test('the command reads a file and reports the order that it found', async () => {
  writeFileSync(inScratch('list.csv'), encoded('paley').join('\n'));
  const summary = await resolventJson(
    'decode',
    inScratch('list.csv'),
    '--order',
    'auto',
    '-o',
    inScratch('out.npy'),
  );
  expect(summary).toMatchObject({ order: 'paley', width: 32, height: 32 });
});

test('names a later frame whose missing coefficients were filled in', async () => {
  const list = encoded();
  const gapped = list.map((value, k) => (k === 700 ? NaN : value));
  const { warnings } = await decoded([list, list, gapped, list], { size: '32x32' });
  expect(warnings).toEqual([expect.stringContaining('in frame 3 are taken as missing')]);
});

describe('a partial frame with known noise', () => {
  const errorOf = ({ result }, frame = picture) =>
    relativeError(result.raster.channels[0], frame.data);
  const noisyList = (values, noise) => [
    ...withNoise({ width: values.length, height: 1, data: Float32Array.from(values) }, noise).data,
  ];
  const options = { size: '32x32', order: 'zigzag' };

  test('is not forced through its coefficients, whatever its unit', async () => {
    const list = noisyList(encoded('zigzag').slice(0, 512), 400);
    const error = errorOf(await decoded([list], { ...options, noise: 400 }));
    expect(error).toBeLessThan(0.8 * errorOf(await decoded([list], options)));
    const tiny = await decoded([list.map((value) => 1e-9 * value)], { ...options, noise: 4e-7 });
    expect(errorOf(tiny, { data: picture.data.map((value) => 1e-9 * value) })).toBeCloseTo(
      error,
      4,
    );
  });

  test('is filled about as well as by the prior that suits its scene best', () => {
    const size = { width: 32, height: 32 };
    const codec = Codec.of({ ...size, basis: 'walsh', order: 'zigzag', layout: 'flat' });
    const square = drawPlane(size, (x, y) =>
      Math.max(Math.abs(x - 14), Math.abs(y - 17)) < 9 ? 2 : 0,
    );
    const wave = drawPlane(size, (x, y) => 1.4 * Math.sin(0.5 * x + 0.3 * y));
    for (const frame of [square, wave]) {
      const values = Float32Array.from(
        noisyList(encoded('zigzag', 'flat', frame).slice(0, 512), 16),
      );
      const list = { codec, values, noise: 0.5 };
      const [blend, ...priors] = [
        fillNoisyFrame(codec, values, 16),
        fillWithPatches(list, 0.5),
        fillWithVariation(list),
      ].map(({ data }) => relativeError(data, frame.data));
      expect(Math.max(...priors)).toBeGreaterThan(1.15 * Math.min(...priors));
      expect(blend).toBeLessThan(1.05 * Math.min(...priors));
    }
  });

  test.each([
    ['walsh', 64, 1],
    ['walsh', 2, 4],
    ['chrestenson:3', 9, 9],
    ['raster', 10, 7],
  ])('may be a %s frame of %i × %i', async (basis, width, height) => {
    const frame = drawPlane({ width, height }, (x, y) => 100 + x + y);
    const list = encoded('natural', 'flat', frame, basis).fill(NaN, -2);
    const outcome = await decoded([list], { basis, size: `${width}x${height}`, noise: 0.1 });
    expect(errorOf(outcome, frame)).toBeLessThan(0.02);
  });

  test('a whole frame stays exact, with a warning', async () => {
    const outcome = await decoded([encoded()], { noise: 50 });
    expect(errorOf(outcome)).toBeLessThan(1e-6);
    expect(outcome.warnings).toEqual([expect.stringMatching(/noise has no effect/)]);
  });
});
