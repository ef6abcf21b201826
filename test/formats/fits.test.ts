import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { axesOf, EMPTY_PRIMARY, fitsImage, fitsUnit, riceCode, tiledFits } from './builders';
import { bench, bytesOf, counting, imageOf, samplesOf } from './support';

const { open, pixels, write, read } = bench();

it.each([
  [8, Uint8Array.of(0, 255), {}, [0, 255]],
  [8, Uint8Array.of(0, 255), { BZERO: -128 }, [-128, 127]],
  [16, Int16Array.of(-32768, 9232), { BZERO: 32768 }, [0, 42000]],
  [16, Int16Array.of(-1, 4), { BLANK: -1, BZERO: 10, BSCALE: 0.5 }, [NaN, 12]],
  [32, Int32Array.of(-(2 ** 31), 2 ** 31 - 1), { BZERO: 2 ** 31 }, [0, 2 ** 32 - 1]],
  [64, BigInt64Array.of(-3n, 2n ** 40n), {}, [-3, 2 ** 40]],
  [64, BigInt64Array.of(1n - 2n ** 63n, 7n - 2n ** 63n), { BZERO: 2n ** 63n }, [1, 7]],
  [-32, Float32Array.of(NaN, -0.25), {}, [NaN, -0.25]],
  [-64, Float64Array.of(1e-300, 3), { BSCALE: 2 }, [2e-300, 6]],
])('gives the true values of BITPIX %i (%#)', async (depth, stored, cards, values) => {
  expect(await pixels(fitsImage(depth, [2, 1], stored, cards))).toEqual([[values]]);
});

it('puts the top row first, and takes the planes of a cube as frames', async () => {
  const cube = (cards) => pixels(fitsImage(8, [1, 2, 3], Uint8Array.from(counting(6)), cards));
  expect(await cube({})).toEqual([[[1, 0]], [[3, 2]], [[5, 4]]]);
  expect(await cube({ ROWORDER: 'TOP-DOWN' })).toEqual([[[0, 1]], [[2, 3]], [[4, 5]]]);
});

it('takes like extensions as frames, and says which it left out', async () => {
  const extension = (EXTNAME, samples) =>
    fitsUnit(
      { XTENSION: 'IMAGE', BITPIX: 8, ...axesOf([samples.length, 1]), EXTNAME },
      Buffer.from(samples),
    );
  const series = await open(
    Buffer.concat([
      EMPTY_PRIMARY,
      extension('SCI', [1, 2]),
      extension('THUMB', [9]),
      extension('SCI', [3, 4]),
    ]),
  );
  expect(await samplesOf(series)).toEqual([[[1, 2]], [[3, 4]]]);
  expect(series.warnings).toEqual([expect.stringContaining('THUMB (1 × 1)')]);
});

it('keeps the pixel size, the unit and a stated saturation', async () => {
  const metadataOf = async (cards) =>
    (await open(fitsImage(8, [1, 1], Uint8Array.of(1), cards))).metadata;
  expect(
    await metadataOf({ CTYPE1: 'RA---TAN', CDELT1: -0.5, BUNIT: 'adu', SATURATE: 200 }),
  ).toMatchObject({
    pixelSize: { value: 1800, unit: 'arcsec' },
    valueUnit: 'adu',
    saturation: 200,
  });
  expect((await metadataOf({})).saturation).toBeUndefined();
});

it('reads one axis as a spectrum', async () => {
  const cards = { CRVAL1: 500, CRPIX1: 2, CDELT1: 0.5, CUNIT1: 'nm' };
  const { x, y, xAxis } = await open(fitsImage(16, [3], Int16Array.of(7, 8, 9), cards));
  expect([[...x], [...y], xAxis.unit]).toEqual([[499.5, 500, 500.5], [7, 8, 9], 'nm']);
});

it('expands Rice-coded tiles', async () => {
  const rows = fc.int16Array({ minLength: 1, maxLength: 80 });
  await fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 6, max: 14 }), async (values, split) => {
      const flat = new Array(values.length).fill(-9);
      const file = tiledFits(
        [values.length, 2],
        [riceCode(flat, -1), riceCode([...values], split)],
        {},
      );
      expect(await pixels(file)).toEqual([[[...values, ...flat]]]);
    }),
  );
});

it('places gzipped tiles that do not divide the image', async () => {
  const tiles = [
    [1, 2, 4, 5],
    [3, 6],
  ].map((tile) => gzipSync(bytesOf(Int16Array.from(tile), true)));
  const file = tiledFits([3, 2], tiles, { ZCMPTYPE: 'GZIP_1', ZTILE1: 2, ZTILE2: 2 });
  expect(await pixels(file)).toEqual([[[4, 5, 6, 1, 2, 3]]]);
});

it('takes the prescribed dither off quantised values', async () => {
  const tile = gzipSync(bytesOf(Int32Array.of(10, -7, 20), true));
  const cards = {
    ZCMPTYPE: 'GZIP_1',
    ZBITPIX: -64,
    ZSCALE: 2,
    ZZERO: 1,
    ZBLANK: -7,
    ZQUANTIZ: 'SUBTRACTIVE_DITHER_1',
    ZDITHER0: 1,
  };
  const [[values]] = await pixels(tiledFits([3, 1], [tile], cards));
  const dithered = (stored, seed) =>
    expect.closeTo((stored - seed / (2 ** 31 - 1) + 0.5) * 2 + 1, 6);
  expect(values).toEqual([dithered(10, 16807), NaN, dithered(20, 1622650073)]);
});

it('writes the bottom row first and says so', async () => {
  const { file } = await write('rows.fits', imageOf(1, [Uint16Array.of(1, 65535)]));
  const bytes = readFileSync(file);
  expect(bytes.toString('latin1', 0, 2880)).toMatch(/BZERO {3}= +32768 .*ROWORDER= 'BOTTOM-UP'/);
  expect([bytes.length, bytes.readInt16BE(2880), bytes.readInt16BE(2882)]).toEqual([
    5760, 32767, -32767,
  ]);
});

it('keeps the units of a scaled export, through BSCALE and BZERO', async () => {
  const { file } = await write('scaled.fits', imageOf(3, [Float32Array.of(-1, 0.3, 2)]), {
    depth: 16,
  });
  expect((await samplesOf(await read(file))).flat(2)).toEqual(
    [-1, 0.3, 2].map((value) => expect.closeTo(value, 4)),
  );
});
