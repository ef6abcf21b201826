import { describe, expect, test } from 'vitest';
import { PSF_MODELS } from '../../main/core/estimation/psf';
import { findOperation } from '../../main/lab/runs/operations';
import { drawScene } from '../../native-sim/scenes';
import { profileOf, statisticsOf } from '../../renderer/viewer/measure';
import { PsfForm, splitPsf } from '../../renderer/restore/inspector/psf-text';
import { fitted, fittingMethods } from '../../renderer/restore/state/fitting';
import { psfFor } from '../support/psf';

const model = (name) => PSF_MODELS.find((candidate) => candidate.name === name);
const formOf = (text, spectrum) =>
  new PsfForm(model(splitPsf(text).name), splitPsf(text).words, spectrum);

describe('the PSF editor', () => {
  const spectrum = drawScene('line-spectrum');

  test.each(PSF_MODELS.filter(({ estimated, measured }) => !estimated && !measured))(
    'starts $name from a valid text',
    (one) => {
      for (const data of [{ ...drawScene('bars:32'), metadata: {} }, spectrum]) {
        if (!one.accepts.includes(data.kind)) continue;
        const text = new PsfForm(one, [], data === spectrum ? data : undefined).startingText();
        expect(psfFor(text, data).facts.model).toBe(one.name);
      }
    },
  );

  test("shows a spectrum's width as a FWHM in the unit of its axis", () => {
    const inUnits = formOf('gaussian:0.26nm', spectrum);
    expect(inUnits.parameters().sigma).toMatchObject({ label: 'FWHM', unit: 'nm' });
    expect(inUnits.values().sigma).toBeCloseTo(0.26 * 2.35482, 4);
    const typed = inUnits.text({ sigma: 0.3 });
    expect(typed).toBe('gaussian:0.1273983nm');
    expect(formOf(typed, spectrum).values()).toEqual({ sigma: 0.3 });
    const unnamed = { ...spectrum, xAxis: { label: 'x' } };
    const inSamples = formOf('gaussian:4', unnamed).text({ sigma: 0.3 });
    expect(inSamples).toMatch(/^gaussian:[\d.]+$/);
    expect(formOf(inSamples, spectrum).values()).toEqual({ sigma: 0.3 });
    expect(inUnits.text({ sigma: '3Å' })).toBe('gaussian:1.273983Å');
    const spacing = Math.abs(spectrum.x[1] - spectrum.x[0]);
    expect(formOf('gaussian:4', spectrum).values().sigma).toBeCloseTo(4 * spacing * 2.35482, 3);
  });

  test('keeps other units, and fills the gap before a later argument', () => {
    const form = formOf('airy:550,0.75NA');
    expect(form.text({ ...form.values(), pitch: 0.1 })).toBe('airy:550,0.75NA,0.1');
    expect(formOf('gaussian:3').text({ sigma: 3, angle: 40 })).toBe('gaussian:3,2,40');
  });
});

describe('a draft', () => {
  test('keeps only the values that its new method has', () => {
    const draft = {
      operation: 'restore',
      method: 'wiener',
      parameters: { psf: 'box:3', iterations: 9 },
      inputs: { data: 'a', shifts: 'b' },
    };
    expect(fitted(draft, findOperation('restore'), 'image')).toEqual({
      ...draft,
      parameters: { psf: 'box:3' },
      inputs: { data: 'a' },
    });
  });

  test('is offered only the methods that fit its data', () => {
    const names = (operation, kind) =>
      fittingMethods(findOperation(operation), kind).map(({ name }) => name);
    expect(names('simulate', 'spectrum')).toEqual(['still']);
    expect(names('superres', 'spectrum')).toEqual([]);
    expect(names('decode', 'spectrum')).not.toEqual([]);
  });
});

describe('measurements', () => {
  const channels = [Float64Array.of(0, 10, 20, 100, 110, NaN)];
  const tile = {
    raster: { width: 3, height: 2, channels },
    region: { left: 5, top: 7, width: 3, height: 2 },
    step: 1,
  };

  test('a profile meets pixels at their middles, and interpolates between', () => {
    expect(profileOf(tile, { x: 5.5, y: 7.5 }, { x: 6.5, y: 8.5 }, 3)).toEqual([0, 55, 110]);
  });

  test('statistics take the finite values within the region', () => {
    const found = statisticsOf(tile, { left: 6, top: 0, width: 50, height: 50 });
    expect(found).toMatchObject({ min: 10, max: 110 });
    expect(found.mean).toBeCloseTo(140 / 3);
    expect(found.deviation).toBeCloseTo(Math.sqrt((100 + 400 + 12_100 - 140 ** 2 / 3) / 2));
  });
});
