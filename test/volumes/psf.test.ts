import { describe, expect, it } from 'vitest';
import { createVolume, lineThrough, slicesOf } from '../../main/core/data/volume';
import { resolveVolumePsf } from '../../main/core/estimation/psf/volume';
import { volumeSubjectOf } from '../../main/core/estimation/psf/volume/subject';
import { bessel } from '../../main/core/numeric/bessel';
import { sum } from '../../main/core/numeric/statistics';
import { measure } from '../../main/core/operations/measure/operation';
import { airyIntensity } from '../../main/core/psf/airy';
import { normalised } from '../../main/core/psf/kernel';
import { radialProfiles } from '../../main/core/psf/volume/gibson-lanni';
import { brightestVoxel, originOf } from '../../main/core/psf/volume/resample';
import { relativeError } from '../support/planes';
import { exposed, extent, run, SOFT_PSF, spots, stackOf, VOXEL } from './support';

const FWHM = 2.3548;

async function psfOf(
  source,
  { metadata = VOXEL, repairs = {}, data = createVolume(extent(32, 32, 21)) } = {},
) {
  const warnings = [];
  const subject = volumeSubjectOf(
    stackOf(data, metadata),
    { t: 0, c: 0 },
    { repairs, warn: (text) => warnings.push(text) },
  );
  return { ...(await resolveVolumePsf(source, subject)), warnings };
}

const axisOf = ({ kernel }) => lineThrough(kernel, originOf(kernel), 'z');

it('has Bessel functions that agree with the tables on both sides of the change of method', () => {
  expect([bessel(0, 10), bessel(1, 10), bessel(0, 30), bessel(1, 30)]).toEqual(
    [-0.2459357645, 0.0434727462, -0.0863679836, -0.1187510626].map((value) =>
      expect.closeTo(value, 9),
    ),
  );
});

describe('the models', () => {
  it('give the Airy pattern across the focus, and sinc² along it, at a low aperture', () => {
    const lens = { wavelength: 0.5, aperture: 0.1, immersion: 1, sample: 1, depth: 0 };
    const radii = Float64Array.from({ length: 40 }, (_, index) => index / 4);
    const [focal, halfway, dark] = radialProfiles(lens, radii, [0, 50, 99.75], 0);
    const airy = radii.map(
      (radius) => focal[0] * airyIntensity((2 * Math.PI * 0.1 * radius) / 0.5),
    );
    expect(relativeError(focal, airy)).toBeLessThan(2e-3);
    expect(halfway[0] / focal[0]).toBeCloseTo(4 / Math.PI ** 2, 2);
    expect(dark[0] / focal[0]).toBeLessThan(1e-4);
  });

  it('keep the light of every slice near a widefield focus, and give back what the stack holds', async () => {
    const { kernel, warnings } = await psfOf('widefield:520,0.7,1.33', {
      data: createVolume(extent(96, 96, 21)),
    });
    const lights = slicesOf(kernel).map(({ data }) => sum(data));
    const middle = kernel.depth >> 1;
    expect(lights[middle + 4] / lights[middle]).toBeCloseTo(1, 1);
    expect(sum(lights.slice(middle - 10, middle + 11))).toBeCloseTo(1, 5);
    expect(lights[0]).toBeLessThan(0.02 * lights[middle]);
    expect(warnings).toEqual([]);
  });

  it('are lopsided and longer deep in a sample of another index, and mirrored by a negative depth', async () => {
    const [matched, deep, upwards] = await Promise.all(
      ['1.515,10', '1.33,10', '1.33,-10'].map((rest) => psfOf(`widefield:520,1.25,1.515,${rest}`)),
    );
    expect(relativeError(axisOf(matched), axisOf(matched).reverse())).toBeLessThan(1e-4);
    expect(relativeError(axisOf(deep), axisOf(deep).reverse())).toBeGreaterThan(0.1);
    expect(axisOf(upwards)).toEqual(axisOf(deep).reverse());
    expect(brightestVoxel(deep.kernel)).toEqual(originOf(deep.kernel));
    expect(deep.facts.axialWidth).toBeGreaterThan(1.2 * matched.facts.axialWidth);
  });

  it('pass no ray beyond the critical angle of the sample', async () => {
    const data = createVolume(extent(8, 8, 5));
    const [wide, critical, matched] = await Promise.all(
      ['1.4,1.5,1.33', '1.33,1.5,1.5', '1.4,1.5,1.5'].map((rest) =>
        psfOf(`widefield:610,${rest}`, { data }),
      ),
    );
    expect(relativeError(wide.kernel.data, critical.kernel.data)).toBeLessThan(1e-3);
    expect(wide.facts.axialWidth).toBeGreaterThan(1.1 * matched.facts.axialWidth);
  });

  it('narrow by about √2 with a closed pinhole, and then reject light from out of focus', async () => {
    const metadata = {
      pixelSize: { value: 0.04, unit: 'µm' },
      sliceSpacing: { value: 0.2, unit: 'µm' },
    };
    const wide = await psfOf('widefield:520,1,1.33', { metadata });
    const closed = await psfOf('confocal:520,1,1.33,1.33,0,0.1,520', { metadata });
    expect(wide.facts.lateralWidth / closed.facts.lateralWidth).toBeCloseTo(1.38, 1);
    const lights = slicesOf(closed.kernel).map(({ data }) => sum(data));
    expect(lights[(lights.length >> 1) + 10]).toBeLessThan(0.05 * Math.max(...lights));
  });

  it('take from the file what is not given, and are the default where it gives all', async () => {
    const microscope = {
      aperture: 1.1,
      immersion: 1.333,
      channels: [{ emission: 610, modality: 'confocal' }],
    };
    const metadata = { ...VOXEL, microscope };
    expect((await psfOf('widefield:500', { metadata })).facts).toMatchObject({
      wavelength: 500,
      aperture: 1.1,
      immersion: 1.333,
    });
    expect((await psfOf('widefield:,0.9', { metadata })).facts).toMatchObject({
      wavelength: 610,
      aperture: 0.9,
    });
    expect((await psfOf(undefined, { metadata })).facts).toMatchObject({
      model: 'confocal',
      wavelength: 610,
    });
  });

  it('say where the stack is undersampled, and which medium they assumed', async () => {
    expect((await psfOf('widefield:450,1.45')).warnings).toEqual([
      expect.stringMatching(/oil/),
      expect.stringMatching(
        /undersampled.*pixels are 0.1 µm apart, and the lens needs 0.078; its slices/,
      ),
    ]);
  });

  it.each([
    ['widefield', VOXEL, /no emission wavelength/],
    ['widefield:520', VOXEL, /no numerical aperture/],
    ['widefield:520,1.2', {}, /--voxel/],
    ['widefield:0.52,1.2', VOXEL, /wavelength must be from 100/],
    ['confocal:520,1.4,1.33', VOXEL, /immersion index above/],
    ['widefield:520,1.2', { ...VOXEL, pixelSize: { value: 6.5, unit: 'µm' } }, /voxel size/],
    ['widefield:520,1.2;widefield:600,1.2', VOXEL, /2 channels, but the stack has 1/],
  ])('refuse %s', (text, metadata, message) =>
    expect(psfOf(text, { metadata })).rejects.toThrow(message),
  );
});

describe('a file', () => {
  it('is used as it is where nothing is amiss', async () => {
    const { kernel, warnings } = await psfOf(stackOf(SOFT_PSF));
    expect(relativeError(kernel.data, SOFT_PSF.data)).toBeLessThan(1e-6);
    expect(warnings).toEqual([]);
  });

  it('is brought to the voxels of the stack, with its focus on the origin', async () => {
    const fine = spots(extent(26, 26, 30), [[12.5, 12.5, 14.5, 1]], 3.2, 3.75);
    const stated = {
      pixelSize: { value: 50, unit: 'nm' },
      sliceSpacing: { value: 100, unit: 'nm' },
    };
    const { kernel, warnings } = await psfOf(stackOf(fine, stated));
    const { x, y, z } = originOf(kernel);
    expect(
      relativeError(kernel.data, normalised(spots(kernel, [[x, y, z, 1]], 1.6, 1.5)).data),
    ).toBeLessThan(0.04);
    expect(warnings).toEqual([
      expect.stringMatching(/centred/),
      expect.stringMatching(/resampled/),
    ]);
    expect(
      (await psfOf(stackOf(fine, stated), { repairs: { pitch: 'off', origin: 'middle' } })).kernel
        .width,
    ).toBe(26);
  });

  it("loses a camera's offset and noise", async () => {
    const bead = exposed(spots(extent(21, 21, 15), [[10, 10, 7, 3000]], 1.6, 1.5));
    const { kernel, warnings } = await psfOf(stackOf(bead));
    expect(
      relativeError(kernel.data, normalised(spots(kernel, [[10, 10, 7, 1]], 1.6, 1.5)).data),
    ).toBeLessThan(0.05);
    expect(warnings).toEqual([expect.stringMatching(/background of about (100|99)/)]);
  });
});

describe('beads', () => {
  const PLACES = [
    [20.3, 21.6, 8.4, 900],
    [70.8, 18.1, 10.7, 600],
    [25.5, 72.4, 11.2, 750],
    [74.2, 69.7, 9, 1000],
  ];
  const AT_THE_TOP = [48, 45, 0, 800];
  const data = exposed(spots(extent(96, 96, 21), [...PLACES, AT_THE_TOP], 1.5, 1.8));

  it('are found, aligned and averaged, in the data or in a PSF file', async () => {
    for (const { kernel, facts } of [await psfOf('stars', { data }), await psfOf(stackOf(data))]) {
      const { x, y, z } = originOf(kernel);
      expect(facts.stars).toBe(4);
      expect(
        relativeError(kernel.data, normalised(spots(kernel, [[x, y, z, 1]], 1.5, 1.8)).data),
      ).toBeLessThan(0.06);
    }
  });

  it('have their lateral and axial widths measured', async () => {
    const { summary } = await run(measure, { data: stackOf(data) }, {}, { method: 'points' });
    expect(summary).toMatchObject({ pointsUsed: 4, leftOut: '1 at the edge' });
    expect(summary.physical.fwhm / (0.15 * FWHM)).toBeCloseTo(1, 1);
    expect(summary.physical.axialFwhm / (0.45 * FWHM)).toBeCloseTo(1, 1);
    const found = summary.points.find(({ x, y }) => x > 60 && y < 30);
    expect(Math.hypot(found.x - 70.8, found.y - 18.1, found.z - 10.7)).toBeLessThan(0.25);
  });

  it('are not made up', () =>
    expect(psfOf('stars', { data: exposed(createVolume(extent(40, 40, 9))) })).rejects.toThrow(
      /No usable bead/,
    ));
});
