import type { SceneModel } from '../model/scene-model';
import { projecting, type Projection } from './constraints';
import type { Schedule } from './splitting';

/**
 * Total variation with a weight of `factor` · noise · √(noise / gradient). The power law
 * and the stiffnesses are fitted to photographs with noise from 0.2% to 5% of their range.
 */
export function variationSchedule(
  { noise, gradient }: SceneModel,
  factor: number,
  project: Projection,
): Required<Omit<Schedule, 'smoothing'>> {
  const weight = factor * noise * Math.sqrt(noise / gradient);
  const stiffness = (3 * weight) / gradient;
  return {
    data: Math.min(1, 0.35 * Math.sqrt(stiffness)),
    scene: 0.1 * Math.min(stiffness, 0.3),
    relaxation: 1.7,
    variation: { weight, stiffness },
    nearest: projecting(project),
  };
}
