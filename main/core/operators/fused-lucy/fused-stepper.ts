import { cropPlane, pastePlane, type Plane } from '../../data/plane';
import { withArena, type Arena } from '../../kernels/arena';
import { fill, mix, reciprocate, rescale } from '../../kernels/pointwise';
import { Stencil } from '../../kernels/stencil';
import { sum } from '../../numeric/statistics';
import { marginsOf } from '../../signal/boundary';
import { fastSize } from '../../signal/fast-size';
import type { BlurOperator } from '../blur';
import { markObserved, placeFrame } from '../placement';
import { DirectPasses, TransformPasses, type LucyPasses } from './passes';
import { MIN_BLURRED, MIN_COVERAGE, MIN_ESTIMATE, MIN_KEPT } from './stepper';
import type { LucyStepper, PoissonTerm } from './stepper';

/** Added to unobserved data. The kernel leaves out whatever lies below the background. */
const UNOBSERVED = -1000;
const NO_ARRAY = 0;

/** The quicker way to convolve with this PSF. The two differ only in their rounding errors. */
export function choosePasses(blur: BlurOperator, arena: Arena): LucyPasses {
  const { psf, range } = blur;
  const placement = placeFrame(range, blur, Stencil.sizeFor);
  return Stencil.fits(psf, placement.size) && Stencil.beatsTransforms(psf)
    ? new DirectPasses(psf, placement, arena)
    : new TransformPasses(psf, placeFrame(range, blur, fastSize), arena);
}

/** Richardson–Lucy with the division and the update done inside the convolutions' passes over memory. */
export class FusedStepper implements LucyStepper {
  private readonly passes: LucyPasses;
  private readonly data: Float32Array;
  private readonly weights: Float32Array;
  private readonly scene: Float32Array;
  private readonly previous?: Float32Array;
  private readonly residual?: Float32Array;
  private readonly squares: Float32Array;

  constructor(
    private readonly blur: BlurOperator,
    private readonly term: PoissonTerm,
    arena: Arena,
  ) {
    const passes = choosePasses(blur, arena);
    this.passes = passes;
    this.data = passes.createArray();
    this.weights = passes.createArray();
    withArena((temporary) => this.prepare(temporary));
    this.scene = this.createFlat();
    if (term.accelerate) this.previous = this.createFlat();
    if (term.keepResiduals) this.residual = passes.createArray();
    this.squares = arena.floats(passes.lines);
    // With no misfit yet, a step only measures that of the first estimate.
    this.step(0);
  }

  step(momentum: number): void {
    const { passes, data, weights, scene, squares } = this;
    const { previous = NO_ARRAY, residual: residuals = NO_ARRAY } = this;
    const { background } = this.term;
    const floors = { leastEstimate: MIN_ESTIMATE, leastKept: MIN_KEPT };
    passes.update({ weights, estimate: scene, previous, momentum, ...floors });
    passes.measure({ data, background, leastBlurred: MIN_BLURRED, squares, residuals }, scene);
  }

  residualNorm(): number {
    return Math.sqrt(sum(this.squares));
  }

  residuals(): Float32Array {
    if (!this.residual) throw new Error('The residuals were not kept.');
    return this.residual;
  }

  estimate(arena: Arena): Plane {
    const { size, frame } = this.passes.placement;
    const { psf, boundary, domain } = this.blur;
    const plane = arena.plane(size);
    this.passes.unpack(this.scene, plane);
    if (boundary === 'periodic') return plane;
    const { left, top } = marginsOf(psf);
    const region = { ...domain, left: frame.left - left, top: frame.top - top };
    return cropPlane(plane, region, arena.plane(domain));
  }

  private createFlat(): Float32Array {
    const array = this.passes.createArray();
    fill(array, this.term.start);
    return array;
  }

  private prepare(temporary: Arena): void {
    const { passes, data, weights, term } = this;
    const { size, frame } = passes.placement;
    const mask = markObserved(temporary.plane(size), frame, term.mask);
    const observed = temporary.plane(size);
    pastePlane(observed, term.data, frame.left, frame.top);
    passes.pack(observed, data);
    // A packed mask is 0 in any padding too.
    passes.pack(mask, weights);
    rescale(weights, -1, 1);
    mix(data, [1 / term.scale, data], [UNOBSERVED, weights]);
    passes.backProject(mask, weights);
    reciprocate(weights, MIN_COVERAGE);
  }
}
