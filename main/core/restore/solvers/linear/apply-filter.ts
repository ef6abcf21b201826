import type { Plane } from '../../../data/plane';
import { mean } from '../../../numeric/statistics';
import type { Context } from '../../../operation/context';
import type { Stage } from '../stage';
import { completeData, type WienerGains } from './complete-data';
import { hasQuietRim } from './unobserved';

/**
 * Completes the data and filters it by `gains.restoring`, using up `gains.rejecting`.
 * @param noise In the stage's units.
 */
export function applyFilter(
  stage: Stage,
  gains: WienerGains,
  noise: number,
  context: Context,
): Plane {
  const scene = completeData(stage, gains, noise, context);
  stage.grid.filter(scene, gains.restoring, gains.rejecting);
  const estimate = stage.estimateFrom(scene);
  if (hasQuietRim(stage, noise)) {
    // No light crossed the rim, but the filter's ringing does, and takes some flux with it.
    const lost = mean(stage.problem.observed.data) - mean(estimate.data);
    for (let i = 0; i < estimate.data.length; i++) estimate.data[i] += lost;
  }
  return estimate;
}
