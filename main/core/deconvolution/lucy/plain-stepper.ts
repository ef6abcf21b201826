import { BlurOperator } from '../../operators/blur';
import { createPlane, type Plane } from '../../data/plane';
import type { Arena } from '../../kernels/arena';
import { norm } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { MIN_BLURRED, MIN_COVERAGE, MIN_ESTIMATE, MIN_KEPT } from './stepper';
import type { Levels, LucyOptions, LucyStepper } from './stepper';

/** The iteration as its formula reads, for any boundary: x ← x · (1 + Hᵀ(y / Hx − 1) / Hᵀ1). */
export class PlainStepper implements LucyStepper {
  private readonly blur: BlurOperator;
  private readonly levels: Levels;
  private readonly scene: Plane;
  private readonly previous: Float32Array;
  private readonly coverage: Plane;
  private readonly correction: Plane;
  private readonly misfit: Plane;
  private readonly residual: Float32Array;

  constructor(
    private readonly problem: Deconvolution,
    { levels }: LucyOptions,
    arena: Arena,
  ) {
    const { observed, psf, boundary, mask } = problem;
    this.levels = levels;
    this.blur = new BlurOperator(psf, observed, boundary, arena);
    this.scene = createPlane(this.blur.domain);
    this.previous = this.scene.data.fill(levels.start).slice();
    this.coverage = createPlane(this.blur.domain);
    this.correction = createPlane(this.blur.domain);
    this.misfit = createPlane(observed);
    this.residual = this.misfit.data.fill(1).slice();
    this.blur.adjoint(mask ?? this.misfit, this.coverage);
    this.measureMisfit();
  }

  step(momentum: number): void {
    const { scene, previous, correction, coverage } = this;
    this.blur.adjoint(this.misfit, correction);
    for (let i = 0; i < previous.length; i++) {
      const factor = 1 + correction.data[i] / Math.max(coverage.data[i], MIN_COVERAGE);
      const next = Math.max(scene.data[i] * factor, MIN_ESTIMATE);
      scene.data[i] = Math.max(next + momentum * (next - previous[i]), MIN_KEPT * next);
      previous[i] = next;
    }
    this.measureMisfit();
  }

  residualNorm(): number {
    return this.levels.scale * norm(this.residual);
  }

  residuals(): Float32Array {
    return this.residual;
  }

  estimate(): Plane {
    const frame = this.blur.frameOf(this.scene);
    return { ...frame, data: frame.data.map((value) => value * this.levels.scale) };
  }

  private measureMisfit(): void {
    const { misfit, residual, levels } = this;
    const { observed, mask } = this.problem;
    this.blur.forward(this.scene, misfit);
    for (let i = 0; i < residual.length; i++) {
      const blurred = misfit.data[i];
      residual[i] = (mask?.data[i] ?? 1) * (observed.data[i] / levels.scale - blurred);
      misfit.data[i] = residual[i] / Math.max(blurred + levels.background, MIN_BLURRED);
    }
  }
}
