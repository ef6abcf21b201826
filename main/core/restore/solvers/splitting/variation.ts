import type { SceneModel } from '../model/scene-model';
import { projecting, type Projection } from './constraints';
import type { Schedule } from './splitting';

/**
 * Total variation at the weight that the measured noise calls for, times `strength`. The power law
 * and the stiffnesses are fitted to photographs with noise from 0.2% to 5% of their range.
 */
export function variationSchedule(
  { noise, gradient }: SceneModel,
  strength: number,
  project: Projection,
): Required<Omit<Schedule, 'smoothing'>> {
  const weight = 0.5 * strength * noise * Math.sqrt(noise / gradient);
  const stiffness = (3 * weight) / gradient;
  return {
    data: Math.min(1, 0.35 * Math.sqrt(stiffness)),
    scene: 0.1 * Math.min(stiffness, 0.3),
    relaxation: 1.7,
    variation: { weight, stiffness },
    nearest: projecting(project),
  };
}
