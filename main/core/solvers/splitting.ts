import type { Plane } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import { copy, mix, rescale, vectorsOf } from '../kernels/pointwise';
import { sum } from '../numeric/statistics';
import type { Gradient } from '../operators/gradient';
import type { Damping, LinearOperator } from '../operators/linear-operator';
import { fitLeastSquares, type GaussianTerm } from './least-squares';
import { TotalVariation } from './total-variation';

/** How many vectors share one sum of squares in the `reflectData` kernel. */
const RUN = 1024;
/** For an operator with no direct solve. Each solve starts from the last scene, so few steps are taken. */
const INNER_ITERATION = { maxSteps: 50, tolerance: 1e-8 };

/** The prior of one step, with the ADMM penalty of each term beside a weight of 1 on the data. */
export interface Schedule {
  readonly dataPenalty: number;
  readonly scenePenalty: number;
  /** Between 1 and 2; the larger converges sooner where every term is convex. */
  readonly relaxation: number;
  readonly variation?: { readonly weight: number; readonly penalty: number };
  /** The weight of Tikhonov's term, ‖∇x‖². */
  readonly smoothing?: number;
  /** Writes the acceptable scene nearest to `rough`: a projection, or a plug-and-play denoiser. */
  nearest(rough: Plane, scene: Plane): void;
}

/**
 * Minimises ½ Σ weight · (data − Ax)² + priors(x) by Douglas–Rachford splitting (Lions and Mercier,
 * 1979), which is ADMM in another form. Ax, ∇x and x are each split off, so that the linear solve
 * knows nothing of masks and boundaries (Almeida and Figueiredo, 2013).
 */
export class Splitting {
  private readonly sceneState: Plane;
  private readonly dataState: Plane;
  /** These two hold x and Ax after the solve, and then the reflections for the next. */
  private readonly solved: Plane;
  private readonly predicted: Plane;
  private readonly squares: Float32Array;
  private lastPenalty?: number;
  private variation?: TotalVariation;

  /** @param scene The first estimate, and then the current one, which meets the constraints. */
  constructor(
    private readonly operator: LinearOperator,
    private readonly term: Required<GaussianTerm>,
    private readonly gradient: Gradient,
    readonly scene: Plane,
    private readonly arena: Arena,
  ) {
    this.sceneState = arena.copy(scene);
    this.solved = arena.copy(scene);
    this.dataState = arena.copy(term.data);
    this.predicted = arena.plane(term.data);
    operator.forward(scene, this.predicted);
    this.squares = arena.floats(Math.ceil(vectorsOf(term.data.data).items / RUN));
  }

  step(schedule: Schedule): void {
    const { solved, sceneState, scene } = this;
    const { dataPenalty, relaxation, variation, smoothing = 0 } = schedule;
    const field =
      variation && this.reflectGradient(variation.weight / variation.penalty, relaxation);
    this.reflectData(dataPenalty, relaxation);
    const ridge = schedule.scenePenalty / dataPenalty;
    const fieldShare = (variation?.penalty ?? 0) / dataPenalty;
    mix(solved.data, [2 * ridge, scene.data], [-ridge, sceneState.data]);
    if (field) this.gradient.addAdjoint(field, fieldShare, solved);
    this.solve({ smoothing: fieldShare + smoothing / dataPenalty, ridge });
    mix(scene.data, [1, sceneState.data], [-relaxation, scene.data]);
    mix(sceneState.data, [1, scene.data], [relaxation, solved.data]);
    schedule.nearest(sceneState, scene);
  }

  /** Restarts the scene's term from the current scene, as a change of prior needs. */
  restartPrior(): void {
    copy(this.scene.data, this.sceneState.data);
  }

  /** The norm of the weighted residual as the last step began. */
  residualNorm(): number {
    return Math.sqrt(sum(this.squares));
  }

  private reflectData(penalty: number, fullRelaxation: number): void {
    const { predicted, dataState, squares, lastPenalty, term } = this;
    // The state lies off Ax by the data's pull over the penalty, and the pull must not jump.
    const kept = (lastPenalty ?? penalty) / penalty;
    if (kept !== 1) mix(dataState.data, [kept, dataState.data], [1 - kept, predicted.data]);
    // The first step starts from the data itself, and only measures the residual.
    const relaxation = lastPenalty === undefined ? 0 : fullRelaxation;
    this.lastPenalty = penalty;
    const { items: vectors, samples } = vectorsOf(predicted.data);
    const arrays = { blurred: predicted.data, state: dataState.data, squares };
    const given = { data: term.data.data, mask: term.weights.data, vectors, penalty, relaxation };
    engine().run('reflectData', { items: squares.length, samples }, { ...arrays, ...given });
  }

  private reflectGradient(threshold: number, relaxation: number): Plane {
    this.variation ??= new TotalVariation(this.gradient, this.arena);
    return this.variation.reflect(this.solved, threshold, relaxation);
  }

  private solve({ smoothing, ridge }: Damping): void {
    const { operator, gradient, predicted, solved } = this;
    if (operator.solveNormal) return operator.solveNormal(predicted, solved, { smoothing, ridge });
    withArena((arena) => {
      const guide = arena.copy(solved);
      rescale(guide.data, 1 / ridge);
      copy(this.scene.data, solved.data);
      const prior = { gradient, smoothing, closeness: ridge, guide };
      fitLeastSquares(operator, { data: predicted }, prior, solved, INNER_ITERATION);
    });
    operator.forward(solved, predicted);
  }
}
