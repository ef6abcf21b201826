import { describe, expect, it } from 'vitest';
import {
  floats,
  lightFieldFile,
  oldSpcFile,
  sifFile,
  spcFile,
  wdfFile,
  winSpecFile,
} from './instrument-builders';
import { bench, bytesOf, counting, pointsOf, samplesOf } from './support';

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

describe('text from instruments', () => {
  const SOLIS =
    '\n\nAcquisition Mode:   Kinetics\nReadout Mode:   Full Resolution Image\nData Type:  Counts\n' +
    'Calibration data for frame 1 : 425.36, 0.0483309, -3.41973e-07, -1.1823e-10\n';
  const numbered = (height, width, frames) =>
    counting(height * frames)
      .map(
        (row) =>
          `${[(row % height) + 1, ...counting(width).map((column) => 100 * row + column)].join('\t')}\t\n`,
      )
      .join('');

  it.each([
    [2, 3, 2, SOLIS],
    [8, 3, 2, ''],
    [8, 20, 1, ''],
  ])(
    "takes the row numbers off Andor's %i × %i pictures, and parts %i frames",
    async (height, width, frames, settings) => {
      const last = (await samplesOf(await open(numbered(height, width, frames) + settings))).at(
        -1,
      )[0];
      const firstRow = height * (frames - 1);
      expect(last).toEqual(
        counting(height).flatMap((row) =>
          counting(width).map((column) => 100 * (firstRow + row) + column),
        ),
      );
    },
  );

  it('warns of a picture whose first column looks like an axis', async () => {
    const rows = counting(9).map((row) => [
      500.5 + row,
      ...counting(20).map((column) => (row + column) % 3),
    ]);
    expect((await open(rows.join('\n'))).warnings).toEqual([
      expect.stringContaining('--spectra columns'),
    ]);
  });

  it("takes Andor's columns of binned spectra as a set", async () => {
    const set = await open(
      `500.5,1,2,\n501.5,3,4,${SOLIS.replace('Full Resolution Image', 'Full Vertical Binning')}`,
    );
    expect((await pointsOf(set))[1]).toEqual({ x: [500.5, 501.5], y: [2, 4] });
    expect(set.spectral.yAxis.label).toBe('Counts');
  });

  it("takes B&W Tek's Raman shift against the dark-subtracted signal", async () => {
    const rows = [
      '0;  ;  ;9;7;1,5;0',
      '1;540,1;280,5;9;8;2,5;0',
      '2;540,2;284,5;8;9;3,5;0',
      '3;540,3;288,5;9;7;1,5;0',
    ];
    const text = [
      'units;3',
      'Pixel;Wavelength;Raman Shift;Dark;Raw data #1;Dark Subtracted #1;Absorbance #1',
      ...rows,
    ];
    expect(await points(text.join('\n'))).toEqual([
      { x: [280.5, 284.5, 288.5], y: [2.5, 3.5, 1.5] },
    ]);
  });

  it.each(['nm,Absorbance,Raw\n', 'nm,Dark,Raw\n', ''])(
    'never prefers a constant column under %j',
    async (headings) => {
      const rows = counting(9).map((row) => `${400 + row},0,${row % 2}`);
      expect((await points(headings + rows.join('\n')))[0].y).toEqual(
        counting(9).map((row) => row % 2),
      );
    },
  );

  it.each([
    [
      'Wavelength (nm)\tIrradiance (W/(m2 nm))',
      'Wavelength',
      'nm',
      { label: 'Irradiance', unit: 'W/(m2 nm)' },
    ],
    ['nm\tcounts', 'Wavelength', 'nm', { label: 'counts' }],
    ['#Range (cm-1)=\t100...3000', 'Wavenumber', 'cm-1', { label: 'y' }],
    ['X units: nanometers\nY units: mW', 'Wavelength', 'nm', { label: 'y', unit: 'mW' }],
    ['Wavelength (nm) Raw counts', 'Wavelength', 'nm', { label: 'Raw counts' }],
    [
      'Raman shift\tCounts\n>>>>>Begin Spectral Data<<<<<',
      'Raman shift',
      '1/cm',
      { label: 'Counts' },
    ],
    ['# Wavelength (Å)   Flux\n# on Monday', 'Wavelength', 'Å', { label: 'Flux' }],
    ['Wavelength nm.\tAbs.\tComment', 'Wavelength', 'nm', { label: 'Abs.' }],
    ['Wavelength (nm)', 'Wavelength', 'nm', { label: 'y' }],
    ['Units: eV', 'Energy', 'eV', { label: 'y' }],
    ['XLABEL=Delay [ps]\nYLABEL=Signal', 'Delay', 'ps', { label: 'Signal' }],
    ['XAxis mode: Wavelengths\n>>>>>Begin Spectral Data<<<<<', 'Wavelength', 'nm', { label: 'y' }],
  ])('finds the axes in %j', async (preamble, label, unit, yAxis) => {
    const spectrum = await open(`${preamble}\n1.5\t2\n2.5\t3\n3.5\t1\n`);
    expect([spectrum.xAxis, spectrum.yAxis]).toEqual([{ label, unit }, yAxis]);
  });

  it.each([
    ['16-bit counts', bytesOf(Uint16Array.from(counting(900), (index) => (index * 7) % 61))],
    [
      'a header in text',
      Buffer.concat([Buffer.from('1,2\n'.repeat(1100)), Buffer.from(counting(2000))]),
    ],
    [
      'a byte-order mark',
      Buffer.concat([Buffer.of(0xff, 0xfe), bytesOf(Uint16Array.from(counting(64)))]),
    ],
  ])('never takes a binary file with %s for text', async (_, content) => {
    await expect(open(content)).rejects.toThrow(/is in a binary format/);
  });
});
