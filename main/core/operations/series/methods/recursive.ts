import { defineMethod } from '../../../framework/operation';
import { BISPECTRUM_PARAMETERS, restoreByBispectrum } from '../bispectrum';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const recursive: SeriesMethod = defineMethod({
  name: 'recursive',
  label: 'Bispectrum, recursive',
  description: 'Finds the phases from the mean bispectrum one by one, from the origin outwards.',
  accepts: ['series', 'image'],
  parameters: BISPECTRUM_PARAMETERS,
  run: (problem: SeriesProblem, settings, context) =>
    restoreByBispectrum(problem, settings, context),
});
