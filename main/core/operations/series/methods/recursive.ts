import { defineMethod } from '../../../framework/operation';
import { BISPECTRUM_PARAMETERS, restoreByBispectrum } from '../bispectrum';
import { FOLLOW_PARAMETER } from '../frames/follow';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const recursive: SeriesMethod = defineMethod({
  name: 'recursive',
  label: 'Bispectrum, recursive',
  description: 'Finds the phases from the mean bispectrum one by one, from the origin outwards.',
  accepts: ['series', 'image'],
  parameters: { ...BISPECTRUM_PARAMETERS, ...FOLLOW_PARAMETER },
  run: (problem: SeriesProblem, settings, context) =>
    restoreByBispectrum(problem, settings, context),
});
