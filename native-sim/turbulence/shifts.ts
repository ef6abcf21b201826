import { Random } from '../../main/core/numeric/random';
import { uniformFlow, warp } from '../../main/core/estimation/registration/warp';
import { defineDistortion, DISTORTION_STREAMS } from './distortion';

export const shifts = defineDistortion({
  name: 'shifts',
  label: 'Random shifts',
  description: 'The whole scene moves by a new random amount in each frame.',
  parameters: {
    jitter: {
      kind: 'number',
      label: 'Jitter',
      help: 'The deviation of the shift along each axis.',
      unit: 'px',
      default: 3,
      min: 0,
      max: 10_000,
      slider: { min: 0, max: 20 },
    },
  },
  frame(scene, { jitter }, seed, index) {
    const random = new Random(seed, DISTORTION_STREAMS + index);
    const shift = { dx: jitter * random.normal(), dy: jitter * random.normal() };
    return warp(scene, uniformFlow(scene[0], shift));
  },
});
