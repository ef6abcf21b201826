import { spawnSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { InputError } from '../../main/core/input-error';
import { checkOutput, writeAtomically } from '../../main/formats';
import { draftIn } from '../../main/formats/files/drafts';
import { expandWildcards } from '../../main/formats/files/wildcards';
import { fitsImage, greyPage, npyFile, serFile, tiffFile } from './builders';
import { bench, counting, imageOf, samplesOf } from './support';

const { at, put, read, open, write } = bench();

const frameOf = (...values) => tiffFile([greyPage(values.length, values)]);

function folderOf(name, files) {
  mkdirSync(at(name), { recursive: true });
  for (const [file, content] of Object.entries(files)) put(`${name}/${file}`, content);
  return at(name);
}

describe('a folder of frames', () => {
  const frames = Object.fromEntries(
    [10, 2, 11, 1].map((number) => [`кадр ${number}.TIF`, frameOf(number)]),
  );
  const folder = folderOf('Säsong 3', {
    ...frames,
    '.DS_Store': '\0',
    'Thumbs.db': '\0',
    'notes.txt': 'cloudy',
  });

  it('is read in natural order, without clutter or notes', async () => {
    const series = await read(folder);
    expect((await samplesOf(series)).flat(2)).toEqual([1, 2, 10, 11]);
    expect(series.warnings).toEqual([expect.stringMatching(/not pictures: notes.txt\.$/)]);
  });

  it('gives the selected frames under their own names', async () => {
    const series = await read(folder, { select: '4,1-3:2' });
    expect((await samplesOf(series)).flat(2)).toEqual([11, 1, 10]);
    expect(series.frameName(0)).toBe('кадр 11.TIF');
    for (const select of ['0', '3-2', '1-5', 'all', ''])
      await expect(read(folder, { select })).rejects.toThrow(/^--select/);
  });

  it('names a frame of another size, and one that cannot be read', async () => {
    await expect(
      read(folderOf('sizes', { 'a.tif': frameOf(1), 'b.tif': frameOf(1, 2) })),
    ).rejects.toThrow(/^b.tif is 2 × 1 .* a.tif is 1 × 1/);
    await expect(read(folderOf('holed', { 'a.tif': frameOf(1), 'b.png': '' }))).rejects.toThrow(
      /^b.png is empty/,
    );
  });

  it('reads each frame only when asked', async () => {
    const series = await read(folderOf('late', { 'a.tif': frameOf(1), 'b.tif': frameOf(2) }));
    put('late/b.tif', frameOf(3));
    expect((await samplesOf(series)).flat(2)).toEqual([1, 3]);
  });

  it.runIf(existsSync('/proc/self/fd'))('leaves no file open, even after a failure', async () => {
    const before = readdirSync('/proc/self/fd').length;
    for (let round = 0; round < 20; round++) {
      await (await read(folder)).frame(1);
      await expect(open(frameOf(1).subarray(0, 20))).rejects.toThrow(InputError);
    }
    expect(readdirSync('/proc/self/fd').length).toBeLessThan(before + 5);
  });
});

describe('wildcards', () => {
  it('match in natural order, in any part of a path, without clutter', () => {
    const folder = folderOf('wild (1)', {
      'f10.tif': '',
      'f2.tif': '',
      '._f2.tif': '',
      'f2.tiff': '',
    });
    const expected = ['f2.tif', 'f10.tif'].map((name) => path.join(folder, name));
    expect(expandWildcards(at('wil? (1)/*.tif'))).toEqual(expected);
    expect(() => expandWildcards(at('wild (1)/*.png'))).toThrow(/No file matches/);
  });
});

describe('bad input', () => {
  it.each([
    ['', /is empty/],
    ['P5 900000 900000 255 \0', /100 megapixels/],
    ['P5 9000 9000 255 \0', /is cut off/],
    [npyFile('<f4', [9000, 9000], Buffer.alloc(8)), /is cut off/],
    [fitsImage(16, [9000, 9000], new Int16Array(4)), /is cut off/],
    [serFile({ width: 9000, height: 9000 }, Buffer.alloc(8)), /is cut off/],
    [tiffFile([greyPage(1, [1], { 256: 9000, 257: 9000, 259: 8 })]), /too short for its pixels/],
    [Buffer.from('0a0afefe00000000', 'hex'), /OPUS.*JCAMP-DX/],
    ['AVS84\x01\x05\0\0\0', /Avantes.*AvaSoft/],
    ['ZISRAWFILE\0\0', /CZI.*OME-TIFF/],
    [Buffer.from('dacebe0a20000000', 'hex'), /ND2.*OME-TIFF/],
    ['p\0\0\0\x10\0\0\0*\x04\0\0\0<\0L\0M\0S\0', /LIF.*OME-TIFF/],
    ['XISF0100<?xml 1,2\n3,4', /XISF.*FITS/],
    ['II*\0\x10\0\0\0CR\x02\0', /camera raw/],
    ['\0\0\0\x18ftypcrx ', /camera raw/],
    ['\0\0\0\x18ftypisom', /MP4.*frames/],
    ['RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0', /a sound file/],
    [
      Buffer.from(counting(200).map((index) => index % 9)),
      /a binary format, which Resolvent does not read/,
    ],
    ['only words', /no rows of numbers/],
  ])('is refused by name and cause (%#)', async (content, cause) => {
    await expect(open(content)).rejects.toThrow(new RegExp(`^sample.dat .*${cause.source}`));
  });

  it.each([
    ['Pixel #,WAVELENGTH\n1,2\n3,4\n'],
    [Buffer.from(`Lambda,I\n${'1,2\n3,4\n'.repeat(40)}`, 'utf16le').swap16()],
  ])('does not include a table that opens like a signature (%#)', async (content) => {
    expect((await open(content)).y.slice(0, 2)).toEqual(Float64Array.of(2, 4));
  });

  it('includes a missing file', async () => {
    await expect(read(at('absent.tif'))).rejects.toThrow(/absent.tif: there is no such file/);
  });
});

describe('outputs', () => {
  it('are never an input, under any name', async () => {
    const folder = folderOf('inputs', { 'a.tif': frameOf(1) });
    linkSync(at('inputs/a.tif'), at('hard.tif'));
    symlinkSync(folder, at('alias'), 'junction');
    for (const output of ['inputs/a.tif', 'hard.tif', 'alias/a.tif']) {
      for (const input of [folder, at('inputs/a.tif')])
        await expect(checkOutput(at(output), [input])).rejects.toThrow(/is an input/);
    }
    await expect(checkOutput(put('earlier.tif', 'old'), [folder])).resolves.toBeUndefined();
  });

  it('are refused early where they cannot be written', async () => {
    await expect(checkOutput(at('nowhere/a.tif'), [])).rejects.toThrow(/folder does not exist/);
    await expect(checkOutput(at(), [])).rejects.toThrow(/is a folder/);
  });

  it('leave the old file and nothing else when the disk fills', async () => {
    const folder = folderOf('full', { 'a.csv': 'old' });
    function* filling() {
      yield 'new';
      throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    }
    await expect(writeAtomically(at('full/a.csv'), filling())).rejects.toThrow(
      /a.csv: the disk is full/,
    );
    expect([readdirSync(folder), readFileSync(at('full/a.csv'), 'utf8')]).toEqual([
      ['a.csv'],
      'old',
    ]);
  });

  it('clear away the drafts of dead writers, and nothing else', async () => {
    const folder = folderOf('drafts', {
      '.resolvent-notes.tmp': '',
      '.resolvent-0123456789ab.tmp': '',
    });
    const dead = draftIn(folder, spawnSync(process.execPath, ['--version']).pid);
    const [live, old] = [draftIn(folder), path.join(folder, '.resolvent-ba9876543210.tmp')];
    for (const draft of [dead, live, old]) writeFileSync(draft, 'half');
    utimesSync(old, 0, 0);
    await writeAtomically(path.join(folder, 'a.csv'), 'new');
    expect(readdirSync(folder).sort()).toEqual(
      ['.resolvent-notes.tmp', '.resolvent-0123456789ab.tmp', path.basename(live), 'a.csv'].sort(),
    );
  });

  it('name the formats that can hold the data', async () => {
    const { raster } = imageOf(1, [Uint8Array.of(1)]);
    await expect(write('stack.png', seriesOf([raster, raster]))).rejects.toThrow(
      /\.tif, \.fits, \.npy, or pick one frame/,
    );
    await expect(write('stack.xyz', seriesOf([raster, raster]))).rejects.toThrow(/names no format/);
  });
});
