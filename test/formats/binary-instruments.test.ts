import { describe, expect, it } from 'vitest';
import { floats } from './fields';
import {
  lightFieldFile,
  oldSpcFile,
  sifFile,
  spcFile,
  wdfFile,
  winSpecFile,
} from './instrument-builders';
import { bench, bytesOf, counting, pointsOf } from './support';

const { open, pixels, points } = bench();

describe('Princeton SPE', () => {
  it("puts WinSpec's polynomial on the middle of each binned group", async () => {
    const region = [11, 16, 2].map((value, index) => [1512 + 2 * index, 'UInt16LE', value]);
    const file = winSpecFile(
      { width: 3, frames: 2, polynomial: [500, 2], fields: region },
      counting(6),
    );
    expect(await open(file, { select: '2' })).toMatchObject({
      x: Float64Array.of(523, 527, 531),
      y: Float64Array.of(3, 4, 5),
      xAxis: { label: 'Wavelength', unit: 'nm' },
    });
  });

  it('reads pictures, and on request their rows as spectra', async () => {
    const file = winSpecFile({ width: 2, height: 2, polynomial: [10, 0, 1] }, counting(4));
    const picture = await open(file);
    expect(picture.raster.channels).toEqual([Uint16Array.of(0, 1, 2, 3)]);
    expect(picture.warnings).toEqual([expect.stringContaining('--spectra rows')]);
    expect((await points(file, { spectra: 'rows' }))[1]).toEqual({ x: [11, 14], y: [2, 3] });
  });

  it('notices frames that are missing, or more than are stated', async () => {
    const marked = (frames) =>
      winSpecFile(
        { width: 1, height: 2, frames, fields: [[2996, 'UInt32LE', 0x01234567]] },
        counting(4),
      );
    await expect(open(marked(3))).rejects.toThrow(/is cut off/);
    expect(await open(marked(1))).toMatchObject({
      frameCount: 2,
      warnings: [expect.stringContaining('holds 2')],
    });
  });

  it("follows LightField's regions, strides and sensor mappings", async () => {
    const [wide, binned] = [
      [502, 503, 504],
      [500.5, 502.5],
    ];
    expect(await points(lightFieldFile())).toEqual([
      { x: wide, y: [1, 2, 3] },
      { x: binned, y: [4, 5] },
      { x: wide, y: [6, 7, 8] },
      { x: binned, y: [9, 10] },
    ]);
    expect(await points(lightFieldFile(), { channel: 2, select: '2' })).toEqual([
      { x: binned, y: [9, 10] },
    ]);
  });
});

describe('Andor SIF', () => {
  it.each([false, true])('reads a kinetic series, from an old version: %s', async (old) => {
    const file = sifFile(
      { tracks: ['5 255 8 1 255 2'], frames: 2, polynomial: '400 2 0 0', old },
      [1, 2, 3, 4.5],
    );
    const set = await open(file);
    expect((await pointsOf(set))[1]).toEqual({ x: [411, 415], y: [3, 4.5] });
    expect(set.metadata.notes).toMatchObject({
      Camera: 'DU420',
      'Exposure (s)': '0.25',
      Accumulations: '4',
    });
  });

  it('reads a picture, and takes tracks as spectra', async () => {
    expect(await pixels(sifFile({ tracks: ['1 2 3 1 1 1'] }, counting(6)))).toEqual([
      [counting(6)],
    ]);
    const tracks = ['1 20 2 11 10 1', '1 40 2 31 10 1'];
    expect(await points(sifFile({ tracks, polynomial: '0 10 0 0' }, counting(4)))).toEqual([
      { x: [10, 20], y: [0, 1] },
      { x: [10, 20], y: [2, 3] },
    ]);
  });

  it('gives each step of a scan its own axis', async () => {
    const comment =
      'Calibration data for frame 1 : 400, 1, 0, 0\nCalibration data for frame 2 : 500, 2, 0, 0\n';
    const spectra = await points(
      sifFile({ tracks: ['1 9 2 1 9 1'], frames: 2, comment }, counting(4)),
    );
    expect(spectra.map(({ x }) => x)).toEqual([
      [401, 402],
      [502, 504],
    ]);
  });
});

describe('Galactic SPC', () => {
  it.each(['LE', 'BE'])(
    'scales fixed-point values by the exponent of the file, %s',
    async (order) => {
      const data = bytesOf(Int32Array.of(2 ** 30, -(2 ** 29), 0), order === 'BE');
      expect(
        await open(spcFile({ exponent: -1, points: 3, order }, [{ exponent: 9, data }])),
      ).toMatchObject({
        x: Float64Array.of(900, 800, 700),
        y: Float64Array.of(0.125, -0.0625, 0),
        xAxis: { label: 'Raman shift', unit: '1/cm' },
        yAxis: { label: 'Counts' },
      });
    },
  );

  it('gives each of several subfiles its own exponent and time, on a listed axis', async () => {
    const subfiles = [
      { exponent: 0, z: 0.1, data: bytesOf(Int16Array.of(2 ** 14, 0)) },
      { exponent: -128, z: 7, data: floats([1.5, 2]) },
    ];
    const set = await open(
      spcFile({ flags: 0x95, exponent: 4, points: 2 }, subfiles, floats([3, 5])),
    );
    expect(await pointsOf(set)).toEqual([
      { x: [3, 5], y: [0.25, 0] },
      { x: [3, 5], y: [1.5, 2] },
    ]);
    expect(set.spectral.names).toEqual(['Time = 0.1 s', 'Time = 7 s']);
  });

  it('follows the directory of subfiles that have their own axes, and its own labels', async () => {
    const subfiles = [
      { points: 1, data: floats([1, 10]) },
      { points: 2, data: floats([2, 3, 20, 30]) },
    ];
    const fields = [[218, 'text', 'Angle (deg)\0Flux\0']];
    const directory = bytesOf(Uint32Array.of(552, 48, 0, 512, 40, 0));
    const set = await open(
      Buffer.concat([spcFile({ flags: 0xe4, points: 600, fields }, subfiles), directory]),
    );
    expect(await pointsOf(set)).toEqual([
      { x: [2, 3], y: [20, 30] },
      { x: [1], y: [10] },
    ]);
    expect(set.spectral).toMatchObject({
      xAxis: { label: 'Angle', unit: 'deg' },
      yAxis: { label: 'Flux' },
    });
  });

  it('reads the old format, whose words have their halves swapped', async () => {
    expect(await points(oldSpcFile([70000, -3]))).toEqual([{ x: [400, 500], y: [70000, -3] }]);
  });
});

describe('Renishaw WDF', () => {
  it('reads a line scan with its positions, as far as it came', async () => {
    const set = await open(
      wdfFile(
        [300, 200],
        [
          [1, 2],
          [3, 4],
        ],
        5,
      ),
    );
    expect((await pointsOf(set))[1]).toEqual({ x: [300, 200], y: [3, 4] });
    expect(set).toMatchObject({
      frameCount: 2,
      spectral: { names: ['X = 0 µm', 'X = 2.5 µm'], xAxis: { label: 'Raman shift' } },
      metadata: { notes: { 'Laser (nm)': '532' } },
      warnings: [expect.stringContaining('2 of its 5')],
    });
  });

  it('gives a single spectrum as columns where a table is wanted, and has no columns to pick', async () => {
    const file = wdfFile([1, 2], [[5, 6]]);
    expect((await open(file, { interpretation: 'table' })).columns).toEqual([
      Float64Array.of(1, 2),
      Float64Array.of(5, 6),
    ]);
    await expect(open(file, { columns: '1,2' })).rejects.toThrow(/axis of its own/);
  });
});
