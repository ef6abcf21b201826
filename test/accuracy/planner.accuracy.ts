import { Random } from '../../main/core/numeric/random';
import { median } from '../../main/core/numeric/statistics';
import { bestPlan, candidatesFor } from '../../main/lab/scan/best-plan';
import { simulatedPsnr } from '../scan/simulate-plan';
import { readOptions } from './options';
import { between, logBetween, SCENES } from './scenes';

const CASES = 12;
/** In dB. Candidates that are expected this far behind are not simulated, to save time. */
const HOPELESS = 2.5;

/** How far the planner's choice falls behind the best of the simulated candidates. */
async function lossOf(random, kind) {
  const { plane: scene } = SCENES[kind]({ width: 128, height: 128 }, random);
  const budget = logBetween(random, 0.05, 2);
  const optics = { lensBlur: 0.4 * random.uniform() ** 2, fillFactor: between(random, 0.7, 1) };
  const settings = {
    size: '16x16',
    darkCurrent: 0,
    illumination: logBetween(random, 3, 40_000),
    ...optics,
  };
  const chosen = bestPlan(budget, { settings });
  const scores = [];
  for (const candidate of candidatesFor(budget, { settings })) {
    if (candidate.expectedPsnr < chosen.expectedPsnr - HOPELESS) continue;
    scores.push(await simulatedPsnr(candidate, settings, scene));
  }
  return Math.max(...scores) - (await simulatedPsnr(chosen, settings, scene));
}

export default async function planner() {
  const { seedOf } = readOptions();
  const kinds = ['photograph', 'text', 'cells'];
  const losses = [];
  for (let index = 0; index < CASES; index++) {
    losses.push(await lossOf(new Random(seedOf(index)), kinds[index % kinds.length]));
  }
  return [
    {
      name: 'Planner: median loss to the best candidate',
      value: median(losses),
      unit: 'dB',
      atMost: 0.5,
    },
    { name: 'Planner: worst loss', value: Math.max(...losses), unit: 'dB', atMost: 1 },
  ];
}
