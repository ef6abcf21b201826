import { expect, test } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { distance, mean } from '../../main/core/numeric/statistics';
import { createPlan } from '../../main/core/scan/plan';
import { forecastPlan } from '../../main/lab/scan/forecast-plan';
import { decodedFrame, PERFECT, sensorWith } from '../capture/support';
import { randomShifts, resolve } from '../superres/support';

const scene = drawPlane(
  { width: 64, height: 64 },
  (x, y) => 0.6 + 0.4 * Math.sin(x / 5) * Math.cos(y / 7),
);
const byHand = { name: 'By hand', factor: 3, pattern: 'custom', positions: randomShifts(7, 0.5) };

/** The noise in a reconstruction over that in a frame, from two simulated scans of one scene. */
async function simulatedGain(plan, settings, options, repeats = 1) {
  const sensor = sensorWith(settings, scene);
  const shifts = plan.positions;
  const spread = (a, b) => distance(a.data, b.data) ** 2 / a.data.length;
  const [frameSpreads, resultSpreads] = [[], []];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const [first, second] = [0, 1].map((run) =>
      shifts.map((shift, k) => decodedFrame(sensor, shift, (2 * repeat + run) * shifts.length + k)),
    );
    const run = async (frames) =>
      (await resolve(frames, { shifts, factor: plan.factor, ...options })).plane;
    frameSpreads.push(...first.map((frame, k) => spread(frame, second[k])));
    resultSpreads.push(spread(await run(first), await run(second)));
  }
  return Math.sqrt(mean(resultSpreads) / mean(frameSpreads));
}

test.each([
  [createPlan(4), '32x32', {}, 0.002],
  [createPlan(2), '32x32', { lensBlur: 0.3 }, 0.05],
  [createPlan(5, 'reduced'), '32x32', { aperture: 'cosine', fillFactor: 0.6 }, 0.01],
  [byHand, '32x32', {}, 0.002],
  [createPlan(3, 'raster', true), '512x1', {}, 0.01],
])(
  'the noise of least squares is predicted within 20%: %#',
  async (plan, size, optics, smoothing) => {
    const settings = { ...PERFECT, ...optics, size, shotNoise: true };
    const { noiseGain } = forecastPlan(plan, { settings }, { smoothing });
    const options = {
      method: 'least-squares',
      smoothing,
      refineShifts: false,
      lensBlur: 0,
      ...optics,
    };
    expect(Math.abs(noiseGain / (await simulatedGain(plan, settings, options)) - 1)).toBeLessThan(
      0.2,
    );
  },
);

test('the noise of min-energy is predicted within 20%', async () => {
  const [plan, settings] = [createPlan(3), { ...PERFECT, size: '16x16', shotNoise: true }];
  const simulated = await simulatedGain(plan, settings, { method: 'min-energy' }, 20);
  expect(
    Math.abs(forecastPlan(plan, { settings }, {}).exactNoiseGain / simulated - 1),
  ).toBeLessThan(0.2);
});

test('the duration adds the exposures, the travel and the settling', () => {
  const settings = { exposure: 20, frames: 2, stageSpeed: 10, settleTime: 7 };
  const { duration, travel } = forecastPlan(createPlan(2, 'serpentine'), { settings }, {});
  expect(travel).toBeCloseTo(1.5, 9);
  expect(duration).toBeCloseTo(4 * 2 * 0.02 + 1.5 / 10 + 3 * 0.007, 9);
});

test('a coarse stage is warned of, and lowers the coverage and the resolving gain', () => {
  const [fine, coarse] = [0.25, 0.5].map((stageStep) =>
    forecastPlan(createPlan(4), { settings: { stageStep } }, {}),
  );
  expect([fine.warnings, fine.coverage]).toEqual([[], 1]);
  expect(coarse.warnings.join()).toMatch(/cannot reach 12 of the 16 positions/);
  expect([coarse.coverage, coarse.exactNoiseGain]).toEqual([0.25, undefined]);
  expect(coarse.resolvingGain).toBeLessThan(fine.resolvingGain);
});
