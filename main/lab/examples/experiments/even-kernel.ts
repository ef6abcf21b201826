import { drawPlane } from '../../../core/data/plane';
import { mean } from '../../../core/numeric/statistics';
import type { Context } from '../../../core/framework/context';
import { slitKernel } from '../../../core/psf/shapes';
import { highestOrder } from '../../../core/operations/restore/methods/motion-kernel/kernel';
import type { Deconvolution, Restoration } from '../../../core/deconvolution/problem';
import { percentError, profilePlot, runMethod, simulatedProblem } from './common';
import type { Experiment } from './experiment';

/** The paper integrates over 100 points. Its two unit bars are smeared over four units. */
const POINTS = 100;
const UNIT = 7;
const SMEAR = 4 * UNIT;
const NOISES = [0, 0.001, 0.003, 0.01];
const PAPER_ORDERS = [1, 10];
const SEEDS = 20;

const BARS = drawPlane({ width: POINTS, height: 1 }, (x) =>
  Math.abs(Math.abs(x - POINTS / 2) - UNIT) < UNIT / 2 ? 1 : 0,
);

function problemOf(noise: number, seed: number): Deconvolution {
  return simulatedProblem(BARS, slitKernel(SMEAR), 'zero', noise, seed);
}

function correct(problem: Deconvolution, order: number | string, context: Context): Restoration {
  return runMethod('motion-kernel', { order }, problem, context);
}

function rowFor(noise: number, context: Context): number[] {
  const problems = Array.from({ length: SEEDS }, (_, seed) => problemOf(noise, seed + 1));
  const errorAt = (order: number | string): number =>
    mean(problems.map((problem) => percentError(correct(problem, order, context).estimate, BARS)));
  const errors = Array.from({ length: highestOrder(SMEAR / 2) + 1 }, (_, order) => errorAt(order));
  const least = Math.min(...errors);
  return [
    noise,
    percentError(problems[0].observed, BARS),
    ...PAPER_ORDERS.map((order) => errors[order]),
    Number(correct(problems[0], 'auto', context).chosen?.order),
    errorAt('auto'),
    errors.indexOf(least),
    least,
  ];
}

export const evenKernel: Experiment = {
  name: 'even-kernel',
  title: 'Two smeared bars',
  paper: 'Dovnar and Predko, 1983',
  async run(context) {
    const clean = problemOf(0, 1);
    const profiles = PAPER_ORDERS.map((order) =>
      profilePlot(`order-${order}`, `Order ${order}, with no noise`, {
        Object: BARS,
        Observed: clean.observed,
        Restored: correct(clean, order, context).estimate,
      }),
    );
    const rows = NOISES.map((noise, index) => {
      context.progress(index / NOISES.length);
      return rowFor(noise, context);
    });
    const errors = ['Observed', ...PAPER_ORDERS.map((order) => `Order ${order}`)];
    const choices = ['Auto', 'Best'].flatMap((choice) => [`${choice} order`, `${choice} (%)`]);
    const columns = ['Noise', ...errors.map((name) => `${name} (%)`), ...choices];
    const caption = `Relative errors, as means of ${SEEDS} draws of the noise`;
    return [
      ...profiles,
      { kind: 'table', id: 'orders', title: 'Error by order', caption, columns, rows },
    ];
  },
};
