import type { Plane } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import { clamp } from '../../../numeric/statistics';
import { Canvas } from './canvas';
import { Judge } from './evidence';
import { allowingFor, refine, type Strategy } from './refine';
import type { Finding } from './search';
import { centred, regrown, thicknessOf } from './support';
import { informativePart } from './view';

// These are fitted to simulated shakes of crisp and of soft photographs.
const STRATEGY = { noise: [0.08, 0.08], texture: 0.6, spectrumTrust: 0.5, sparsity: 2 } as const;
const ROUNDS = 16;
/**
 * A path has the thickness of its own sampling, which is `least`. The rest is the lens's, and up to
 * `most` of that is left in the picture, since taking it out would only add halos and noise.
 */
const SOFTNESS = { least: 0.4, most: 0.8 };
/** Sides in pixels. A larger part gives a quieter kernel, at a cost that grows with its area. */
const WINDOW = { judged: 360, fitted: 760 };

/** The last fit, with faint edges too and on most of the frame, so that it suits the frame as a whole. */
export function polish({ kernel, view }: Finding, maxReach: number): Plane {
  const start = regrown(kernel, 1, maxReach);
  const { least, most } = SOFTNESS;
  const softness = Math.sqrt(clamp(thicknessOf(kernel) ** 2 - least ** 2, least ** 2, most ** 2));
  const strategy: Strategy = { ...STRATEGY, softness };
  return withArena((arena) => {
    const canvasOf = (side: number): Canvas =>
      new Canvas(informativePart(view, side), start, arena);
    const { stray } = new Judge(canvasOf(WINDOW.judged)).weigh(kernel);
    const canvas = canvasOf(WINDOW.fitted);
    return centred(refine(canvas, start, allowingFor(stray / canvas.contrast, strategy), ROUNDS));
  });
}
