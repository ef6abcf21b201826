import { withArena, type Arena } from '../../kernels/arena';
import { distance } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import type { Schedule, Splitting } from '../../solvers/splitting';
import type { Deconvolution, Restoration } from '../problem';
import { fitSceneModel, type SceneModel } from '../model/scene-model';
import { PaddedDomain } from '../padded-domain';
import { latticeOf } from '../sample';
import { StepLog } from '../step-log';
import { overTrend } from '../trend';
import { constraintsOf, type Projection } from './constraints';
import { whitenedSplitting } from './data-term';
import { keepsPositive, type Positivity } from './parameters';

/** Of the noise. A flatter scene would call for penalties under which the steps no longer settle. */
const MIN_GRADIENT = 0.25;
/** The change of the scene is measured over this many steps, on about this many samples. */
const SETTLING_STEPS = 5;
const WATCHED_SAMPLES = 20_000;

/** What `tv` and `auto` share: the measured model, the splitting, and the record of its steps. */
export class RegularisedFit {
  readonly model: SceneModel;
  readonly domain: PaddedDomain;
  readonly project: Projection;
  readonly splitting: Splitting;
  private readonly log: StepLog;
  private watched?: Float32Array;

  constructor(problem: Deconvolution, isPositive: boolean, arena: Arena) {
    const fitted = fitSceneModel(problem);
    this.model = { ...fitted, gradient: Math.max(fitted.gradient, MIN_GRADIENT * fitted.noise) };
    this.domain = new PaddedDomain(problem, this.model.units, arena);
    this.project = constraintsOf(this.domain, isPositive);
    this.splitting = whitenedSplitting(this.domain);
    this.log = new StepLog(problem);
  }

  step(schedule: Schedule): void {
    const { splitting, domain } = this;
    splitting.step(schedule);
    const residualNorm = domain.units.scale * splitting.residualNorm();
    this.log.record(residualNorm, () => domain.estimateFrom(splitting.scene));
  }

  /**
   * Steps until the scene moves by less than `tolerance`, a share of its typical gradient, in a step.
   * Returns whether it did so within `most` steps.
   */
  settle(schedule: Schedule, tolerance: number, most: number, context: Context): boolean {
    for (let step = 1; step <= most; step++) {
      context.progress(step / most, 'Restoring');
      this.step(schedule);
      if (step % SETTLING_STEPS > 0) continue;
      if (this.changeSinceLastLook() < SETTLING_STEPS * tolerance * this.model.gradient)
        return true;
    }
    return false;
  }

  finish(stopReason: string): Restoration {
    const { steps } = this.log;
    const estimate = this.domain.estimateFrom(this.splitting.scene);
    return { estimate, iterations: steps.length, stopReason, steps };
  }

  private changeSinceLastLook(): number {
    const before = this.watched;
    const now = latticeOf(this.splitting.scene, this.domain.frame, WATCHED_SAMPLES);
    this.watched = now;
    return before ? distance(now, before) / Math.sqrt(now.length) : Infinity;
  }
}

/** Sets up a fit, lets `solve` run it, and frees it. */
export function withFit(
  problem: Deconvolution,
  positive: Positivity,
  solve: (fit: RegularisedFit) => Restoration,
): Restoration {
  const isPositive = keepsPositive(positive, problem);
  const solveLevel = (level: Deconvolution): Restoration =>
    withArena((arena) => solve(new RegularisedFit(level, isPositive, arena)));
  return overTrend(problem, solveLevel, isPositive ? 0 : -Infinity);
}
