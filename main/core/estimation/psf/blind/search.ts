// A kernel of free shape, from coarse to fine (Fergus and others, 2006). The fit has false minima,
// so several searches with different assumptions race, and the evidence drops the losers.

import type { Plane } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import { clamp, median } from '../../../numeric/statistics';
import { drawKernel, mirroredKernel } from '../../../psf/kernel';
import { Canvas } from './canvas';
import { Judge } from './evidence';
import { allowingFor, refine, type Strategy } from './refine';
import { fillsSupport, regrown, spanOf } from './support';
import { informativePart, shrunk, type View } from './view';

interface Entry {
  readonly strategy: Strategy;
  /** How many levels below the coarsest it sets out. */
  readonly delay: number;
}

const BY_EDGES: Strategy = {
  noise: [0.2, 0.15],
  texture: 0.7,
  softness: 0,
  spectrumTrust: 0,
  sparsity: 3,
};

/** Each of these succeeds on some simulated shakes where the others fail. */
const ENTRIES: Entry[] = [
  { delay: 0, strategy: BY_EDGES },
  { delay: 0, strategy: { ...BY_EDGES, noise: [0.3, 0.2], spectrumTrust: 1, sparsity: 2 } },
  { delay: 1, strategy: { ...BY_EDGES, noise: [0.6, 0.2], sparsity: 1.5 } },
  { delay: 2, strategy: { ...BY_EDGES, noise: [0.6, 0.15], spectrumTrust: 0.5, sparsity: 2 } },
];

const LEVEL_RATIO = Math.SQRT2;
/** The coarsest level keeps this many pixels a side, and the largest kernel this reach. */
const COARSEST = { side: 36, reach: 5 };
/** A search sets out from a Gaussian. From a wider one it finds only speckle. */
const START = { reach: 6, deviation: 1 };
/** Kernels of fewer pixels across are too much alike to drop any. */
const TELLING_SPAN = 10;
/** Under a blur this many pixels across, the finest detail may be mostly the camera's own. */
const LARGE_SPAN = 16;
/** The part of a level that is used: so many times the kernel's size, within bounds. */
const WINDOW = { ratio: 8, min: 280, max: 560 };
/** Rounds cost little on the coarse levels, where most is decided. */
const ROUNDS = { min: 10, max: 36, timesSide: 3000 };

/** A smaller gain in evidence may be chance. */
const TURNING_GAIN = 0.01;

export interface Finding {
  readonly kernel: Plane;
  /** The one in which it was found. */
  readonly view: View;
}

interface Runner extends Entry, Finding {
  /** The evidence for its kernel, once that is weighed. */
  readonly score: number;
}

/** Hears the share of the search that is done, and the leading kernel so far. */
export type Watcher = (share: number, kernel: Plane) => void;

interface Level {
  readonly scale: number;
  readonly maxReach: number;
  readonly isJudged: boolean;
  /** Called before each runner. */
  tick(): void;
}

const ranked = (runners: readonly Runner[]): Runner[] =>
  [...runners].sort((first, second) => second.score - first.score);

function startingKernel(maxReach: number): Plane {
  const reach = Math.min(START.reach, maxReach);
  return drawKernel(reach, reach, (x, y) =>
    Math.exp(-(x * x + y * y) / (2 * START.deviation ** 2)),
  );
}

/** A kernel turned by half a circle has the same power spectrum, and so is a common false minimum. */
function withLeaderTurned(runners: readonly Runner[], judge: Judge): Runner[] {
  const [leader, ...rest] = ranked(runners);
  const kernel = mirroredKernel(leader.kernel);
  const score = judge.weigh(kernel).total;
  return [score > leader.score + TURNING_GAIN ? { ...leader, kernel, score } : leader, ...rest];
}

/** Refines the kernels of runners that share a view. */
function runLevel(runners: readonly Runner[], level: Level): Runner[] {
  const side = Math.max(...runners.flatMap(({ kernel }) => [kernel.width, kernel.height]));
  const window = clamp(WINDOW.ratio * side, WINDOW.min, WINDOW.max);
  const part = informativePart(shrunk(runners[0].view, level.scale), window);
  return withArena((arena) => {
    const canvas = new Canvas(part, { width: side, height: side }, arena);
    const [{ kernel: leader }] = runners;
    const isLarge = spanOf(leader) >= LARGE_SPAN;
    const judge = level.isJudged || isLarge ? new Judge(canvas) : undefined;
    const stray = judge && isLarge ? judge.weigh(leader).stray / canvas.contrast : 0;
    const wanted = ROUNDS.timesSide / Math.sqrt(canvas.observedCount);
    const rounds = Math.round(clamp(wanted, ROUNDS.min, ROUNDS.max));
    const refined = runners.map((runner) => {
      level.tick();
      const strategy = allowingFor(stray, runner.strategy);
      let kernel = refine(canvas, runner.kernel, strategy, rounds);
      if (fillsSupport(kernel)) {
        kernel = refine(canvas, regrown(kernel, 1, level.maxReach), strategy, rounds);
      }
      return { ...runner, kernel, score: judge && level.isJudged ? judge.weigh(kernel).total : 0 };
    });
    return judge && level.isJudged ? withLeaderTurned(refined, judge) : refined;
  });
}

/**
 * @param views Rival readings of one picture.
 * @param maxReach The kernel extends at most this far from its middle.
 */
export function searchKernel(views: readonly View[], maxReach: number, watch: Watcher): Finding {
  const { width, height } = views[0].observed;
  const coarsest = Math.min(Math.min(width, height) / COARSEST.side, maxReach / COARSEST.reach);
  const top = Math.max(0, Math.floor(Math.log(coarsest) / Math.log(LEVEL_RATIO)));
  let runners: Runner[] = [];
  for (let step = 0; step <= top; step++) {
    const scale = LEVEL_RATIO ** (top - step);
    const reach = Math.ceil(maxReach / scale);
    const spans = runners.map(({ kernel }) => LEVEL_RATIO * spanOf(kernel));
    const isTelling =
      ENTRIES.every(({ delay }) => delay < step) &&
      (median(spans) >= TELLING_SPAN || step >= top - 1);
    const starters = ENTRIES.filter(({ delay }) => delay === step).flatMap((entry) =>
      views.map((view) => ({ ...entry, view, kernel: startingKernel(reach), score: 0 })),
    );
    const field = runners
      .map((runner) => ({ ...runner, kernel: regrown(runner.kernel, LEVEL_RATIO, reach) }))
      .concat(starters);
    const isJudged = field.length > 1 && (isTelling || step === top);
    const tick = (): void => watch(step / (top + 1), field[0].kernel);
    runners = views.flatMap((view) => {
      const group = field.filter((runner) => runner.view === view);
      return group.length > 0 ? runLevel(group, { scale, maxReach: reach, isJudged, tick }) : [];
    });
    if (!isJudged) continue;
    runners = ranked(runners).slice(0, Math.ceil(runners.length / 2));
  }
  return runners[0];
}
