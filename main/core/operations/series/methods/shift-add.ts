import { defineMethod } from '../../../framework/operation';
import { FOLLOW_PARAMETER } from '../frames/follow';
import { addByCorrelation, addByPeak } from '../motion/shifting';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const shiftAdd: SeriesMethod = defineMethod({
  name: 'shift-add',
  label: 'Shift and add',
  description: 'Moves each frame as a whole onto the others, then averages them.',
  accepts: ['series', 'image'],
  parameters: {
    align: {
      kind: 'choice',
      label: 'Align on',
      help: 'The brightest speckle, or the best correlation; auto takes the first for a compact object.',
      choices: ['auto', 'peak', 'correlation'],
      default: 'auto',
    },
    ...FOLLOW_PARAMETER,
  },
  run(problem: SeriesProblem, { align }, context) {
    const isByPeak = align === 'peak' || (align === 'auto' && problem.scene.kind === 'compact');
    return (isByPeak ? addByPeak : addByCorrelation)(problem, context);
  },
});
