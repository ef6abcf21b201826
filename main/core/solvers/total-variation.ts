import type { Plane } from '../data/plane';
import type { Arena } from '../kernels/arena';
import { engine, type Work } from '../kernels/engine';
import type { Gradient } from '../operators/gradient';

/**
 * Isotropic total variation, Σ|∇x| (Rudin, Osher and Fatemi, 1992), with the dual variable that a
 * solver carries from step to step. Use one instance with one of the two kinds of step.
 */
export class TotalVariation {
  private readonly field: Plane;
  private readonly dual: Plane;
  private readonly work: Work;

  constructor(
    private readonly gradient: Gradient,
    arena: Arena,
  ) {
    [this.field, this.dual] = arena.planes(gradient.range, 2);
    this.work = { items: this.field.width / 4, samples: this.field.width };
  }

  /**
   * The step of Douglas–Rachford splitting: reflects ∇x about its soft threshold. Gives the field
   * that the next linear solve should have as its gradient.
   */
  reflect(scene: Plane, threshold: number, relaxation: number): Plane {
    this.gradient.forward(scene, this.field);
    engine().run('reflectGradient', this.work, { ...this.arrays(), threshold, relaxation });
    return this.field;
  }

  /** The dual step of Chambolle (2004), as long as is stable beside a primal step of `weight`. */
  ascend(scene: Plane, weight: number): void {
    // ‖∇‖² is at most 4 for each axis.
    const step = 1 / (4 * this.field.height * weight);
    this.gradient.forward(scene, this.field);
    engine().run('projectDual', this.work, { ...this.arrays(), step });
  }

  /** The primal step: scene ← scene + weight · div(dual). */
  descend(scene: Plane, weight: number): void {
    this.gradient.addAdjoint(this.dual, -weight, scene);
  }

  private arrays(): { field: Float32Array; dual: Float32Array; pitch: number; axes: number } {
    const { data, width: pitch, height: axes } = this.field;
    return { field: data, dual: this.dual.data, pitch, axes };
  }
}
