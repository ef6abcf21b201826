// Everything in a scene but its points: the diffuse part, and edges and texture where the data shows them.

import type { Plane } from '../../../../data/plane';
import { findDiffusePart } from '../../../../deconvolution/diffuse/diffuse-part';
import { withSensorNoise } from '../../../../deconvolution/model/noise-colour';
import { rangeOf } from '../../../../data/remembered';
import { restoreWithPatches, type PriorSettings } from '../../../../deconvolution/priors/patches';
import type { Deconvolution, Restoration } from '../../../../deconvolution/problem';
import { nthPart, type Context } from '../../../../framework/context';
import { withArena } from '../../../../kernels/arena';
import { raiseTo } from '../../../../kernels/pointwise';
import { finiteRange, mean } from '../../../../numeric/statistics';
import { smoothLevels } from '../../../../signal/starlet';

/** Light is accounted for over about 2⁵ samples. */
const FLUX_LEVELS = 5;
/** With less noise than this share of the range, the patch prior keeps the flux better than a filter. */
const QUIET = 0.02;
/** A smaller share of so small a change is not worth a pass over the frame. */
const MIN_FLUX_SHARE = 0.05;
const NOTHING_FINER = 'the data shows no finer detail';

/** diffuse ← diffuse + detail · (texture − diffuse), and gives the change. */
function blend(diffuse: Plane, texture: Plane, { data: detail }: Plane): Plane {
  for (let i = 0; i < detail.length; i++) {
    texture.data[i] = detail[i] * (texture.data[i] - diffuse.data[i]);
    diffuse.data[i] += texture.data[i];
  }
  return texture;
}

/** Under photon noise a smoothness prior dims what is bright. The diffuse part does not, so its flux holds. */
function undoFluxChange({ observed, noise }: Deconvolution, estimate: Plane, change: Plane): void {
  const { min, max } = rangeOf(observed);
  const share = 1 / (1 + ((QUIET * (max - min)) / noise) ** 2) || 0;
  if (share < MIN_FLUX_SHARE) return;
  withArena((arena) => {
    const coarse = arena.copy(change);
    smoothLevels(coarse, 0, FLUX_LEVELS);
    for (let i = 0; i < coarse.data.length; i++) estimate.data[i] -= share * coarse.data[i];
  });
}

/** Removes negative values in place, and dims their surroundings so that the flux stays. */
function raiseToZero(plane: Plane): void {
  if (finiteRange(plane.data).min >= 0) return;
  withArena((arena) => {
    const [before, after] = [arena.copy(plane), arena.copy(plane)];
    raiseTo(after.data, 0);
    plane.data.set(after.data);
    for (const each of [before, after]) smoothLevels(each, 0, FLUX_LEVELS);
    for (let i = 0; i < plane.data.length; i++) {
      if (plane.data[i] > 0) plane.data[i] *= Math.max(before.data[i], 0) / after.data[i] || 0;
    }
  });
}

/** @param settings With `positive` as yes or no. */
export function restoreExtended(
  problems: readonly Deconvolution[],
  settings: PriorSettings,
  context: Context,
): { restorations: Restoration[]; detailShare: number } {
  const { planes, detail } = findDiffusePart(problems.map(withSensorNoise), settings.strength);
  const detailShare = mean(detail.data);
  let { drawing } = settings;
  const restoreChannel = (estimate: Plane, index: number): Restoration => {
    if (detailShare === 0 && settings.iterations === 'auto') {
      return { estimate, found: { iterations: 0, stopReason: NOTHING_FINER } };
    }
    const part = nthPart(context, index, planes.length);
    const problem = { tempersWeights: true, ...problems[index], pilot: estimate, start: estimate };
    const texture = restoreWithPatches(problem, { ...settings, drawing }, part);
    // The first channel decides for all how much of the picture is a drawing.
    drawing = texture.chosen?.drawing as number;
    undoFluxChange(problem, estimate, blend(estimate, texture.estimate, detail));
    return { ...texture, estimate };
  };
  const restorations = planes.map(restoreChannel);
  problems.forEach(({ floor }, index) => {
    const { data } = planes[index];
    floor?.data.forEach((least, i) => (data[i] = Math.max(data[i], least)));
  });
  if (settings.positive === 'yes') planes.forEach(raiseToZero);
  return { restorations, detailShare };
}
