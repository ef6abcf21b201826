import type { Plane } from '../../data/plane';
import { Random } from '../../numeric/random';
import { clamp } from '../../numeric/statistics';
import type { FrameFit } from './frame-fit';
import { roughnessOf } from '../../kernels/differences';

/** What a fit with Gaussian gradients says about the data, in the solver's units. */
export interface Evidence {
  /** In one frame. It includes whatever the model cannot explain. */
  readonly noise: number;
  /** The squared ratio of the noise to the scene's typical gradient: the best smoothing weight. */
  readonly smoothing: number;
  /** The share of the data's degrees of freedom that the fit takes up. */
  readonly leverage: number;
}

/** Below these, single precision and the interpolation between cells limit the fit. */
export const MIN_NOISE = 3e-4;
const SMOOTHING_RANGE = [2e-5, 1e3] as const;
const PROBE_SEED = 2003;

/**
 * MacKay's updates (1992) towards the most probable noise and smoothing. A single frame cannot tell noise
 * from aliased detail, but only noise fails to fit all the frames. The fit's degrees of freedom come
 * from how much of a random probe it reproduces (Hutchinson, 1989).
 */
export class EvidenceMeter {
  private readonly signs: Int8Array;
  private readonly probe: Plane;
  private readonly response: Plane;

  constructor(private readonly fit: FrameFit) {
    const random = new Random(PROBE_SEED);
    this.signs = Int8Array.from(fit.weights, () => random.sign());
    this.probe = fit.arena.plane(fit.sampling.range);
    this.response = fit.arena.plane(fit.sampling.domain);
  }

  /** @param scene The fit to the data with this smoothing. */
  measure(scene: Plane, smoothing: number, steps: number, knownNoise?: number): Evidence {
    const freedom = this.degreesOfFreedom(smoothing, steps);
    const count = this.fit.weights.reduce((total, weight) => total + Math.sign(weight), 0);
    const measured = this.fit.misfitOf(scene) * Math.sqrt(count / Math.max(count - freedom, 1));
    const noise = Math.max(knownNoise ?? measured, MIN_NOISE);
    const best = (noise ** 2 * Math.max(freedom, 1)) / roughnessOf(scene);
    const leverage = clamp(freedom / Math.max(count, 1), 0, 0.99);
    return { noise, smoothing: clamp(best, ...SMOOTHING_RANGE), leverage };
  }

  private degreesOfFreedom(smoothing: number, steps: number): number {
    const { fit, signs, probe, response } = this;
    const { weights } = fit;
    for (let i = 0; i < weights.length; i++) {
      probe.data[i] = weights[i] > 0 ? signs[i] / Math.sqrt(weights[i]) : 0;
    }
    fit.solve(response, { smoothing }, steps, probe);
    const echo = fit.predict(response);
    let trace = 0;
    for (let i = 0; i < weights.length; i++) trace += weights[i] * probe.data[i] * echo[i];
    return trace;
  }
}
