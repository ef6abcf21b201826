import { defineMethod } from '../../../framework/operation';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const mean: SeriesMethod = defineMethod({
  name: 'mean',
  label: 'Mean',
  description: 'The plain average of the frames, which equals one long exposure.',
  accepts: ['series', 'image'],
  parameters: {},
  run: async (problem: SeriesProblem) => ({ planes: problem.mean }),
});
