import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { npyFile } from './builders';
import {
  hdf5File,
  matArray,
  matCell,
  matFile,
  matStruct,
  matText,
  workbookParts,
  zipFile,
} from './container-builders';
import { bench, counting, pointsOf, samplesOf } from './support';

const { at, open, pixels, points, read } = bench();

describe.each([false, true])('compressed: %s', (compressed) => {
  const mat = (...variables) => matFile(variables, compressed);

  it("takes MATLAB's columns first and its frames last", async () => {
    const stack = await open(
      mat(
        matText('note', 'hello'),
        matArray('gain', [1, 1], [2]),
        matArray('A', [2, 3, 2], counting(12)),
      ),
    );
    expect(stack.sampleType).toBe('float64');
    expect(await samplesOf(stack)).toEqual([[[0, 2, 4, 1, 3, 5]], [[6, 8, 10, 7, 9, 11]]]);
    const planes = mat(matArray('A', [2, 2, 3], counting(12)));
    expect(await pixels(planes)).toEqual([
      [
        [0, 2, 1, 3],
        [4, 6, 5, 7],
        [8, 10, 9, 11],
      ],
    ]);
    expect((await open(planes, { colour: 'off' })).frameCount).toBe(3);
  });

  it('lists the arrays in structures and cells, and pairs two as spectra', async () => {
    const file = mat(
      matStruct('scan', {
        nm: matArray('', [1, 3], [4, 5, 6]),
        counts: matArray('', [2, 3], counting(6)),
      }),
      matCell('c', [matArray('', [2, 1], [1, 2], [3, 4])]),
    );
    await expect(open(file)).rejects.toThrow(
      /3 arrays.*--variable.*scan.counts \(2, 3\), scan.nm \(1, 3\), c\{1\} \(2, 1\)/,
    );
    await expect(open(file, { variable: 'other' })).rejects.toThrow(/has no array "other"/);
    expect((await points(file, { variable: 'nm,scan.counts' }))[1]).toEqual({
      x: [4, 5, 6],
      y: [1, 3, 5],
    });
    expect((await open(file, { variable: 'c{1}' })).columns).toEqual([
      Float64Array.of(1, 2),
      Float64Array.of(3, 4),
    ]);
  });

  it('reads an NPZ past its pickled objects, and notices a changed byte', async () => {
    const values = counting(2400).map((index) => (index * index) % 251);
    const members = {
      'meta.npy': npyFile('|O', [1], Buffer.alloc(9)),
      'frames.npy': npyFile('|u1', [2, 30, 40], Buffer.from(values)),
    };
    const file = zipFile(members, compressed);
    expect((await pixels(file)).flat(2)).toEqual(values);
    file[file.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    await expect(pixels(file)).rejects.toThrow(/checksum/);
  });
});

describe('HDF5', () => {
  it('reads compressed frames one at a time, past axes of one element', async () => {
    const cube = {
      data: Int16Array.from(counting(24)),
      shape: [1, 2, 3, 4],
      chunks: [1, 1, 2, 2],
      compression: 'gzip',
    };
    const file = await hdf5File(at('scan.h5'), {
      'entry/cube': cube,
      'entry/x': { data: Float64Array.of(5, 6), attributes: { units: 'um' } },
      y: { data: BigInt64Array.of(-1n, 2n) },
      title: { data: ['a', 'b'] },
    });
    await expect(read(file)).rejects.toThrow(/3 arrays.*entry\/cube \(1, 2, 3, 4\)/);
    const second = await read(file, { variable: '/entry/cube', select: '2' });
    expect(second.raster).toEqual({ width: 4, height: 3, channels: [cube.data.slice(12)] });
    const spectrum = await read(file, { variable: 'x,y' });
    expect([await pointsOf(spectrum), spectrum.xAxis.unit]).toEqual([
      [{ x: [5, 6], y: [-1, 2] }],
      'µm',
    ]);
    await expect(open(readFileSync(file).subarray(0, 900))).rejects.toThrow(/cut off or damaged/);
  });

  it('turns the arrays of MATLAB 7.3 the way MATLAB shows them', async () => {
    const file = await hdf5File(at('plain.h5'), {
      A: {
        data: Float64Array.from(counting(6)),
        shape: [3, 2],
        attributes: { MATLAB_class: 'double' },
      },
      note: { data: Uint16Array.of(104, 105), shape: [2, 1], attributes: { MATLAB_class: 'char' } },
    });
    const content = Buffer.concat([
      Buffer.concat([Buffer.from('MATLAB 7.3 MAT-file')], 512),
      readFileSync(file),
    ]);
    expect((await open(content)).raster).toEqual({
      width: 3,
      height: 2,
      channels: [Float64Array.of(0, 2, 4, 1, 3, 5)],
    });
  });
});

describe('workbooks', () => {
  const row = (number, x, y) =>
    `<row><c r="B${number}"><v>${x}</v></c><c r="AA${number}"><f>1+1</f><v>${y}</v></c></row>`;
  const headings =
    '<row><c r="B1" t="s"><v>0</v></c><c r="AA1" t="inlineStr"><is><t>I &amp; "J"</t></is></c></row>';
  const sheets = {
    About: '<row><c t="inlineStr"><is><t>Lamp</t></is></c></row>',
    Data: headings + row(2, 1.234, 5) + row(3, 2.345, '1E-3'),
    Other: row(1, 7, 8) + row(2, 9, 10),
  };
  const file = zipFile(
    workbookParts(sheets, '<si><r><t>Wave</t></r><r><t xml:space="preserve"> (nm)</t></r></si>'),
  );

  it('gives the first sheet of numbers with its headings, and names the others', async () => {
    expect(await open(file)).toMatchObject({
      x: Float64Array.of(1.234, 2.345),
      y: Float64Array.of(5, 0.001),
      xAxis: { label: 'Wave', unit: 'nm' },
      yAxis: { label: 'I & "J"' },
      warnings: [expect.stringMatching(/"Data".*--variable.*"Other"/)],
    });
  });

  it('takes the sheet that is named', async () => {
    expect(await points(file, { variable: 'other' })).toEqual([{ x: [7, 9], y: [8, 10] }]);
    await expect(open(file, { variable: 'none' })).rejects.toThrow(/no sheet "none"/);
    await expect(open('1,2\n3,4', { variable: 'a' })).rejects.toThrow(/--variable picks/);
  });

  it('is told from other archives', async () => {
    await expect(open(zipFile({ 'a.tif': 'II' }))).rejects.toThrow(/ZIP archive.*unpack it/);
  });
});
