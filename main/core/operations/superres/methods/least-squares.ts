import type { Plane } from '../../../data/plane';
import { partOf } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import { modelErrorOf, OUTLYING_SAMPLE } from '../calibrate';
import { FIT_PARAMETERS } from '../fit-parameters';
import { reconstruct } from '../fit-scan';
import type { FrameFit } from '../frame-fit';
import { prepareScan } from '../prepare-scan';
import type { Scan, SuperresMethod } from '../problem';

/** Rounds of reweighting against outliers, and the conjugate-gradient steps in each. */
const ROUNDS = 3;
const STEPS_PER_ROUND = 12;

/** More frames do not average away an error of the model, so the smoothing for it grows with them. */
export function cautionFor(fit: FrameFit, modelError: number): number {
  return fit.density * (modelError * fit.sampling.factors.across) ** 2;
}

/** Tikhonov regularisation of the gradient. Samples that miss the fit by over `limit` count for less. */
export function fitSmoothScene(
  fit: FrameFit,
  smoothing: number,
  limit: number,
  steps: number,
): Plane {
  const scene = fit.firstGuess();
  for (let round = 0; round < ROUNDS; round++) {
    if (round > 0) fit.weigh(scene, limit);
    fit.solve(scene, { smoothing }, steps);
  }
  return scene;
}

export const leastSquares: SuperresMethod = defineMethod({
  name: 'least-squares',
  label: 'Least squares',
  description:
    'A linear fit to all the frames that penalises gradients. It is softer than auto, and its noise is what the planner predicts.',
  accepts: ['series', 'image'],
  parameters: {
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'The weight of the squared gradient against the squared misfit; auto takes it from the data.',
      default: 'auto',
      keywords: ['auto'],
      min: 1e-6,
      max: 1e6,
      slider: { min: 1e-4, max: 10, log: true },
    },
    ...FIT_PARAMETERS,
  },
  async run(scan: Scan, settings, context) {
    const prepared = await prepareScan(scan, settings, partOf(context, 0, 0.6));
    const { calibration } = prepared;
    const smoothing = settings.smoothing === 'auto' ? calibration.smoothing : settings.smoothing;
    const modelError = settings.smoothing === 'auto' ? modelErrorOf(calibration) : 0;
    const limit = settings.rejectOutliers ? OUTLYING_SAMPLE * calibration.noise : Infinity;
    const result = reconstruct(
      scan,
      prepared,
      {
        start: (fit) =>
          fitSmoothScene(fit, smoothing + cautionFor(fit, modelError), limit, STEPS_PER_ROUND),
        finish(_fit, smooth, tile) {
          tile.progress(1, 'Reconstructing');
          return smooth;
        },
      },
      partOf(context, 0.6, 1),
    );
    return { ...result, summary: { ...result.summary, smoothing } };
  },
});
