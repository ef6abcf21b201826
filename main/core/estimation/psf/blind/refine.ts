import type { Plane } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import type { Canvas } from './canvas';
import { EdgePosterior, type Assumptions } from './edge-posterior';
import { fitKernel } from './kernel-fit';
import { pruned } from './support';

/** The first rounds on a canvas only find the edges. */
const WARMING_ROUNDS = 2;

/** With more noise than this share of the contrast, no edge would be left to fit. */
const MAX_STRAY = 0.7;

export interface Strategy extends Assumptions {
  /**
   * The noise to allow for at the first round and at the last, as a share of the canvas's contrast.
   * More than there is keeps the fit to the strongest edges, and out of false minima.
   */
  readonly noise: readonly [first: number, last: number];
  /** How many standard errors a lone tap must stand above zero. */
  readonly sparsity: number;
}

/** @param stray What a kernel leaves unexplained, as a share of the contrast. */
export function allowingFor(stray: number, strategy: Strategy): Strategy {
  const [first, last] = strategy.noise.map((share) => Math.max(share, Math.min(stray, MAX_STRAY)));
  return { ...strategy, noise: [first, last] };
}

/** Improves the scene's edges and the kernel in turn. */
export function refine(canvas: Canvas, start: Plane, strategy: Strategy, rounds: number): Plane {
  const [first, last] = strategy.noise;
  return withArena((arena) => {
    const posterior = new EdgePosterior(canvas, strategy, arena);
    let kernel = start;
    for (let round = 0; round < rounds; round++) {
      const share = first * (last / first) ** (round / (rounds - 1));
      posterior.update(kernel, Math.max(share * canvas.contrast, canvas.noise));
      if (round < WARMING_ROUNDS) continue;
      kernel = fitKernel(kernel, posterior.normalEquations(), strategy.sparsity);
    }
    return pruned(kernel);
  });
}
