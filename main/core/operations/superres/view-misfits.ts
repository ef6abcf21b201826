import type { Shift } from '../../data/dataset';
import type { Plane } from '../../data/plane';
import { clamp } from '../../numeric/statistics';
import type { FrameFit } from './frame-fit';
import { MOTION_TERMS, NO_MOTION, SHIFT_TERMS, type Motion } from './motion';
import { PHASES } from '../../operators/sampling/samplers';
import { LinearFit, PairFit } from '../../numeric/least-squares';

/** What can be adjusted about a view. Distortion takes in the shift. */
export type Freedom = 'shift' | 'distortion' | 'levels';

/** How one view differs from the scene that all of them give. */
export interface Misfit {
  /** Root mean square, scaled to one frame. NaN where the view shows none of the scene. */
  readonly size: number;
  /** The share of its square that grows with the scene's slope. Noise has none; a wrong model has. */
  readonly edgeShare: number;
  /** The share of its square that a distortion would remove, and a shift would not. */
  readonly distortionShare: number;
  /** The Gauss–Newton steps that would reduce it. */
  readonly shift: Motion;
  readonly distortion: Motion;
  readonly gain: number;
  readonly offset: number;
  /** The fall in the squared misfit for each further unknown, over the noise's variance: 1 by chance. */
  readonly scores: Readonly<Record<Freedom, number>>;
}

/** Steps much longer than this need strong evidence: pixels for a motion, contrasts for a level. */
const LIKELY_STEP = 0.1;

/** The frames that the scene gives, and their slopes per pixel of shift. */
interface Prediction {
  readonly values: Float32Array;
  readonly across: Float32Array;
  readonly down: Float32Array;
}

function predictionOf(fit: FrameFit, scene: Plane): Prediction {
  const step = 1 / (PHASES * fit.sampling.factors.across);
  const nudged = (nudge: Shift): Float32Array => {
    fit.sampling.place(fit.stack, nudge);
    return fit.predict(scene);
  };
  const across = nudged({ dx: step, dy: 0 }).slice();
  const down = nudged({ dx: 0, dy: step }).slice();
  const values = nudged({ dx: 0, dy: 0 });
  for (let i = 0; i < values.length; i++) {
    across[i] = (across[i] - values[i]) / step;
    down[i] = (down[i] - values[i]) / step;
  }
  return { values, across, down };
}

const padded = (terms: readonly number[]): Motion => NO_MOTION.map((_, term) => terms[term] ?? 0);

function misfitOf(
  fit: FrameFit,
  view: number,
  predicted: Prediction,
  noise: number,
  terms: number,
): Misfit {
  const { values } = fit;
  const { seen, trust, frame, levers } = fit.stack;
  const [motion, levels, spread] = [new LinearFit(terms), new PairFit(), new LinearFit(3)];
  const slopes = new Float64Array(MOTION_TERMS);
  // The level is among the causes, so that the shot noise of a bright spot is not put down to its slope.
  const causes = Float64Array.of(0, 0, 1);
  let squares = 0;
  let steepness = 0;
  let count = 0;
  for (let y = 0, i = view * frame.width * frame.height; y < frame.height; y++) {
    for (let x = 0; x < frame.width; x++, i++) {
      if (seen[i] === 0) continue;
      const misfit = values.data[i] - predicted.values[i];
      const weight = trust[view] > 0 ? fit.weights[i] / trust[view] : seen[i];
      slopes[0] = predicted.across[i];
      slopes[1] = predicted.down[i];
      for (let axis = 0; axis < SHIFT_TERMS; axis++) {
        slopes[2 + axis] = slopes[axis] * levers.across[x];
        slopes[4 + axis] = slopes[axis] * levers.down[y];
      }
      causes[0] = Math.sqrt(slopes[0] ** 2 + slopes[1] ** 2);
      causes[1] = predicted.values[i];
      motion.add(slopes, misfit, weight);
      levels.add(predicted.values[i], 1, misfit, weight);
      spread.add(causes, weight * misfit * misfit);
      squares += weight * misfit * misfit;
      steepness += causes[0];
      count++;
    }
  }
  const damping = (noise / LIKELY_STEP) ** 2;
  const [shifted, distorted] = [motion.solve(damping, SHIFT_TERMS), motion.solve(damping)];
  const lit = levels.solve(damping);
  return {
    size: Math.sqrt(squares / count),
    edgeShare: clamp((spread.solve(damping).unknowns[0] * steepness) / squares || 0, 0, 1),
    distortionShare: (distorted.explained - shifted.explained) / squares || 0,
    shift: padded(shifted.unknowns),
    distortion: padded(distorted.unknowns),
    gain: lit.a,
    offset: lit.b,
    scores: {
      shift: shifted.explained / SHIFT_TERMS / noise ** 2,
      distortion:
        (distorted.explained - shifted.explained) / (MOTION_TERMS - SHIFT_TERMS) / noise ** 2,
      levels: lit.explained / 2 / noise ** 2,
    },
  };
}

export function misfitsOf(
  fit: FrameFit,
  scene: Plane,
  noise: number,
  mayDistort: boolean,
): Misfit[] {
  const predicted = predictionOf(fit, scene);
  const terms = mayDistort ? MOTION_TERMS : SHIFT_TERMS;
  return fit.stack.trust.map((_, view) => misfitOf(fit, view, predicted, noise, terms));
}
