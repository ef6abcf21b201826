import { NO_SHIFT, type Shift } from '../../../data/dataset';
import { InputError } from '../../../input-error';
import { finiteRange, mean, standardDeviation } from '../../../numeric/statistics';
import { partOf, type Context } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import { patternPositions } from '../../../scan/patterns';
import { estimateShifts } from '../estimate-shifts';
import { factorsOf, type Factors } from '../../../operators/sampling/footprint';
import { minimumEnergyNoiseGain, noiseAtBlindFrequency, solveMinimumEnergy } from '../min-energy';
import type { Scan, SuperresMethod } from '../problem';
import { coveredField, interleave, missingSteps, stepOf, type Step } from '../regular-scan';

/** Noise above this share of the picture's contrast hides the detail that the scan gained. */
const SWAMPING_SHARE = 0.15;
/** In fine cells. */
const NOTABLE_ROUNDING = 0.1;

/** Estimated shifts, if they form a whole scan; failing that, the raster that the count suggests. */
async function shiftsFor(
  scan: Scan,
  factors: Factors,
  context: Context,
): Promise<readonly Shift[]> {
  if (scan.shifts) return scan.shifts;
  const { series, factor } = scan;
  const estimates = await estimateShifts(series, context);
  const shifts = estimates.map((shift) => shift ?? NO_SHIFT);
  const isWhole = missingSteps(shifts, factors) === 0 && !estimates.includes(undefined);
  if (isWhole || series.frameCount !== factors.across * factors.down) return shifts;
  context.warn('The frames do not show their shifts, so a raster is assumed; give them as shifts.');
  return patternPositions('raster', factor, series.height === 1);
}

function stepsFor(shifts: readonly Shift[], factors: Factors, context: Context): Step[] {
  const { across, down } = factors;
  const missing = missingSteps(shifts, factors);
  if (missing > 0) {
    throw new InputError(
      `min-energy needs a frame at each of the ${across * down} steps of 1/${across} pixel, but ` +
        `${missing} have none; check the factor and the shifts, or use the auto method.`,
      'method',
    );
  }
  const steps = shifts.map((shift) => stepOf(shift, factors));
  const { max: rounding } = finiteRange(
    shifts.map(({ dx, dy }, i) =>
      Math.hypot(dx * across - steps[i].column, dy * down - steps[i].row),
    ),
  );
  if (rounding > NOTABLE_ROUNDING) {
    const pixels = (rounding / across).toFixed(2);
    context.warn(
      `The shifts were rounded to the grid by up to ${pixels} px; auto takes them as they are.`,
    );
  }
  return steps;
}

export const minEnergy: SuperresMethod = defineMethod({
  name: 'min-energy',
  label: 'Minimum energy',
  description:
    'The exact solution of least variance for a whole regular scan (Vaskov, Efimov and Reznik, 2003). It is instant, but amplifies noise enormously.',
  accepts: ['series', 'image'],
  parameters: {
    field: {
      kind: 'choice',
      label: 'Field',
      help: 'Solve for the unshifted frame, or for everything that any frame saw.',
      choices: ['frame', 'full'],
      default: 'frame',
    },
  },
  async run(scan: Scan, settings, context) {
    const { series, factor } = scan;
    const factors = factorsOf(factor, series.height === 1);
    const shifts = await shiftsFor(scan, factors, partOf(context, 0, 0.5));
    const steps = stepsFor(shifts, factors, context);
    const covering = settings.field === 'full' ? steps : [{ column: 0, row: 0 }];
    const field = coveredField(series, covering, factors);
    const means = await interleave(series, { steps, factors, field }, partOf(context, 0.5, 1));
    const planes = means.map((channel) => solveMinimumEnergy(channel, factors));
    const repeats = series.frameCount / (factors.across * factors.down);
    const noise = Math.sqrt(repeats) * mean(means.map((m) => noiseAtBlindFrequency(m, factor)));
    const noiseGain = minimumEnergyNoiseGain(field, factors) / Math.sqrt(repeats);
    const contrast = mean(means.map(({ data }) => standardDeviation(data)));
    if (contrast > 0 && noise * noiseGain > SWAMPING_SHARE * contrast) {
      context.warn(
        `Noise will swamp this result: min-energy amplifies it ${Math.round(noiseGain)} times, to about ` +
          `${Math.round((100 * noise * noiseGain) / contrast)}% of the picture’s contrast; use the auto method.`,
      );
    }
    if ((await series.frame(0)).weights?.data.includes(0)) {
      context.warn(
        'min-energy cannot leave out flawed or full cells, so they cause streaks; use the auto method.',
      );
    }
    const frames = steps.map(({ column, row }) => ({
      shift: { dx: column / factors.across, dy: row / factors.down },
      weight: 1,
    }));
    return { planes, field, frames, summary: { noise, noiseGain }, figures: [] };
  },
});
