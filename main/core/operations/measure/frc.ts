// The resolution of two exposures of one scene, by Fourier ring correlation.
import type { Shift } from '../../data/dataset';
import type { Plane } from '../../data/plane';
import { cropRaster, greyOf } from '../../data/raster';
import { centralPart, wholeRegion } from '../../data/region';
import { ShiftFinder } from '../../estimation/registration/shift';
import type { Figure } from '../../framework/figure';
import { defineMethod, type Outcome } from '../../framework/operation';
import { InputError } from '../../input-error';
import {
  RING_THRESHOLDS,
  ringCorrelation,
  ringCutoff,
  type Ring,
} from '../../metrics/ring-correlation';
import { distance, standardDeviation } from '../../numeric/statistics';
import { NYQUIST } from '../../signal/fourier';
import { FREQUENCY_AXIS, scaleOf } from './physical';
import type { MeasureMethod, Specimen } from './problem';

/** A smaller picture has too few rings; of a larger one, the middle gives as smooth a curve. */
const SIDE = { least: 32, most: 4096 };
/** Pictures that share nothing still correlate by chance, or by their shading, in this many rings. */
const MIN_SHARED_RINGS = 1.5;

function requireTwoExposures(first: Plane, second: Plane): void {
  if (Math.min(first.width, first.height) < SIDE.least) {
    throw new InputError(`Ring correlation needs at least ${SIDE.least} pixels a side.`, 'data');
  }
  if (distance(first.data, second.data) === 0) {
    throw new InputError(
      'The two exposures are the same picture; each needs its own noise.',
      'data',
    );
  }
}

const driftOf = (first: Plane, second: Plane): Shift =>
  new ShiftFinder(first, standardDeviation(first.data) || 1).find(second);

function ringFigure(rings: readonly Ring[], threshold: (ring: Ring) => number): Figure {
  const x = rings.map(({ frequency }) => frequency);
  return {
    kind: 'plot',
    id: 'ring-correlation',
    title: 'Fourier ring correlation',
    xAxis: FREQUENCY_AXIS,
    yAxis: { label: 'Correlation' },
    lines: [
      { label: 'Correlation', x, y: rings.map(({ correlation }) => correlation) },
      { label: 'Threshold', x, y: rings.map(threshold) },
    ],
  };
}

export const frc: MeasureMethod = defineMethod({
  name: 'frc',
  label: 'Ring correlation',
  description: 'The finest detail that two exposures of one scene have in common.',
  accepts: ['image', 'series'],
  parameters: {
    threshold: {
      kind: 'choice',
      choices: ['one-seventh', 'half-bit'],
      default: 'one-seventh',
      label: 'Threshold',
      help: 'The correlation below which detail counts as lost in noise.',
    },
    align: {
      kind: 'switch',
      default: true,
      label: 'Take out drift',
      help: 'Measures the shift between the exposures, which would otherwise count as blur.',
    },
  },
  async run(specimen: Specimen, settings, { warn }): Promise<Outcome> {
    const halves = await specimen.halves();
    if (!halves) {
      const remedy = 'give two files, a stack, or the other one with --second FILE';
      throw new InputError(`Ring correlation needs two exposures; ${remedy}.`, 'second');
    }
    const region = centralPart(wholeRegion(halves[0]), SIDE.most);
    const [first, second] = halves.map((raster) => greyOf(cropRaster(raster, region)));
    requireTwoExposures(first, second);
    const drift = settings.align ? driftOf(first, second) : undefined;
    const rings = ringCorrelation(first, second, drift);
    const threshold = RING_THRESHOLDS[settings.threshold];
    const found = ringCutoff(rings, threshold);
    if (found !== undefined && found < (NYQUIST * MIN_SHARED_RINGS) / rings.length) {
      throw new InputError(
        'The two exposures have nothing in common; give two of one scene.',
        'data',
      );
    }
    if (found === undefined) {
      warn(
        'The exposures agree at every frequency, so 2 pixels is only a bound: either the pixels ' +
          'limit the resolution, or both share a fixed pattern or their noise.',
      );
    }
    const cutoff = found ?? NYQUIST;
    const scale = scaleOf(specimen.pixelSize);
    const x = Float64Array.from(rings, ({ frequency }) => frequency);
    const y = Float64Array.from(rings, ({ correlation }) => correlation);
    const axes = { xAxis: FREQUENCY_AXIS, yAxis: { label: 'Correlation' } };
    return {
      result: { kind: 'spectrum', x, y, ...axes, metadata: {} },
      summary: {
        resolution: 1 / cutoff,
        cutoff,
        limitedBy: found === undefined ? 'pixels' : 'noise',
        shift: drift && { ...drift },
        physical: scale && { resolution: scale.length(1 / cutoff) },
      },
      figures: [ringFigure(rings, threshold)],
    };
  },
});
