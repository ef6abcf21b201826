import { defineMethod } from '../../../framework/operation';
import { FOLLOW_PARAMETER } from '../frames/follow';
import { registerFrames } from '../motion/registration';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const register: SeriesMethod = defineMethod({
  name: 'register',
  label: 'Register and stack',
  description:
    'Aligns every part of every frame by optical flow, then stacks them with the misfits weighted down. Best for water, the Moon and planets.',
  accepts: ['series', 'image'],
  parameters: {
    passes: {
      kind: 'number',
      label: 'Passes',
      help: 'Each pass aligns the frames with the result of the one before.',
      default: 4,
      integer: true,
      min: 1,
      max: 20,
      slider: { min: 1, max: 8 },
    },
    ...FOLLOW_PARAMETER,
  },
  async run(problem: SeriesProblem, { passes }, context) {
    const { planes, warping } = await registerFrames(problem, passes, context);
    return { planes, warping, summary: { iterations: passes, warping } };
  },
});
