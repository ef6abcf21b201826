import { describe, expect, test } from 'vitest';
import {
  describePsf,
  findingsOf,
  inLabelWords,
  inPsfListWords,
  resultName,
  tellApart,
  verdictOf,
} from '../../main/core/display';
import { PSF_MODELS } from '../../main/core/psf/models';
import { DRIVERS } from '../../main/lab/capture/device/drivers';
import { findOperation, OPERATIONS } from '../../main/lab/runs/operations';
import { TimeLeft } from '../../renderer/stores/time-left';

const restore = findOperation('restore');
const findings = (summary, warnings = []) => ({ summary, warnings, figures: [], seconds: 1 });

test.each([
  [
    'The dark 0017-capture was taken with another darkCurrent.',
    'The dark “Dark (2)” was taken with another “Dark current”.',
  ],
  [
    'Masked; set hotPixels=false to keep them.',
    `Masked; turn off “${restore.parameters.hotPixels.label}” to keep them.`,
  ],
  ['share must be a number, not "x".', '“Coefficients read” must be a number, not "x".'],
  ['Cannot read items/0017-capture/darkCurrent.bin or darkCurrent.tif.', undefined],
])('"%s" names things by their labels', (message, expected = message) => {
  const parameters = DRIVERS[0].groups.map((group) => group.parameters);
  const items = [{ id: '0017-capture', name: 'Dark (2)' }];
  expect(inLabelWords(message, { operations: OPERATIONS, parameters, items })).toBe(expected);
});

test.each([
  [
    'Give a model, such as widefield:520,1.4, or a file.',
    /such as “Widefield microscope”, or a file/,
  ],
  ['Give a width, as in gaussian:2.', /^Give a width, under “Gaussian”\.$/],
  ['The PSF "gaussian:x" is wrong.', /"gaussian:x"/],
])('"%s" points to the list of PSFs', (message, expected) => {
  expect(inPsfListWords(message, PSF_MODELS)).toMatch(expected);
});

describe('the verdict', () => {
  const scored = (before, after) =>
    findings({ metrics: { psnr: after }, metricsBefore: { psnr: before } });

  test.each([
    [scored(20, 26.04), /^Yes: it is 6.0 dB closer/],
    [scored(20, 20.2), /^Hardly/],
    [scored(20, 17), /^No: it is 3.0 dB further/],
    [findings({ stopReason: 'the iteration diverged' }), /^No/],
    [findings({ checks: { passed: false } }), /^Not fully/],
    [findings({ checks: { passed: true } }), /^It passed its checks/],
    [findings({ measuredGain: 2.4 }), /^Yes: two halves/],
    [findings({ measuredGain: 1 }), /^Hardly/],
    [findings({ basis: 'walsh', share: 1 }), /^Every coefficient was read/],
    [findings({ basis: 'walsh', share: 0.2 }), /^In part/],
    [findings({}, ['It rings.']), /^It finished with 1 warning/],
  ])('says yes only on evidence (%#)', (run, answer) => {
    expect(verdictOf(restore, run).answers[0][1]).toMatch(answer);
  });

  test('doubts what the run warned of, and a count that ran out', () => {
    const run = findings({ stopReason: 'the step limit was reached' }, ['It rings.']);
    expect(verdictOf(restore, run).doubts).toEqual(['It rings.', expect.stringMatching(/limit/)]);
  });

  test('is withheld only from operations that make, cut or measure data', () => {
    const unjudged = OPERATIONS.filter((one) => verdictOf(one, findings({})).answers.length === 0);
    expect(unjudged.map(({ name }) => name)).toEqual(['measure', 'simulate', 'crop']);
  });
});

test('numbers read as a user would say them, and the obscure ones are set apart', () => {
  const psf = {
    model: 'gaussian',
    sigma: 0.47,
    text: 'gaussian:0.47',
    confidence: 0.87,
    certainty: 'high',
  };
  const { lead, rest } = findingsOf(findings({ psf, share: 1, drawing: 0.4076 }));
  expect(lead.map(({ value }) => value)).toEqual([
    'Gaussian, 1.11 px FWHM, estimated with high certainty',
    '100%',
  ]);
  expect(rest.map(({ value }) => value)).toEqual(['40.8%', '1.0 s']);
  expect(describePsf({ model: 'gaussian', sigma: 2 }, { value: 0.1, unit: 'nm' })).toBe(
    'Gaussian, 0.471 nm FWHM',
  );
});

test('a series names the method that it chose, and a double star with its errors', () => {
  const doubleStar = { separation: 4.097, separationError: 0.1105 };
  const series = findOperation('series');
  const { lead } = findingsOf(findings({ method: 'register', doubleStar }), undefined, series);
  expect(lead.map(({ value }) => value)).toEqual([
    'Register and stack',
    'separation 4.10 ± 0.11 px',
  ]);
});

test('runs are labelled by what differs between them', () => {
  const run = (method, parameters, sha256 = 'a') => ({
    operation: restore,
    recipe: {
      operation: 'restore',
      method,
      parameters,
      inputs: { data: { paths: [`/x/${sha256}.tif`], sha256 } },
    },
  });
  const psf = 'disk:3';
  expect(tellApart([run('auto', { psf }), run('auto', { psf: 'disk:4' })])).toEqual([
    'PSF disk:3',
    'PSF disk:4',
  ]);
  expect(tellApart([run('auto', { psf, smoothing: 1 }), run('wiener', { psf })])).toEqual([
    'Automatic',
    'Wiener filter',
  ]);
  expect(tellApart([run('auto', { psf }), run('auto', { psf }, 'b')])).toEqual(['a.tif', 'b.tif']);
});

test('a name does not grow along a chain of results', () => {
  const first = resultName('moon.fits', restore, restore.methods[0]);
  expect([first, resultName(first, restore, restore.methods[0])]).toEqual(
    Array(2).fill('moon · Restore, automatic'),
  );
});

test('the time left is not told until the pace is steady', () => {
  // Five minutes, of which the first twenty seconds make hardly any progress.
  const fractionAt = (seconds) =>
    seconds < 20 ? seconds / 20_000 : 0.001 + (0.999 * (seconds - 20)) / 280;
  const estimator = new TimeLeft();
  const told = Array.from({ length: 299 }, (_, i) => estimator.after(i + 1, fractionAt(i + 1)));
  expect(told.findIndex((left) => left !== undefined)).toBeLessThan(60);
  const ratios = told.flatMap((left, i) => (left === undefined ? [] : left / (299 - i)));
  expect(Math.max(...ratios)).toBeLessThan(1.3);
  expect(Math.min(...ratios)).toBeGreaterThan(0.9);
});
