import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { buf as crc32 } from 'crc-32';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { InputError } from '../../main/core/input-error';
import { Random } from '../../main/core/numeric/random';
import {
  bmpFile,
  fitsImage,
  greyPage,
  jcampFile,
  npyFile,
  riceCode,
  serFile,
  stkFile,
  tiffFile,
  tiledFits,
} from './builders';
import * as containers from './container-builders';
import { floats } from './fields';
import * as made from './instrument-builders';
import { bench, bytesOf, counting, imageOf } from './support';

const { at, open, write } = bench();

/** For a longer search, set FUZZ_ROUNDS. */
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 100);
const EXTREMES = [0, 1, 2, 0x7f, 0x80, 0xff];
const WORDS = ['-1', '0', '1e9', '99999999999', '9000', '0.5', ',', '"', '\n', ' ', 'NaN', '#'];

const values = counting(48);
const photo = () => sharp(Buffer.from(values), { raw: { width: 4, height: 4, channels: 3 } });
const exported = async (name, dataset) => readFileSync((await write(name, dataset)).file);
const line = {
  x: Float64Array.from(values),
  y: Float64Array.from(values),
  xAxis: { label: 'x' },
  yAxis: { label: 'y' },
};
const packedPage = (tags, block) => tiffFile([{ ...greyPage(4, values, tags), blocks: [block] }]);

const SEEDS = {
  'ImageJ TIFF': () =>
    tiffFile(
      [0, 1].map(() =>
        greyPage(6, values, { 270: 'ImageJ=1\nimages=2\nchannels=2\nunit=um', 282: [2, 1] }),
      ),
    ),
  'OME palette TIFF': () =>
    tiffFile([
      greyPage(2, [0, 1], {
        262: 3,
        320: counting(6),
        270: '<OME><Image><Pixels SizeC="2" SizeZ="1"><TiffData IFD="0" PlaneCount="2"/></Pixels></Image></OME>',
      }),
    ]),
  'MetaMorph STK': () => stkFile(),
  'tiled LZW BigTIFF': () =>
    photo()
      .tiff({ compression: 'lzw', bigtiff: true, tile: true, tileWidth: 16, tileHeight: 16 })
      .toBuffer(),
  'PackBits TIFF': () => photo().tiff({ compression: 'packbits' }).toBuffer(),
  'predicted TIFF': () =>
    packedPage({ 257: 3, 258: 32, 259: 8, 317: 3, 339: 3 }, deflateSync(Buffer.from(values))),
  'Zstandard TIFF': () => packedPage({ 259: 50000 }, Buffer.from('28b52ffd203083010007', 'hex')),
  'FITS cube': () =>
    fitsImage(16, [4, 4, 3], Int16Array.from(values), { BZERO: 5, BLANK: 3, CDELT1: 2 }),
  'Rice FITS': () =>
    tiledFits([48, 2], [riceCode(values, 1), riceCode(values, 14)], { ZTILE1: 48 }),
  'dithered FITS': () =>
    tiledFits([48, 1], [gzipSync(bytesOf(Int32Array.from(values)))], {
      ZCMPTYPE: 'GZIP_2',
      ZBITPIX: -32,
      ZSCALE: 2,
      ZQUANTIZ: 'SUBTRACTIVE_DITHER_2',
      ZDITHER0: 9,
    }),
  'FITS table': () => exported('seed.fits', { kind: 'spectrum', ...line, metadata: {} }),
  'column-major NPY': () => npyFile('>u1', [2, 2, 4, 3], Buffer.from(values), true),
  'complex NPY': () => npyFile('<c8', [3, 2], Buffer.from(values)),
  'annotated NPY': () => exported('seed.npy', imageOf(2, [Float32Array.of(1, 2)])),
  'interlaced PNG': () =>
    photo().withMetadata({ orientation: 6 }).png({ progressive: true }).toBuffer(),
  'palette PNG': () => photo().png({ colours: 4 }).toBuffer(),
  'annotated JPEG': () => exported('seed.jpg', imageOf(8, [Uint8Array.from(values)])),
  'Bayer SER': () =>
    serFile({ colour: 8, width: 4, height: 3, bits: 12, frames: 2 }, Buffer.from(values)),
  'run-length BMP': () =>
    bmpFile(
      { width: 3, height: 2, bits: 4, compression: 2 },
      counting(12),
      [3, 1, 0, 0, 0, 3, 0x21, 0, 0, 1],
    ),
  'masked BMP': () =>
    bmpFile(
      { width: 4, height: 3, bits: 32, compression: 3 },
      bytesOf(Uint32Array.of(0xff00, 0xf0, 0xf)),
      values,
    ),
  'binary PNM': () => Buffer.concat([Buffer.from('P6\n# a\n4 2\n65535\n'), Buffer.from(values)]),
  'text PNM': () => 'P2 3 2 15 1 2 3 4 5 6',
  table: () => 'Gain: 2\n"Wave";Dark;Signal\n[nm];;[%]\n1,5;2;3\n2,5;;4e-1\n3,5;1;-2\nEnd',
  matrix: () => ',0,1\n0,1.5,2\n1,3,4\n',
  'packed JCAMP-DX': () => jcampFile('##XYDATA=(X++(Y..Y))\n100A0J0T%T\n104C0m5J0Uj5\n109@'),
  'FITS spectrum': () =>
    fitsImage(8, [48, 1], Uint8Array.from(values), { CTYPE1: 'WAVE-LOG', CRVAL1: 5, PC1_1: 2 }),
  'FITS set': async () => exported('seed.fits', await open(made.lightFieldFile())),
  'CSV set': async () => exported('seed.csv', await open(made.lightFieldFile())),
  'WinSpec SPE': () => made.winSpecFile({ width: 24, frames: 2, polynomial: [500, 2] }, values),
  'LightField SPE': made.lightFieldFile,
  SIF: () =>
    made.sifFile(
      { tracks: ['1 2 2 1 2 1', '1 4 2 3 2 1'], frames: 2, polynomial: '4 2 0 0' },
      counting(8),
    ),
  SPC: () =>
    made.spcFile(
      { flags: 0xd4, points: 0 },
      [1, 2].map((z) => ({ z, points: 2, data: floats([1, 2, 3, 4]) })),
    ),
  'old SPC': () => made.oldSpcFile([1, 2, 3]),
  WDF: () =>
    made.wdfFile(
      [3, 2],
      [
        [1, 2],
        [3, 4],
      ],
    ),
  MAT: () =>
    containers.matFile([
      containers.matStruct('s', {
        a: containers.matCell('', [containers.matArray('', [2, 3, 2], counting(12))]),
      }),
    ]),
  'compressed MAT': () =>
    containers.matFile([containers.matArray('z', [2, 1], [1, 2], [3, 4])], true),
  NPZ: () => containers.zipFile({ 'a.npy': npyFile('|u1', [2, 4, 6], Buffer.from(values)) }),
  workbook: () =>
    containers.zipFile(
      containers.workbookParts({ a: '<row><c r="A1"><v>1</v></c><c><v>2</v></c></row>' }),
      false,
    ),
  HDF5: async () =>
    readFileSync(
      await containers.hdf5File(at('seed.h5'), {
        'g/a': { data: Int16Array.from(values), shape: [2, 4, 6] },
      }),
    ),
  'paletted AVI': () =>
    containers.aviFile({ width: 2, height: 1, palette: counting(8) }, [
      [0, 1],
      [1, 0],
    ]),
  'Motion JPEG AVI': async () =>
    containers.aviFile({ code: 'MJPG', width: 4, height: 4 }, [await photo().jpeg().toBuffer()]),
  'paired JCAMP-DX': () => jcampFile('##XYPOINTS=(XY..XY)\n1.5, 2; 2.5, 3', '##NPOINTS=2'),
};

function mutate(original, random) {
  const below = (limit) => Math.floor(limit * random.uniform());
  const pick = (items) => items[below(items.length)];
  const bytes = Buffer.from(original);
  // Padding is passed over, so that most changes meet something that matters.
  const busy = counting(bytes.length).filter(
    (index) => bytes[index] !== 32 && (bytes[index] || bytes[index - 1] || bytes[index - 3]),
  );
  const place = pick(busy) ?? 0;
  const kind = below(8);
  if (kind === 0) return bytes.subarray(0, place);
  if (kind === 1)
    return Buffer.concat([
      bytes.subarray(0, place),
      Buffer.from(pick(WORDS)),
      bytes.subarray(place + 1),
    ]);
  if (kind <= 3)
    bytes.write(
      pick(WORDS),
      pick(busy.filter((index) => bytes[index] >= 48 && bytes[index] <= 57)) ?? 0,
    );
  else
    bytes[place] = [pick(EXTREMES), below(20), below(256), bytes[place] ^ (1 << below(8))][
      kind - 4
    ];
  return bytes;
}

/** Without this, checksums would stop every change to a PNG before it reached the decoder. */
function withChecksums(bytes) {
  for (let start = 8; start + 12 <= bytes.length;) {
    const end = start + 8 + bytes.readUInt32BE(start);
    if (end + 4 <= bytes.length) bytes.writeInt32BE(crc32(bytes.subarray(start + 4, end)), end);
    start = end + 4;
  }
  return bytes;
}

async function readWhole(content) {
  const dataset = await open(content);
  const frameCount = dataset.kind === 'series' ? Math.min(dataset.frameCount, 3) : 0;
  const rasters = await Promise.all(counting(frameCount).map((index) => dataset.frame(index)));
  for (const { width, height, channels } of dataset.raster ? [dataset.raster] : rasters) {
    expect([1, 3]).toContain(channels.length);
    for (const channel of channels) expect(channel.length).toBe(width * height);
  }
  if (dataset.kind === 'spectrum') expect(dataset.y.length).toBe(dataset.x.length);
}

it.each(Object.keys(SEEDS))(
  'a damaged %s is read or refused in one line, and nothing worse',
  async (name) => {
    const seed = Buffer.from(await SEEDS[name]());
    await readWhole(seed);
    const random = new Random(seed.length);
    let refusals = 0;
    for (let round = 0; round < ROUNDS; round++) {
      let content = mutate(seed, random);
      while (random.uniform() < 0.4) content = mutate(content, random);
      await readWhole(name.includes('PNG') ? withChecksums(content) : content).catch((error) => {
        if (!(error instanceof InputError)) throw new Error(`Round ${round}: ${error.stack}`);
        expect(error.message).toMatch(/^sample\.dat [^\n]{10,300}\.$/);
        refusals++;
      });
    }
    expect(refusals).toBeGreaterThan(0);
  },
);
