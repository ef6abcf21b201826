import type { SceneModel } from '../scene-model';
import { projecting, type Projection } from './constraints';
import type { Schedule } from './splitting';

/** The weight of total variation for the measured noise, in the model's units. */
export function variationWeight({ noise, gradient }: SceneModel): number {
  return 0.5 * noise * (noise / gradient) ** 0.5;
}

/** Stiffnesses that settle within a few dozen steps over a wide range of weights. */
export function variationSchedule(
  weight: number,
  model: SceneModel,
  project: Projection,
): Schedule {
  const stiffness = (1 * weight) / model.gradient;
  return {
    data: Math.min(1, 1 * Math.sqrt(stiffness)),
    scene: 0.3 * Math.min(stiffness, 0.1),
    relaxation: 1.7,
    variation: { weight, stiffness },
    nearest: projecting(project),
  };
}
