import { pastePlane, type Plane } from '../../data/plane';
import { withArena, type Arena } from '../../kernels/arena';
import { fill, mix, reciprocate, rescale } from '../../kernels/pointwise';
import { sum } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { choosePasses } from './choose-passes';
import type { LucyPasses } from './passes';
import { MIN_BLURRED, MIN_COVERAGE, MIN_ESTIMATE, MIN_KEPT } from './stepper';
import type { LucyOptions, LucyStepper } from './stepper';

/** Added to unobserved data. The kernel leaves out whatever lies below the background. */
const UNOBSERVED = -1000;
const NO_ARRAY = 0;

/**
 * The same steps as `PlainStepper` for the unknown and periodic boundaries, with the division and
 * the update done inside the convolutions' passes over memory.
 */
export class FusedStepper implements LucyStepper {
  private readonly passes: LucyPasses;
  private readonly data: Float32Array;
  private readonly weights: Float32Array;
  private readonly scene: Float32Array;
  private readonly previous?: Float32Array;
  private readonly residual?: Float32Array;
  private readonly squares: Float32Array;
  private readonly background: number;

  constructor(
    problem: Deconvolution,
    { levels, accelerate, keepResiduals }: LucyOptions,
    arena: Arena,
  ) {
    const passes = choosePasses(problem, levels.scale, arena);
    this.passes = passes;
    this.background = levels.background;
    this.data = passes.createArray();
    this.weights = passes.createArray();
    withArena((temporary) => this.prepare(temporary));
    this.scene = this.createFlat(levels.start);
    if (accelerate) this.previous = this.createFlat(levels.start);
    if (keepResiduals) this.residual = passes.createArray();
    this.squares = arena.floats(passes.lines);
    // With no misfit yet, a step only measures that of the first estimate.
    this.step(0);
  }

  step(momentum: number): void {
    const { passes, data, weights, scene, previous = NO_ARRAY, residual = NO_ARRAY } = this;
    passes.update([weights, scene, MIN_ESTIMATE, previous, momentum, MIN_KEPT]);
    passes.measure(scene, [data, this.background, MIN_BLURRED, this.squares, residual]);
  }

  residualNorm(): number {
    return this.passes.layout.units.scale * Math.sqrt(sum(this.squares));
  }

  residuals(): Float32Array {
    if (!this.residual) throw new Error('The residuals were not kept.');
    return this.residual;
  }

  estimate(): Plane {
    const { layout } = this.passes;
    return withArena((temporary) => {
      const plane = temporary.plane(layout.size);
      this.passes.unpack(this.scene, plane);
      return layout.estimateFrom(plane);
    });
  }

  private createFlat(level: number): Float32Array {
    const array = this.passes.createArray();
    fill(array, level);
    return array;
  }

  private prepare(temporary: Arena): void {
    const { passes, data, weights } = this;
    const { size, frame, problem, units } = passes.layout;
    const mask = passes.layout.createMask(temporary);
    const observed = temporary.plane(size);
    pastePlane(observed, problem.observed, frame.left, frame.top);
    passes.pack(observed, data);
    // A packed mask is 0 in any padding too.
    passes.pack(mask, weights);
    rescale(weights, -1, 1);
    mix(data, [1 / units.scale, data], [UNOBSERVED, weights]);
    passes.backProject(mask, weights);
    reciprocate(weights, MIN_COVERAGE);
  }
}
