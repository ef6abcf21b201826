import { describe, expect, it } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { findOperation } from '../../main/lab/runs/operations';
import { lightFieldFile, wdfFile } from './instrument-builders';
import { bench, counting, pointsOf } from './support';

const { open, points, put, read, write } = bench();

const TABLE = 'Wave (nm),A (V),B (V),C (V)\n500,1,2,3\n501,4,5,6\n';

describe('a table', () => {
  it('is a set where several y columns are asked for', async () => {
    const set = await open(TABLE, { columns: '1,3-' });
    expect(await pointsOf(set)).toEqual([
      { x: [500, 501], y: [2, 5] },
      { x: [500, 501], y: [3, 6] },
    ]);
    expect(set.spectral).toMatchObject({ names: ['B', 'C'], yAxis: { unit: 'V' } });
    expect(await points(TABLE, { spectra: 'columns', select: '3' })).toEqual([
      { x: [500, 501], y: [3, 6] },
    ]);
    await expect(open(TABLE, { spectra: 'columns', select: '4' })).rejects.toThrow(
      /spectrum 4 of only 3/,
    );
  });

  it('has its axis in the column whose heading says so', async () => {
    expect(await points('Counts,Wavelength (nm)\n5,500\n9,501\n2,502\n')).toEqual([
      { x: [500, 501, 502], y: [5, 9, 2] },
    ]);
  });

  describe('of a map or a series', () => {
    const axis = counting(20).map((i) => 500.5 + i);
    const signals = [0, 1].map((k) => counting(20).map((i) => ((7 * i) % 11) + 100 * k));
    const long = (heading, rowOf) =>
      [heading, ...signals.flatMap((y, k) => axis.map((x, i) => rowOf(k, i, x, y[i])))].join('\n');
    const wide = (corner, positionOf) =>
      [corner + axis.join('\t'), ...signals.map((y, k) => positionOf(k) + y.join('\t'))].join('\n');

    it.each([
      [
        'Renishaw',
        long('#X\t\t#Y\t\t#Wave\t\t#Intensity', (k, _, x, y) => `${k}\t${k - 3}\t${x}\t${y}`),
        ['X = 0, Y = -3', 'X = 1, Y = -2'],
      ],
      [
        'LightField',
        long('ROI,Frame,Row,Column,Wavelength,Intensity', (k, i, x, y) => [1, k + 1, 0, i, x, y]),
        ['Frame = 1', 'Frame = 2'],
      ],
      ['WinSpec', long('', (k, _, x, y) => `${x}\t${k + 1}\t${y}`), undefined],
      ['Horiba', wide('\t\t', (k) => `${k}\t1.5\t`), ['0, 1.5', '1, 1.5']],
    ])('is a set as %s writes it', async (_, text, names) => {
      const set = await open(text);
      expect(await pointsOf(set)).toEqual(signals.map((y) => ({ x: axis, y })));
      expect(set.spectral.names).toEqual(names);
    });
  });

  it('may have a spectrum in each row, after its position', async () => {
    const map = '\t500.5\t501.5\t502.5\n0.1\t1\t2\t3\n0.2\t4\t5\t6\n';
    expect((await points(map, { spectra: 'rows' }))[1]).toEqual({
      x: [500.5, 501.5, 502.5],
      y: [4, 5, 6],
    });
  });

  it('is parted where its axis starts again', async () => {
    const rows = counting(40).map((row) => `${600 - (row % 20)} ${row}`);
    expect((await points(rows.join('\n'))).map(({ x, y }) => [x.length, y[0]])).toEqual([
      [20, 0],
      [20, 20],
    ]);
  });
});

it('joins the spectra of several files, unless their units differ', async () => {
  const files = [put('cold.csv', 'nm,I\n1,5\n2,6\n'), put('warm.csv', 'nm,I\n1,7\n2,8\n3,9\n')];
  const set = await read(files);
  expect([(await pointsOf(set))[1], set.spectral.names]).toEqual([
    { x: [1, 2, 3], y: [7, 8, 9] },
    ['cold', 'warm'],
  ]);
  await expect(read([files[0], put('other.csv', 'eV,I\n1,5\n2,6\n')])).rejects.toThrow(/one unit/);
});

describe.each(['csv', 'npy', 'fits'])('an export to %s', (ending) => {
  it.each([
    [
      'one axis and names',
      () =>
        wdfFile(
          [3, 2, 1],
          [
            [1, 2, 3],
            [4, NaN, 6],
          ],
        ),
    ],
    ['an axis for each', lightFieldFile],
  ])('keeps a set with %s whole', async (_, content) => {
    const set = await open(content());
    const copy = await read((await write(`set.${ending}`, set)).file);
    expect(await pointsOf(copy)).toEqual(await pointsOf(set));
    expect([copy.spectral.xAxis, copy.spectral.names, copy.warnings]).toEqual([
      set.spectral.xAxis,
      set.spectral.names,
      [],
    ]);
  });
});

it('is not written to a format that would lose its axis', async () => {
  await expect(write('set.tif', await open(lightFieldFile()))).rejects.toThrow(
    /use one of \.csv, \.npy, \.fits/,
  );
});

describe('restore', () => {
  const line = (centre) =>
    counting(96).map((i) => 5 + 100 * Math.exp(-((i - centre) ** 2) / 18) + Math.sin(i * i));
  const axis = counting(96).map((i) => 500 + i / 2);
  const run = (inputs, parameters = {}) =>
    perform(
      findOperation('restore'),
      inputs,
      { method: 'wiener', parameters: { psf: 'gaussian:2', ...parameters } },
      localContext(),
    );

  it('does each spectrum of a set as it would alone, less the mean of a set of darks', async () => {
    const file = put('scan.wdf', wdfFile(axis, [line(30), line(60)]));
    const darks = [1, 3].map((level) => axis.map(() => level));
    const dark = await read(put('dark.wdf', wdfFile(axis, darks)));
    const { result, summary } = await run({ data: await read(file), dark });
    const alone = await run({
      data: await read(file, { select: '2' }),
      dark: await open(wdfFile(axis, [axis.map(() => 2)])),
    });
    expect((await pointsOf(result))[1]).toEqual((await pointsOf(alone.result))[0]);
    expect(summary).toMatchObject({
      spectra: 2,
      each: [{ spectrum: 1 }, { name: 'X = 2.5 µm', noise: alone.summary.noise }],
    });
  });

  it('names the spectrum that it cannot do', async () => {
    const data = await open(wdfFile(axis, [line(30), axis.map(() => NaN)]));
    await expect(run({ data })).rejects.toThrow(/In spectrum 2 of sample.dat/);
  });
});
