import type { Shift } from '../data/dataset';
import type { Plane } from '../data/plane';
import type { FrameFit } from './frame-fit';
import { PairFit } from './pair-fit';

/** How one view differs from the scene that all of them give. */
export interface Misfit {
  /** Root mean square, scaled to one frame. NaN where the view shows none of the scene. */
  readonly size: number;
  /** The Gauss–Newton steps that would reduce it. */
  readonly shift: Shift;
  readonly gain: number;
  readonly offset: number;
  /** The fall in the squared misfit from each kind of step, in units of the noise's variance. */
  readonly shiftScore: number;
  readonly levelScore: number;
}

/** In sensor pixels. It fits within the room that `SamplingOperator` leaves. */
const NUDGE = 0.01;
/** Steps much longer than this need strong evidence: pixels for a shift, contrasts for a level. */
const LIKELY_STEP = 0.1;

function predictNudged(fit: FrameFit, scene: Plane, nudge: Shift): Float32Array {
  const { shifts } = fit.stack;
  fit.sampling.moveTo(shifts.map(({ dx, dy }) => ({ dx: dx + nudge.dx, dy: dy + nudge.dy })));
  return fit.predict(scene).slice();
}

export function misfitsOf(fit: FrameFit, scene: Plane, noise: number): Misfit[] {
  const right = predictNudged(fit, scene, { dx: NUDGE, dy: 0 });
  const below = predictNudged(fit, scene, { dx: 0, dy: NUDGE });
  const predicted = predictNudged(fit, scene, { dx: 0, dy: 0 });
  const { values, seen, trust } = fit.stack;
  const length = seen.length / trust.length;
  const damping = (noise / LIKELY_STEP) ** 2;
  return trust.map((share, view) => {
    const [motion, levels] = [new PairFit(), new PairFit()];
    let [squares, count] = [0, 0];
    for (let i = view * length; i < (view + 1) * length; i++) {
      if (seen[i] === 0) continue;
      const misfit = values.data[i] - predicted[i];
      const weight = share > 0 ? fit.weights[i] / share : seen[i];
      motion.add(
        (right[i] - predicted[i]) / NUDGE,
        (below[i] - predicted[i]) / NUDGE,
        misfit,
        weight,
      );
      levels.add(predicted[i], 1, misfit, weight);
      squares += weight * misfit * misfit;
      count++;
    }
    const [moved, lit] = [motion.solve(damping), levels.solve(damping)];
    return {
      size: Math.sqrt(squares / count),
      shift: { dx: moved.a, dy: moved.b },
      gain: lit.a,
      offset: lit.b,
      shiftScore: moved.explained / noise ** 2,
      levelScore: lit.explained / noise ** 2,
    };
  });
}
