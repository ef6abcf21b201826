import sharp from 'sharp';
import { expect, it } from 'vitest';
import { aviFile } from './container-builders';
import { bench, samplesOf } from './support';

const { open, pixels } = bench();

it.each([
  ['grey', { code: 'Y800' }, [1, 2], [[1, 2]]],
  ['padded grey', { code: 'GREY' }, [1, 0, 0, 0, 2, 0, 0, 0], [[1, 2]]],
  ['16-bit grey', { code: 'Y16 ', bits: 16 }, [1, 1, 2, 0], [[257, 2]]],
  ['a grey palette', { palette: [9, 9, 9, 0, 7, 7, 7, 0] }, [0, 0, 0, 0, 1, 0, 0, 0], [[7, 9]]],
  [
    'BGR',
    { bits: 24 },
    [1, 2, 3, 0, 4, 5, 6, 0],
    [
      [6, 3],
      [5, 2],
      [4, 1],
    ],
  ],
  [
    'BGRA from the top',
    { bits: 32, height: -2 },
    [1, 2, 3, 0, 4, 5, 6, 0],
    [
      [3, 6],
      [2, 5],
      [1, 4],
    ],
  ],
  [
    'RGBA',
    { code: 'RGBA', bits: 32 },
    [1, 2, 3, 0, 4, 5, 6, 0],
    [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  ],
  [
    'packed luma and chroma',
    { code: 'UYVY' },
    [128, 235, 128, 0, 90, 81, 240, 0],
    [
      [255, 254],
      [255, 0],
      [255, 0],
    ],
  ],
  [
    'planar luma and chroma',
    { code: 'YV12' },
    [41, 41, 110, 240],
    [
      [0, 0],
      [0, 0],
      [255, 255],
    ],
  ],
])('reads %s, in every part of a long file', async (_, format, frame, channels) => {
  expect(await pixels(aviFile({ width: 1, height: 2, ...format }, [frame, frame]))).toEqual([
    channels,
    channels,
  ]);
});

it('reads Motion JPEG whose frames have no Huffman tables', async () => {
  const raw = { width: 8, height: 8, channels: 1 } as const;
  const jpeg = await sharp(Buffer.alloc(64, 90), { raw })
    .toColourspace('b-w')
    .jpeg({ optimiseCoding: false })
    .toBuffer();
  const bare = Buffer.concat([
    jpeg.subarray(0, jpeg.indexOf('ffc4', 0, 'hex')),
    jpeg.subarray(jpeg.indexOf('ffda', 0, 'hex')),
  ]);
  const frames = await pixels(aviFile({ code: 'MJPG', width: 8, height: 8 }, [bare, jpeg]));
  expect(frames).toEqual([0, 1].map(() => [new Array(64).fill(90)]));
});

it('leaves out dropped frames, recovers an interrupted capture and refuses a cut one', async () => {
  const grey = { code: 'Y800', width: 2, height: 1 };
  const dropped = await open(aviFile(grey, [[1, 2], [], [3, 4]]));
  expect([await samplesOf(dropped), dropped.warnings]).toEqual([
    [[[1, 2]], [[3, 4]]],
    [expect.stringContaining('1 frame as dropped')],
  ]);
  const cut = (count) =>
    aviFile({ ...grey, count }, [
      [1, 2],
      [3, 4],
      [5, 6],
    ]).subarray(0, -1);
  expect((await open(cut(0))).frameCount).toBe(2);
  await expect(open(cut(3))).rejects.toThrow(/2 of its 3 frames/);
});

it('names any other codec', async () => {
  await expect(open(aviFile({ code: 'H264', width: 2, height: 2 }, [[1]]))).rejects.toThrow(
    /"H264".*save its frames/,
  );
});
