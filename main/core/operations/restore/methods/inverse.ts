import { withArena } from '../../../kernels/arena';
import { engine } from '../../../kernels/engine';
import { clamp } from '../../../numeric/statistics';
import type { Context } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../../../deconvolution/problem';
import { completeData, wienerGains } from '../../../deconvolution/linear/complete-data';
import { fitSceneModel, type SceneModel } from '../../../deconvolution/model/scene-model';
import { PaddedDomain } from '../../../deconvolution/padded-domain';
import { overTrend } from '../../../deconvolution/trend';

const MIN_THRESHOLD = 1e-5;
const MAX_THRESHOLD = 0.9;
const MAX_ROUGHNESS = 8;

/** The threshold of least expected error: a frequency kept brings its noise, one cut loses its signal. */
function bestThreshold({ frequencies, noise, gradient }: SceneModel): number {
  let best = { gain: 1, saving: 0 };
  let saving = 0;
  const { gains, roughnesses } = frequencies;
  for (const i of [...gains.keys()].sort((a, b) => gains[b] - gains[a])) {
    saving += gradient ** 2 / roughnesses[i] - noise ** 2 / gains[i];
    if (saving > best.saving) best = { gain: gains[i], saving };
  }
  // Above this, a frequency is worth keeping wherever it lies, whether it was sampled or not.
  const alwaysWorthKeeping = (noise * Math.sqrt(MAX_ROUGHNESS)) / gradient;
  const threshold = Math.min(Math.sqrt(best.gain), alwaysWorthKeeping);
  return clamp(threshold, MIN_THRESHOLD, MAX_THRESHOLD);
}

function filter(problem: Deconvolution, given: number | 'auto', context: Context): Restoration {
  const model = fitSceneModel(problem);
  const threshold = given === 'auto' ? bestThreshold(model) : given;
  return withArena((arena) => {
    const domain = new PaddedDomain(problem, model.units, arena);
    const gains = wienerGains(domain, (model.noise / model.gradient) ** 2);
    const scene = completeData(domain, gains, model.noise, context);
    const { transfer } = gains.blur;
    const elements = { items: transfer.length / 8, samples: transfer.length };
    engine().run('inverseGains', elements, { transfer, threshold, gains: gains.restoring });
    domain.grid.filter(scene, gains.restoring, gains.rejecting);
    return { estimate: domain.estimateFrom(scene), chosen: { threshold } };
  });
}

/** O = I / H wherever |H| exceeds the threshold, and 0 elsewhere. */
export const inverse: RestoreMethod = defineMethod({
  name: 'inverse',
  label: 'Inverse filter',
  description:
    'Divides by the transfer function where it is large enough. It suits clean data only.',
  accepts: ['image', 'spectrum'],
  traits: { isLinear: true },
  parameters: {
    threshold: {
      kind: 'number',
      label: 'Threshold',
      help: 'Frequencies that the PSF passes more weakly than this are dropped.',
      default: 'auto',
      keywords: ['auto'],
      min: MIN_THRESHOLD,
      max: MAX_THRESHOLD,
      slider: { min: 1e-3, max: 0.5, log: true },
    },
  },
  run: (problem: Deconvolution, { threshold }, context) =>
    overTrend(problem, (level) => filter(level, threshold, context)),
});
