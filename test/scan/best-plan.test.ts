import { expect, test } from 'vitest';
import { bestPlan, candidatesFor } from '../../main/lab/scan/best-plan';
import { forecastPlan } from '../../main/lab/scan/forecast-plan';
import { sceneOf, truthOf } from '../superres/support';
import { simulatedPsnr } from './simulate-plan';

const shapes = truthOf(sceneOf(32, 4), { width: 32, height: 32 }, 2);
const brightest = Math.max(...shapes.data);
const scene = { ...shapes, data: shapes.data.map((value) => value / brightest) };

test.each([
  ['bright', 0.07, {}],
  ['dim', 0.045, { illumination: 100 }],
])(
  'in %s light the choice is within 1 dB of the best simulated candidate',
  async (_, budget, light) => {
    const settings = { size: '8x8', darkCurrent: 0, ...light };
    const scores = [];
    for (const candidate of candidatesFor(budget, { settings })) {
      scores.push(await simulatedPsnr(candidate, settings, scene));
    }
    const chosen = await simulatedPsnr(bestPlan(budget, { settings }), settings, scene);
    expect(Math.max(...scores) - Math.min(...scores)).toBeGreaterThan(2);
    expect(chosen).toBeGreaterThan(Math.max(...scores) - 1);
  },
);

test.each([{}, { illumination: 5 }, { rate: 20 }, { size: '256x1' }, { basis: 'raster' }])(
  'the choice fits the budget and fills no cell, with %o',
  (given) => {
    const { plan, settings } = bestPlan(3, { settings: given });
    expect(
      forecastPlan(plan, { settings: { ...given, ...settings } }, {}).duration,
    ).toBeLessThanOrEqual(3);
    expect(settings.exposure * (given.illumination ?? 40_000) * 0.9).toBeLessThan(500_000);
  },
);

test('a given factor is kept, and an impossible question is refused', () => {
  expect(bestPlan(3, {}, { factor: 3 }).plan.factor).toBe(3);
  expect(() => bestPlan(0.005, {})).toThrow(/No scan fits in 5 ms/);
  expect(() => bestPlan(1, { settings: { illumination: 0 } })).toThrow(/without light/);
  expect(() => bestPlan(1, { driver: 'program' })).toThrow(/does not say how bright/);
});
