import { drawScene } from '../../../../native-sim/scenes';
import { rootMeanSquare } from '../../../core/numeric/statistics';
import { convolve } from '../../../core/operators/blur';
import { optimumOf } from '../../../core/operations/compare/optimum';
import { mapPlane, type Plane } from '../../../core/data/plane';
import { channelsOf } from '../../../core/metrics/align';
import type { Context } from '../../../core/framework/context';
import { linearPicture } from '../../../core/framework/figure';
import { boxKernel } from '../../../core/psf/shapes';
import type { Deconvolution, Restoration } from '../../../core/deconvolution/problem';
import { percentError, runMethod, simulatedProblem } from './common';
import type { Experiment } from './experiment';

const SIDE = 64;
const BOX = 8;
/** σ√N / ‖i‖. The paper's 185 steps imply this ratio; the text that gave its noise is lost. */
const PAPER_RATIO = 0.103;
const RATIOS = [0.003, 0.01, 0.03, PAPER_RATIO, 0.3];
const SEARCHED_STEPS = 20_000;
/** Between the ground of the tangram scene and its darkest piece. */
const THRESHOLD = 0.25;

function silhouette(): Plane {
  const [tangram] = channelsOf(drawScene(`tangram:${SIDE}`));
  return mapPlane(tangram, (value) => (value > THRESHOLD ? 1 : 0));
}

function problemOf(truth: Plane, ratio: number): Deconvolution {
  const psf = boxKernel(BOX);
  const blurred = convolve(truth, psf, 'periodic');
  const noise = (ratio * rootMeanSquare(blurred.data)) / Math.sqrt(1 - ratio ** 2);
  return simulatedProblem(truth, psf, 'periodic', noise, 1);
}

/** Stopped by the paper's count, by cross-validation, and with hindsight. */
function threeStops(problem: Deconvolution, context: Context): Restoration[] {
  const after = (iterations: number | string): Restoration =>
    runMethod('reblur', { iterations }, problem, context);
  const best = optimumOf(after(SEARCHED_STEPS).steps ?? [], SIDE ** 2);
  return [after('balance'), after('auto'), after(best?.kOpt ?? 0)];
}

export const iterationCount: Experiment = {
  name: 'iteration-count',
  title: 'When to stop reblurring',
  paper: 'Aganov, 1990',
  async run(context) {
    const truth = silhouette();
    const rows = RATIOS.map((ratio, index) => {
      context.progress(index / RATIOS.length);
      const problem = problemOf(truth, ratio);
      const stops = threeStops(problem, context);
      const cells = stops.flatMap((stop) => [
        stop.iterations ?? 0,
        percentError(stop.estimate, truth),
      ]);
      return [ratio, percentError(problem.observed, truth), ...cells];
    });
    const problem = problemOf(truth, PAPER_RATIO);
    const [balance, automatic] = threeStops(problem, context);
    const stopColumns = ['Balance', 'Auto', 'Best'].flatMap((stop) => [
      `${stop} steps`,
      `${stop} error (%)`,
    ]);
    return [
      linearPicture('object', 'The object', truth),
      linearPicture(
        'observed',
        `Blurred by a box of ${BOX} × ${BOX}, with noise`,
        problem.observed,
      ),
      linearPicture('balance', `The paper's count: ${balance.iterations} steps`, balance.estimate),
      linearPicture('auto', `Cross-validation: ${automatic.iterations} steps`, automatic.estimate),
      {
        kind: 'table',
        id: 'stops',
        title: 'Three ways to stop',
        caption: `The paper took 185 steps, which implies a noise ratio of ${PAPER_RATIO}`,
        columns: ['Noise ratio', 'Observed error (%)', ...stopColumns],
        rows,
      },
    ];
  },
};
