import { describe, expect, it } from 'vitest';
import { bench, bytesOf, counting, pointsOf, samplesOf } from './support';

const { open, points } = bench();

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
