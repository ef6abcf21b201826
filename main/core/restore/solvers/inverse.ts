import { withArena } from '../../kernels/arena';
import { engine } from '../../kernels/engine';
import { clamp } from '../../numeric/statistics';
import type { Context } from '../../operation/context';
import { defineMethod } from '../../operation/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../problem';
import { completeData, wienerGains } from './linear/complete-data';
import { fitSceneModel, type SceneModel } from './model/scene-model';
import { PRIOR_SLACK, Stage } from './stage';
import { overTrend } from './trend';

const LEAST_THRESHOLD = 1e-5;
const MOST_THRESHOLD = 0.9;
const MOST_ROUGHNESS = 8;

/** The threshold of least expected error: a frequency kept brings its noise, one cut loses its signal. */
function bestThreshold({ frequencies, noise, gradient }: SceneModel): number {
  let best = { gain: 1, saving: 0 };
  let saving = 0;
  for (const { gain, roughness } of [...frequencies].sort((a, b) => b.gain - a.gain)) {
    saving += gradient ** 2 / roughness - noise ** 2 / gain;
    if (saving > best.saving) best = { gain, saving };
  }
  // Above this, a frequency is worth keeping wherever it lies, whether it was sampled or not.
  const alwaysWorthKeeping = (noise * Math.sqrt(MOST_ROUGHNESS)) / gradient;
  const threshold = Math.min(Math.sqrt(best.gain), alwaysWorthKeeping);
  return clamp(threshold, LEAST_THRESHOLD, MOST_THRESHOLD);
}

function filter(problem: Deconvolution, given: number | 'auto', context: Context): Restoration {
  const model = fitSceneModel(problem);
  const threshold = given === 'auto' ? bestThreshold(model) : given;
  return withArena((arena) => {
    const stage = new Stage(problem, model.units, PRIOR_SLACK, arena);
    const gains = wienerGains(stage, (model.noise / model.gradient) ** 2);
    const scene = completeData(stage, gains, model.noise, context);
    const elements = { items: gains.transfer.length / 8, samples: gains.transfer.length };
    engine().run('inverseGains', elements, gains.transfer, threshold, gains.restoring);
    stage.grid.filter(scene, gains.restoring, gains.rejecting);
    return { estimate: stage.estimateFrom(scene), chosen: { threshold } };
  });
}

/** O = I / H wherever |H| exceeds the threshold, and 0 elsewhere. */
export const inverse: RestoreMethod = defineMethod({
  name: 'inverse',
  label: 'Inverse filter',
  description:
    'Divides by the transfer function where it is large enough. It suits clean data only.',
  accepts: ['image', 'spectrum'],
  parameters: {
    threshold: {
      kind: 'number',
      label: 'Threshold',
      help: 'Frequencies that the PSF passes more weakly than this are dropped.',
      default: 'auto',
      keywords: ['auto'],
      min: LEAST_THRESHOLD,
      max: MOST_THRESHOLD,
      slider: { min: 1e-3, max: 0.5, log: true },
    },
  },
  run: (problem: Deconvolution, { threshold }, context) =>
    overTrend(problem, (level) => filter(level, threshold, context)),
});
