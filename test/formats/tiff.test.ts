import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { Random } from '../../main/core/numeric/random';
import { encodeTiff } from '../../main/formats/tiff/write';
import { greyPage, packBits, stkFile, tiffFile } from './builders';
import { bench, bytesOf, counting, imageOf, samplesOf } from './support';

const { open, pixels, write, read } = bench();

describe.each([false, true])('samples, big-endian %s', (bigEndian) => {
  const row = (tags, bytes) =>
    pixels(tiffFile([{ tags: { 256: 3, 257: 1, ...tags }, blocks: [bytes] }], { bigEndian }));

  it.each([
    [Int8Array.of(-128, 0, 127), 2],
    [Uint16Array.of(0, 42000, 65535), 1],
    [Int16Array.of(-32768, -5, 7), 2],
    [Uint32Array.of(1, 2 ** 31, 2 ** 32 - 1), 1],
    [BigInt64Array.of(-5n, 0n, 2n ** 52n), 2],
    [Float32Array.of(-1.5, NaN, 3e9), 3],
    [Float64Array.of(Math.PI, -1e300, 0), 3],
  ])('keeps %o', async (samples, format) => {
    const tags = { 258: 8 * samples.BYTES_PER_ELEMENT, 339: format };
    expect(await row(tags, bytesOf(samples, bigEndian))).toEqual([[[...samples].map(Number)]]);
  });

  it('widens half floats', async () => {
    const halves = bytesOf(Uint16Array.of(0x3c00, 0xc100, 1), bigEndian);
    expect(await row({ 258: 16, 339: 3 }, halves)).toEqual([[[1, -2.5, 2 ** -24]]]);
  });

  it.each([1, 4, 10, 12, 14])('unpacks %i bits', async (bits) => {
    const values = [2 ** bits - 1, 0, 1];
    const packed = packBits(values.map((value) => value.toString(2).padStart(bits, '0')).join(''));
    expect(await row({ 258: bits }, packed)).toEqual([[values]]);
  });

  it('sums the differences of predictor 2, with wrap-round', async () => {
    const differences = deflateSync(bytesOf(Uint16Array.of(65000, 1000, 65535), bigEndian));
    expect(await row({ 258: 16, 259: 8, 317: 2 }, differences)).toEqual([[[65000, 464, 463]]]);
  });

  it('undoes the floating-point predictor', async () => {
    const values = Float32Array.of(1.25, -7e5, 0.1);
    const bytes = bytesOf(values, true);
    const sorted = counting(12).map((index) => bytes[4 * (index % 3) + Math.floor(index / 3)]);
    const differences = Buffer.from(sorted.map((byte, index) => byte - (sorted[index - 1] ?? 0)));
    expect(await row({ 258: 32, 339: 3, 259: 8, 317: 3 }, deflateSync(differences))).toEqual([
      [[...values]],
    ]);
  });
});

describe('files written by libtiff', () => {
  const random = new Random(3);
  const raw = { width: 150, height: 70, channels: 3 } as const;
  const data = Buffer.from(
    counting(150 * 70 * 3).map((index) => (index % 900 < 300 ? 9 : 256 * random.uniform())),
  );
  const channels = [0, 1, 2].map((channel) => [
    ...data.filter((_, index) => index % 3 === channel),
  ]);

  it.each([
    { compression: 'lzw', predictor: 'none' },
    { compression: 'lzw', predictor: 'horizontal', bigtiff: true },
    { compression: 'packbits' },
    { compression: 'deflate', tile: true, tileWidth: 32, tileHeight: 48 },
    { compression: 'lzw', tile: true, tileWidth: 32, tileHeight: 32, pyramid: true },
  ] as const)('reads %o exactly', async (options) => {
    expect(await pixels(await sharp(data, { raw }).tiff(options).toBuffer())).toEqual([channels]);
  });

  it('reads JPEG compression as libtiff does', async () => {
    const file = await sharp(data, { raw }).tiff({ compression: 'jpeg' }).toBuffer();
    const [[red]] = await pixels(file);
    expect(red).toEqual([...(await sharp(file).extractChannel(0).raw().toBuffer())]);
  });
});

describe('layout', () => {
  it('reads a Zstandard strip', async () => {
    // A frame with one block, which repeats the byte 7 four times.
    const frame = Buffer.from('28b52ffd200423000007', 'hex');
    const page = { ...greyPage(2, counting(4), { 259: 50000 }), blocks: [frame] };
    expect(await pixels(tiffFile([page]))).toEqual([[[7, 7, 7, 7]]]);
  });

  it('joins separate planes and drops alpha', async () => {
    const tags = { 256: 2, 257: 1, 258: [8, 8, 8, 8], 262: 2, 277: 4, 284: 2, 338: 2 };
    const blocks = [
      [1, 2],
      [3, 4],
      [5, 6],
      [0, 9],
    ].map((plane) => Buffer.from(plane));
    expect(await pixels(tiffFile([{ tags, blocks }]))).toEqual([
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    ]);
  });

  it('inverts min-is-white, expands a palette and turns a page upright', async () => {
    const one = (page) => pixels(tiffFile([page]));
    expect(await one(greyPage(2, [0, 200], { 262: 0 }))).toEqual([[[255, 55]]]);
    const map = [0, 65535, 257, 514, 771, 0];
    expect(await one(greyPage(2, [1, 0], { 262: 3, 320: map }))).toEqual([
      [
        [255, 0],
        [2, 1],
        [0, 3],
      ],
    ]);
    expect(await one(greyPage(3, counting(6), { 274: 6 }))).toEqual([[[3, 0, 4, 1, 5, 2]]]);
  });

  it('refuses YCbCr without JPEG, which would pass for RGB', async () => {
    const page = greyPage(1, [1, 2, 3], { 257: 1, 262: 6, 277: 3 });
    await expect(open(tiffFile([page]))).rejects.toThrow(/sample.dat has .* colour space 6/);
  });

  it('names a page of another size, and reads the rest on request', async () => {
    const file = tiffFile([greyPage(1, [1]), greyPage(2, [2, 3]), greyPage(2, [4, 5])]);
    await expect(open(file)).rejects.toThrow(/2 × 1 grey uint8 in frame 2/);
    expect(await pixels(file, { select: '2-' })).toEqual([[[2, 3]], [[4, 5]]]);
  });
});

describe('stacks', () => {
  const stack = (tags) =>
    tiffFile(counting(6).map((page) => greyPage(1, [page], page ? {} : tags)));

  it('offers the channels of an ImageJ stack, and keeps its pixel size', async () => {
    const file = stack({ 270: 'ImageJ=1.54\nimages=6\nchannels=2\nunit=\\u00B5m\n', 282: [4, 1] });
    const whole = await open(file);
    expect(whole).toMatchObject({
      frameCount: 6,
      metadata: { pixelSize: { value: 0.25, unit: 'µm' } },
    });
    expect(whole.warnings).toEqual([expect.stringMatching(/2 channels.*--channel/)]);
    expect((await pixels(file, { channel: 2 })).flat(2)).toEqual([1, 3, 5]);
    await expect(open(file, { channel: 3 })).rejects.toThrow(/has 2 channels/);
  });

  it('follows the dimension order of an OME stack', async () => {
    const file = stack({
      270: '<OME><Image><Pixels DimensionOrder="XYZCT" SizeZ="3" SizeC="2" SizeT="1"/></Image></OME>',
    });
    expect((await pixels(file, { channel: 2 })).flat(2)).toEqual([3, 4, 5]);
  });

  const ome = (...images) =>
    stack({
      270: `<?xml version="1.0"?><!-- <Pixels SizeC="9"> --><o:OME xmlns:o="ome" UUID="a">${images
        .map(([sizes, data]) => `<o:Image><o:Pixels ${sizes}>${data}</o:Pixels></o:Image>`)
        .join('')}</o:OME>`,
    });

  it('takes a channel from each image of an OME file, whatever their sizes and orders', async () => {
    const file = ome(
      ['DimensionOrder="XYZCT" SizeZ="2" SizeC="2"', '<o:TiffData IFD="2" PlaneCount="4"/>'],
      ['SizeC="2" PhysicalSizeX="3"', '<o:TiffData IFD="0" FirstC="1"/><o:TiffData IFD="1"/>'],
    );
    expect((await pixels(file, { channel: 1 })).flat(2)).toEqual([1, 2, 3]);
    expect((await pixels(file, { channel: 2 })).flat(2)).toEqual([0, 4, 5]);
    expect((await open(file, { select: '1' })).metadata.pixelSize.value).toBe(3);
  });

  it('leaves out the planes that lie in other files of an OME set', async () => {
    const data = (channel, uuid) =>
      `<o:TiffData FirstC="${channel}" PlaneCount="6"><o:UUID>${uuid}</o:UUID></o:TiffData>`;
    const file = ome(['DimensionOrder="XYZCT" SizeZ="6" SizeC="2"', data(0, 'b') + data(1, 'a')]);
    expect((await pixels(file, { channel: 2 })).flat(2)).toEqual(counting(6));
    await expect(open(file, { channel: 1 })).rejects.toThrow(/no pages of channel 1/);
  });

  it('reads both sides of an OME pixel, and warns of a description that is not XML', async () => {
    const sides =
      'PhysicalSizeX="2" PhysicalSizeXUnit="&#xC5;" PhysicalSizeY="0.5" PhysicalSizeYUnit="nm"';
    const { metadata } = await open(ome([sides, '']));
    expect(metadata.pixelSize).toEqual({ value: 2, height: expect.closeTo(5, 12), unit: 'Å' });
    expect((await open(stack({ 270: '<OME ><Image>' }))).warnings).toEqual([
      expect.stringContaining('not valid XML'),
    ]);
  });

  it.each([{ 262: 0 }, { 262: 3, 320: counting(24).reverse() }])(
    'gives the stored values under an ImageJ lookup table (%#)',
    async (table) => {
      const pages = [{ 270: 'ImageJ=1.54\nimages=2\n' }, {}].map((tags) =>
        greyPage(1, [7], { ...table, ...tags }),
      );
      expect(await pixels(tiffFile(pages))).toEqual([[[7]], [[7]]]);
    },
  );

  it("undoes ImageJ's rounding of the resolution", async () => {
    const tags = { 270: 'ImageJ=1\nunit=micron\n', 282: [1538461, 1e6], 283: [7, 3] };
    const { metadata } = await open(tiffFile([greyPage(1, [1], tags)]));
    expect(metadata.pixelSize).toEqual({ value: 0.65, height: 3 / 7, unit: 'µm' });
  });

  it('reads every plane of a MetaMorph stack, with its calibration', async () => {
    expect(await pixels(stkFile())).toEqual([[[1, 2]], [[3, 4]]]);
    expect((await open(stkFile())).metadata).toMatchObject({
      pixelSize: { value: 0.25, height: 0.5, unit: 'µm' },
      notes: { Exposure: '200 ms' },
    });
  });

  it('refuses camera raw, and never takes its thumbnail', async () => {
    const main = tiffFile([greyPage(2, counting(4))]);
    const below = main.readUInt32LE(4);
    const file = tiffFile([greyPage(2, counting(4)), greyPage(1, [9], { 254: 1, 330: below })]);
    file.writeUInt32LE(file.readUInt32LE(main.length - 4), 4);
    await expect(open(file)).rejects.toThrow(/is camera raw/);
    await expect(open(tiffFile([greyPage(1, [1], { 262: 32803 })]))).rejects.toThrow(/camera raw/);
  });

  it("reads ImageJ's frames that have no directories, and notices missing pages", async () => {
    const page = greyPage(1, [5, 6, 7], { 257: 1, 270: 'ImageJ=1\nimages=3\n', 279: 1 });
    expect((await pixels(tiffFile([page]))).flat(2)).toEqual([5, 6, 7]);
    await expect(open(stack({ 270: 'ImageJ=1\nimages=9\n' }))).rejects.toThrow(/6 of its 9/);
  });
});

describe('writing', () => {
  it.each([
    { value: 0.1, height: 0.25, unit: 'µm' },
    { value: Math.PI / 1e4, height: 1234.56789, unit: 'Å' },
  ])('states a pixel of %o where other programs look for it', async (pixelSize) => {
    const { file } = await write('sized.tif', imageOf(1, [Uint8Array.of(1)], { pixelSize }));
    const unannotated = readFileSync(file, 'latin1').replace('urn:resolvent', 'urn:elsewhere');
    const found = (await open(Buffer.from(unannotated, 'latin1'))).metadata.pixelSize;
    expect(found.unit).toBe(pixelSize.unit);
    expect(found.value / pixelSize.value).toBeCloseTo(1, 13);
    expect(found.height / pixelSize.height).toBeCloseTo(1, 13);
  });

  it('gives 16-bit values that libtiff reads', async () => {
    const values = Uint16Array.of(0, 42000, 65535, 1, 2, 3);
    const { file } = await write('counts.tif', imageOf(3, [values]));
    const decoded = await sharp(file).toColourspace('grey16').raw({ depth: 'ushort' }).toBuffer();
    expect(decoded).toEqual(bytesOf(values));
  });

  it('turns to BigTIFF past the classic size', async () => {
    const frames = [1, 4].map(
      (first) => imageOf(3, [Uint8Array.of(first, first + 1, first + 2)]).raster,
    );
    const chunks = [];
    for await (const chunk of encodeTiff(seriesOf(frames), { name: 'big.tif', warn: () => 0 }, 100))
      chunks.push(chunk);
    const file = Buffer.concat(chunks);
    expect(file[2]).toBe(43);
    expect([...(await sharp(file, { page: 1 }).extractChannel(0).raw().toBuffer())]).toEqual([
      4, 5, 6,
    ]);
    expect(await pixels(file)).toEqual([[[1, 2, 3]], [[4, 5, 6]]]);
  });

  it('rounds a floating-point result to 16 bits on request', async () => {
    const result = imageOf(2, [Float32Array.of(10.4, 3000.6)], { sourceType: 'uint16' });
    const { file } = await write('depth.tif', result, { depth: 16 });
    expect(await samplesOf(await read(file))).toEqual([[[10, 3001]]]);
  });
});
