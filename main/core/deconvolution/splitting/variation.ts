import type { Schedule } from '../../solvers/splitting';
import type { SceneModel } from '../model/scene-model';
import { projecting, type Projection } from './constraints';

/**
 * Total variation with a weight of `factor` · noise · √(noise / gradient). The power law
 * and the ADMM penalties are fitted to photographs with noise from 0.2% to 5% of their range.
 */
export function variationSchedule(
  { noise, gradient }: SceneModel,
  factor: number,
  project: Projection,
): Required<Omit<Schedule, 'smoothing'>> {
  const weight = factor * noise * Math.sqrt(noise / gradient);
  const penalty = (3 * weight) / gradient;
  return {
    dataPenalty: Math.min(1, 0.35 * Math.sqrt(penalty)),
    scenePenalty: 0.1 * Math.min(penalty, 0.3),
    relaxation: 1.7,
    variation: { weight, penalty },
    nearest: projecting(project),
  };
}
