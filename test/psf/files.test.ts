import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { psfFromDataset } from '../../main/core/psf/from-file';
import { drawKernel, momentsOf, normalised, spreadOf } from '../../main/core/psf/kernel';
import { bench } from '../formats/support';
import { kernelOf } from '../restore/support';
import { withNoise } from '../support/planes';
import { compareKernel, gaussian, moffat, subjectFor } from './support';

const micrometres = (value) => ({ pixelSize: { value, unit: 'µm' } });
const square = (side, valueAt) => drawPlane({ width: side, height: side }, valueAt);

function load(plane, { metadata, ...more } = {}) {
  const subject = subjectFor(undefined, more);
  return { ...psfFromDataset(imageOf([plane], metadata), subject), warnings: subject.warnings };
}

describe('a PSF file at another pitch', () => {
  const fine = drawKernel(40, 40, gaussian(16));

  it.each([0.25, 0.37, 1.5])('is resampled from %d of a pixel', (ratio) => {
    const given = drawKernel(40, 40, gaussian(8 / ratio));
    const metadata = { pixelSize: { value: 100 * ratio, unit: 'nm' } };
    const { kernel, warnings } = load(given, { metadata, ...micrometres(0.1) });
    const { x, y, xx } = momentsOf(kernel);
    expect(Math.hypot(x, y)).toBeLessThan(1e-3);
    expect(xx).toBeCloseTo((8 / 2.3548) ** 2 + (1 - ratio ** 2) / 12, 0);
    expect(compareKernel(kernel, gaussian(8)).misplaced).toBeLessThan(0.012);
    expect(warnings).toEqual([expect.stringMatching(/resampled; set psfPitch=off/)]);
  });

  it.each(['0.5', '0.5px', '50nm'])('takes the pitch %s from an option', (pitch) => {
    const { kernel, warnings } = load(fine, { repairs: { pitch }, ...micrometres(0.1) });
    expect(compareKernel(kernel, gaussian(8)).misplaced).toBeLessThan(0.005);
    expect(warnings).toEqual([]);
  });

  it('is left alone on request, or with a warning where the image has no pitch', () => {
    const metadata = micrometres(0.05);
    expect(load(fine, { metadata, repairs: { pitch: 'off' }, ...micrometres(0.1) })).toMatchObject({
      kernel: { width: 81 },
      warnings: [],
    });
    expect(load(fine, { metadata })).toMatchObject({
      kernel: { width: 81 },
      warnings: [expect.stringMatching(/taken to be equal/)],
    });
  });

  it.each([
    ['fine', /psfPitch must be/],
    ['-1', /psfPitch must be/],
    ['2um', /image states none/],
    ['900', /correct its unit/],
  ])('refuses the pitch %s', (pitch, message) => {
    expect(() => load(fine, { repairs: { pitch } })).toThrow(message);
  });
});

describe('a bead on an offset', () => {
  const bead = (shape, offset, height = 2000) =>
    withNoise(
      square(41, (x, y) => offset + height * shape(x - 20, y - 20)),
      3,
    );

  it.each([
    [100, 2000, gaussian(4)],
    [1000, 800, gaussian(4)],
    [-40, 2000, gaussian(4)],
    [0, 1000, gaussian(4)],
    [100, 2000, moffat(3, 2.5)],
  ])('loses an offset of %d and its noise', (offset, height, shape) => {
    const { kernel, warnings } = load(bead(shape, offset, height));
    expect(compareKernel(kernel, shape).misplaced).toBeLessThan(0.02);
    expect(Math.min(...kernel.data)).toBeGreaterThanOrEqual(0);
    expect(warnings).toEqual([expect.stringMatching(/set psfBackground=off/)]);
  });

  it('keeps its offset, or loses a stated one, on request', () => {
    const plane = square(21, (x, y) => 10 + 100 * gaussian(3)(x - 10, y - 10));
    expect(load(plane, { repairs: { background: 'off' } }).kernel).toEqual(normalised(plane));
    expect(load(plane, { repairs: { background: 10 } }).kernel.data[0]).toBe(0);
  });
});

describe('the origin of a PSF file', () => {
  const comet = (x, y) => gaussian(3)(x, y) + 0.3 * gaussian(3)(x - 2, y - 1);

  it('is the nearest pixel to one that the file states between pixels', () => {
    const plane = square(33, (x, y) => gaussian(3)(x - 12, y - 18));
    const { kernel } = load(plane, { metadata: { origin: { x: 12.25, y: 17.75 } } });
    expect(compareKernel(kernel, gaussian(3)).misplaced).toBeLessThan(1e-4);
  });

  it.each([32, 33])('is taken from the corner of %d pixels', (side) => {
    const signed = (index) => (index > side / 2 ? index - side : index);
    const plane = square(side, (x, y) => comet(signed(x), signed(y)));
    const { kernel, warnings } = load(plane);
    expect(compareKernel(kernel, comet).misplaced).toBeLessThan(1e-4);
    expect(warnings).toEqual([expect.stringMatching(/in a corner/)]);
    expect(load(plane, { repairs: { origin: 'middle', background: 'off' } }).kernel).toEqual(
      normalised(plane),
    );
  });

  it.each([
    [-9, 7],
    [3, 0],
  ])('is moved to a bead at %d, %d', (dx, dy) => {
    const plane = square(41, (x, y) => 50 + 900 * gaussian(5)(x - 20 - dx, y - 20 - dy));
    const { kernel, warnings } = load(withNoise(plane, 1));
    expect(compareKernel(kernel, gaussian(5)).misplaced).toBeLessThan(0.01);
    expect(warnings[1]).toMatch(/was centred; set psfOrigin=middle/);
  });

  it('stays at the start of a shake, and goes to its centroid on request', () => {
    const shake = square(
      31,
      (x, y) => +(x >= 15 && x < 28 && y === 15 + Math.round((x - 15) ** 2 / 24)),
    );
    expect(load(shake).kernel).toEqual(normalised(shake));
    const { x, y } = spreadOf(load(shake, { repairs: { origin: 'centroid' } }).kernel);
    expect(Math.max(Math.abs(x), Math.abs(y))).toBeLessThanOrEqual(0.5);
  });
});

it.each([
  ['a box', square(15, () => 1)],
  ['a tight disk', kernelOf('disk:7')],
  ['a tight ring', drawKernel(8, 8, (x, y) => +(Math.abs(Math.hypot(x, y) - 7.5) < 0.7))],
  ['a diagonal smear', kernelOf('motion:21,45')],
  ['a cut Gaussian', drawKernel(5, 5, gaussian(8))],
  ['Lorentzian wings', drawKernel(15, 15, moffat(4, 1))],
  ['an Airy pattern', kernelOf('airy:500,8,1')],
  ['a double image', drawKernel(6, 6, (x, y) => +(y === 0 && Math.abs(x) === 6))],
])('takes %s as it is, in silence', (_, plane) => {
  expect(load(plane)).toMatchObject({ kernel: normalised(plane), warnings: [] });
});

describe('a Zemax listing', () => {
  const { put, read } = bench();
  const light = square(32, (x, y) => gaussian(8)(x - 15, y - 16));
  const rows = Array.from({ length: 32 }, (_, y) =>
    Array.from(light.data.subarray(32 * y, 32 * y + 32), (value) => value.toExponential(6)).join(
      '\t',
    ),
  );
  const listing = [
    ...['Listing of FFT PSF Data', '', 'File : C:\\lenses\\doublet.zmx', 'Title: Doublet 2', ''],
    ...['Polychromatic FFT PSF', '0.4861 to 0.6563 µm at 0.0000 (deg).'],
    ...['Data spacing is 0.012 µm.', 'Data area is 0.400 µm wide.', 'Surface: Image'],
    ...['Reference Coordinates: 0.00000E+00, 0.00000E+00', 'Pupil grid size: 32 by 32'],
    ...['Image grid size: 32 by 32', 'Center point is: row 17, column 16'],
    ...['Values are relative intensity.', '', ...rows],
  ].join('\r\n');

  it.each([
    ['in UTF-16', Buffer.from(`\ufeff${listing}`, 'utf16le')],
    ['in a code page', Buffer.from(listing, 'latin1')],
    ['with decimal commas', listing.replace(/(?<=\d)\.(?=\d)/g, ',')],
  ])('gives its pitch and origin %s', async (_, bytes) => {
    const dataset = await read(put('psf.txt', bytes), { interpretation: 'table' });
    const { kernel } = psfFromDataset(dataset, subjectFor(undefined, micrometres(0.025)));
    expect(dataset.metadata.pixelSize).toEqual({ value: 0.0125, unit: 'µm' });
    expect(Math.hypot(momentsOf(kernel).x, momentsOf(kernel).y)).toBeLessThan(0.001);
    expect(compareKernel(kernel, gaussian(4)).misplaced).toBeLessThan(0.012);
  });

  it.each([
    [listing.slice(0, listing.lastIndexOf('\r')), /promises 32 × 32 values but holds 32 × 31/],
    [listing.replace('relative intensity', 'log intensity'), /logarithms/],
  ])('is refused where it is cut short or logarithmic', async (text, message) => {
    await expect(read(put('bad.txt', text))).rejects.toThrow(message);
  });
});
