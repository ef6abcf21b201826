// Pictures that need no search, and in which one would find a false kernel: in the chance ripples of
// noise, or in the period of a drawn pattern.

import type { Plane } from '../../../data/plane';
import { finiteRange, quantile } from '../../../numeric/statistics';
import type { View } from './view';

/** Of the picture's deviation. */
const MAX_NOISE = 0.9;
/** No blur leaves this share of all neighbours apart by this share of the range, on both axes. */
const CRISP = { share: 0.01, step: 0.4 };
const STEPS_WANTED = 30_000;

/** The step to the sample `away` further on that only a few exceed. */
function steepestStep({ data }: Plane, away: number): number {
  const stride = Math.floor(data.length / STEPS_WANTED) | 1;
  const steps = new Float32Array(Math.floor((data.length - away) / stride));
  for (let i = 0; i < steps.length; i++) {
    steps[i] = Math.abs(data[i * stride + away] - data[i * stride]);
  }
  return quantile(steps, 1 - CRISP.share);
}

/** What the picture is, where that is plain at a glance. */
export function plainCaseOf({ observed, noise }: View): 'noise' | 'sharp' | undefined {
  if (noise > MAX_NOISE) return 'noise';
  const { min, max } = finiteRange(observed.data);
  const step = Math.min(steepestStep(observed, 1), steepestStep(observed, observed.width));
  return step > CRISP.step * (max - min) ? 'sharp' : undefined;
}
