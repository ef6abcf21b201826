import { partOf, type Context } from '../../../framework/context';
import { phaseFigures } from '../figures';
import type { Combination, SeriesProblem } from '../problem';
import { starPower } from './gather-field';
import { restorePatches } from './patches';
import type { BispectrumPlan } from './settings';
import { restoreField } from './whole-field';

export { BISPECTRUM_PARAMETERS } from './settings';

/** In pixels. Smaller patches follow local distortion, and larger ones hold a wider blur. */
const USUAL_PATCH = 32;
const CALIBRATING_SHARE = 0.2;

/** The bispectral method, with recursive phases or, given a descent, variational ones. */
export async function restoreByBispectrum(
  problem: SeriesProblem,
  settings: Omit<BispectrumPlan, 'star'>,
  context: Context,
): Promise<Combination> {
  const { calibrator, scene } = problem;
  const start = calibrator ? CALIBRATING_SHARE : 0;
  const star = calibrator && (await starPower(calibrator, partOf(context, 0, start)));
  const [plan, rest] = [{ ...settings, star }, partOf(context, start, 1)];
  const suited = scene.kind === 'compact' ? 'whole' : USUAL_PATCH;
  const patch = settings.patch === 'auto' ? suited : settings.patch;
  const { planes, cutoff, consistency, functional, warping, summary } = await (patch === 'whole'
    ? restoreField(problem, plan, rest)
    : restorePatches(problem, patch, plan, rest));
  const isCorrected = patch === 'whole' || star !== undefined;
  return {
    planes,
    warping: isCorrected ? undefined : warping,
    cutoff: isCorrected ? cutoff : undefined,
    summary: {
      ...summary,
      warping,
      cutoff,
      iterations: settings.descent?.iterations,
      functional: functional.at(-1),
    },
    figures: phaseFigures(consistency, functional),
  };
}
