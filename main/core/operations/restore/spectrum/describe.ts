import type { Plane } from '../../../data/plane';
import type { Outcome } from '../../../framework/operation';
import type { Workpiece } from '../workpiece';
import { linesOf, lineTable } from './lines';
import { peaksOf, peakTable } from './peaks';

/** A spectrum's fitted lines, and its peaks before and after. An image has neither. */
export function describeSpectrum(
  { problems: [problem], sampling, lineFit }: Workpiece,
  estimate: Plane,
): Pick<Outcome, 'summary' | 'figures'> {
  if (!sampling || !lineFit) return { summary: {}, figures: [] };
  const lines = linesOf(lineFit, sampling);
  const [before, after] = peaksOf([problem.observed, estimate], lineFit, problem.noise, sampling);
  return {
    summary: { lines, peaks: { before, after } },
    figures: [lineTable(lines, sampling), peakTable(before, after, sampling)],
  };
}
