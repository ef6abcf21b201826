import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { Random } from '../../main/core/numeric/random';
import { encodePng } from '../../main/formats';
import { bmpFile, npyFile, serFile } from './builders';
import { bench, bytesOf, counting, samplesOf } from './support';

const { open, pixels } = bench();

const planesOf = (samples, stride, kept = stride) =>
  counting(kept).map((channel) => [...samples].filter((_, index) => index % stride === channel));

describe('PNG, JPEG and WebP', () => {
  const random = new Random(5);
  const [width, height] = [21, 13];
  const noise = (channels, top) =>
    counting(width * height * channels).map((index) => (index + top * random.uniform() ** 4) % top);
  const photo = () =>
    sharp(Uint8Array.from(counting(width * height * 3)), { raw: { width, height, channels: 3 } });

  it.each([
    [1, 'grey16', true],
    [3, 'rgb16', false],
    [4, 'rgb16', true],
    [2, 'b-w', false],
    [3, 'srgb', true],
  ] as const)('keeps %i channels of %s from libpng', async (channels, space, progressive) => {
    const data = space.includes('16')
      ? Uint16Array.from(noise(channels, 65536))
      : Uint8Array.from(noise(channels, 256));
    const file = await sharp(data, { raw: { width, height, channels } })
      .toColourspace(space)
      .png({ progressive, adaptiveFiltering: true })
      .toBuffer();
    expect(await pixels(file)).toEqual([planesOf(data, channels, channels < 3 ? 1 : 3)]);
  });

  it('expands a palette of few colours', async () => {
    const file = await photo().png({ colours: 4 }).toBuffer();
    expect(await pixels(file)).toEqual([planesOf(await sharp(file).raw().toBuffer(), 3)]);
  });

  it('notices one changed byte in a PNG', async () => {
    const file = await photo().png().toBuffer();
    file[file.length - 30] ^= 1;
    await expect(open(file)).rejects.toThrow(/sample.dat is damaged: the checksum/);
  });

  it.each([2, 3, 4, 5, 6, 7, 8])('applies EXIF orientation %i', async (orientation) => {
    for (const format of ['jpeg', 'png'] as const) {
      const file = await photo().withMetadata({ orientation }).toFormat(format).toBuffer();
      const upright = await sharp(file, { ignoreIcc: true }).autoOrient().raw().toBuffer();
      expect(await pixels(file)).toEqual([planesOf(upright, 3)]);
    }
  });

  it('reads lossless WebP, and one channel of it on request', async () => {
    const file = await photo().webp({ lossless: true }).toBuffer();
    const planes = planesOf(await photo().raw().toBuffer(), 3);
    expect(await pixels(file)).toEqual([planes]);
    expect(await pixels(file, { channel: 2 })).toEqual([[planes[1]]]);
  });

  it('refuses a cut-off JPEG', async () => {
    const file = await photo().jpeg({ quality: 100 }).toBuffer();
    await expect(open(file.subarray(0, -60))).rejects.toThrow(/sample.dat is cut off or damaged/);
  });

  it('encodes RGBA that libpng reads', async () => {
    const data = Uint8ClampedArray.from(noise(4, 256));
    expect([...(await sharp(encodePng({ width, height, data })).raw().toBuffer())]).toEqual([
      ...data,
    ]);
  });
});

describe('BMP', () => {
  const greys = [0, 0, 0, 0, 9, 9, 9, 0, 200, 200, 200, 0];

  it('reads padded rows from the bottom, or from the top', async () => {
    const data = [1, 2, 3, 0, 4, 5, 6, 0];
    expect(await pixels(bmpFile({ width: 1, height: 2, bits: 24 }, [], data))).toEqual([
      [
        [6, 3],
        [5, 2],
        [4, 1],
      ],
    ]);
    expect(await pixels(bmpFile({ width: 1, height: -2, bits: 24 }, [], data))).toEqual([
      [
        [3, 6],
        [2, 5],
        [1, 4],
      ],
    ]);
  });

  it('gives one channel for a grey palette, and expands runs', async () => {
    expect(await pixels(bmpFile({ width: 3, height: 1, bits: 4 }, greys, [0x21, 0, 0, 0]))).toEqual(
      [[[200, 9, 0]]],
    );
    const runs = [3, 1, 0, 0, 0, 3, 2, 0, 1, 0, 0, 1];
    expect(
      await pixels(bmpFile({ width: 3, height: 2, bits: 8, compression: 1 }, greys, runs)),
    ).toEqual([[[200, 0, 9, 9, 9, 9]]]);
  });

  it('brings 5-6-5 colour to one white', async () => {
    const masks = bytesOf(Uint32Array.of(0xf800, 0x7e0, 0x1f));
    const file = bmpFile(
      { width: 2, height: 1, bits: 16, compression: 3 },
      masks,
      [255, 255, 0, 0xf8],
    );
    expect(await pixels(file)).toEqual([
      [
        [255, 255],
        [255, 0],
        [255, 0],
      ],
    ]);
  });
});

describe('PNM', () => {
  it.each([
    ['P1 3 1 101', [[[0, 1, 0]]]],
    ['P2\n# a remark\n2 1\n4095\n7 4000\n', [[[7, 4000]]]],
    ['P3 1 1 255 1 2 3', [[[1], [2], [3]]]],
    ['P4 2 2 \x80\x40', [[[0, 1, 1, 0]]]],
    ['P5 1 1 65535 \xa4\x10', [[[42000]]]],
    ['P5 1 1 255\n\nP5 1 1 255\n\x20', [[[10]], [[32]]]],
    ['Pf\n1 2\n-1.0\n\0\0\x80\x3f\0\0\0\xc0', [[[-2, 1]]]],
  ])('reads %j', async (content, expected) => {
    expect(await pixels(Buffer.from(content, 'latin1'))).toEqual(expected);
  });
});

describe('SER', () => {
  const ramp = Uint16Array.from(counting(64), (index) => 1000 + 3 * index);
  const deep = (byteOrder, bigEndian) =>
    serFile({ width: 32, height: 1, bits: 16, frames: 2, byteOrder }, bytesOf(ramp, bigEndian));

  it('takes 0 as little-endian, as capture programs do', async () => {
    expect((await pixels(deep(0, false))).flat(2)).toEqual([...ramp]);
    expect((await pixels(deep(1, true))).flat(2)).toEqual([...ramp]);
    expect((await open(deep(0, false))).warnings).toEqual([]);
  });

  it('points to the override for a file that follows the specification', async () => {
    expect((await open(deep(1, false))).warnings).toEqual([
      expect.stringContaining('--byte-order little'),
    ]);
    expect((await pixels(deep(1, false), { byteOrder: 'little' })).flat(2)).toEqual([...ramp]);
  });

  it.each(['INDI-RECORDER\0', '\0'.repeat(14)])(
    'is known by its fields when signed %j',
    async (signature) => {
      const file = serFile({ width: 2, height: 1, bits: 16 }, bytesOf(Uint16Array.of(49, 50)));
      file.write(signature);
      expect(await pixels(file)).toEqual([[[49, 50]]]);
    },
  );

  it('reorders BGR', async () => {
    expect(await pixels(serFile({ colour: 101, width: 1, height: 1 }, Buffer.of(1, 2, 3)))).toEqual(
      [[[3], [2], [1]]],
    );
  });

  it.each(['RGGB', 'GRBG', 'GBRG', 'BGGR'].map((pattern, index) => [pattern, 8 + index]))(
    'recovers a plain colour from %s',
    async (pattern, colour) => {
      const levels = { R: 200, G: 100, B: 30 };
      const mosaic = counting(16).map(
        (index) => levels[pattern[2 * ((index >> 2) % 2) + (index % 2)]],
      );
      const expected = Object.values(levels).map((level) => new Array(16).fill(level));
      expect(await pixels(serFile({ colour, width: 4, height: 4 }, Buffer.from(mosaic)))).toEqual([
        expected,
      ]);
    },
  );

  it('refuses missing frames, and recovers those of an interrupted capture', async () => {
    const file = (frames) => serFile({ width: 2, height: 1, frames }, Buffer.of(1, 2, 3, 4, 5));
    await expect(open(file(3))).rejects.toThrow(/2 of its 3 frames/);
    expect(await pixels(file(0))).toEqual([[[1, 2]], [[3, 4]]]);
  });
});

describe('NPY', () => {
  it('reads every shape alike in either order and endianness', async () => {
    const side = fc.integer({ min: 4, max: 7 });
    const shapes = fc.tuple(fc.constantFrom(1, 2, 5), side, side, fc.constantFrom(1, 3));
    await fc.assert(
      fc.asyncProperty(
        shapes,
        fc.boolean(),
        fc.boolean(),
        async (sides, columnMajor, bigEndian) => {
          const [frames, rows, columns, channels] = sides;
          const data = new Int16Array(frames * rows * columns * channels);
          const expected = counting(frames).map((frame) =>
            counting(channels).map((channel) =>
              counting(rows * columns).map((pixel) => {
                const [row, column] = [Math.floor(pixel / columns), pixel % columns];
                const place = columnMajor
                  ? frame + frames * (row + rows * (column + columns * channel))
                  : channel + channels * (pixel + rows * columns * frame);
                return (data[place] = 1000 * frame - 300 * channel + pixel);
              }),
            ),
          );
          const shape = sides.filter((length) => length > 1);
          const file = npyFile(
            bigEndian ? '>i2' : '<i2',
            shape,
            bytesOf(data, bigEndian),
            columnMajor,
          );
          expect(await pixels(file)).toEqual(expected);
        },
      ),
    );
  });

  it('reads two columns as a spectrum, an image or a table, as asked', async () => {
    const file = npyFile('<f8', [3, 2], bytesOf(Float64Array.from(counting(6))));
    expect(await open(file)).toMatchObject({
      x: Float64Array.of(0, 2, 4),
      y: Float64Array.of(1, 3, 5),
    });
    expect(await samplesOf(await open(file, { interpretation: 'frames' }))).toEqual([
      [counting(6)],
    ]);
    expect((await open(file, { interpretation: 'table' })).columns).toEqual([
      Float64Array.of(0, 2, 4),
      Float64Array.of(1, 3, 5),
    ]);
  });

  it('reads a list on a sample axis, and complex values as re and im', async () => {
    const data = bytesOf(Float32Array.of(5, 6, 7, 8));
    expect(await open(npyFile('<f4', [4], data))).toMatchObject({
      x: Float64Array.of(0, 1, 2, 3),
      y: Float64Array.of(5, 6, 7, 8),
    });
    expect(await open(npyFile('<c8', [2], data), { interpretation: 'table' })).toMatchObject({
      names: ['re', 'im'],
      columns: [Float64Array.of(5, 7), Float64Array.of(6, 8)],
    });
  });

  it('warns of integers that double precision rounds, and refuses pickled objects', async () => {
    const long = npyFile('<i8', [2], bytesOf(BigInt64Array.of(1n, 2n ** 60n + 1n)));
    expect((await open(long)).warnings).toEqual([expect.stringContaining('2^53')]);
    await expect(open(npyFile('|O', [1], Buffer.alloc(8)))).rejects.toThrow(/type "\|O"/);
  });
});
