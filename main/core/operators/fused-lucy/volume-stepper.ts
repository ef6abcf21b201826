import type { Plane } from '../../data/plane';
import type { Extent } from '../../data/volume';
import { withArena, type Arena } from '../../kernels/arena';
import { engine, type Work } from '../../kernels/engine';
import { fill, raiseTo, reciprocate, rescale } from '../../kernels/pointwise';
import { sum } from '../../numeric/statistics';
import type { VolumeBlur } from '../volume-blur';
import { MIN_BLURRED, MIN_COVERAGE, MIN_ESTIMATE, MIN_KEPT } from './stepper';
import type { LucyStepper, PoissonTerm } from './stepper';

const NO_ARRAY = 0;
/** The row kernels write a few elements before their line, so it stands clear of the slice. */
const LINE_CLEARANCE = 256;

/** Richardson–Lucy on a volume, with the division and the update done while each slice is in the cache. */
export class VolumeStepper implements LucyStepper {
  readonly scene: Plane;
  /** The distance between slices of the data: whole vectors. */
  private readonly pitch: number;
  private readonly data: Float32Array;
  private readonly weights: Plane;
  private readonly previous?: Float32Array;
  private readonly residual?: Float32Array;
  private readonly squares: Float32Array;

  constructor(
    private readonly blur: VolumeBlur,
    private readonly term: PoissonTerm,
    arena: Arena,
  ) {
    const { stack, grid, domain, work } = blur;
    this.pitch = 4 * Math.ceil((stack.width * stack.height) / 4);
    [this.weights, this.scene] = arena.planes(domain, 2);
    this.weigh();
    this.data = arena.floats(this.pitch * stack.depth);
    this.packData();
    fill(this.scene.data, term.start);
    if (term.accelerate) this.previous = arena.copy(this.scene).data;
    if (term.keepResiduals) this.residual = arena.floats(this.data.length);
    this.squares = arena.floats(stack.depth);
    grid.forwardSlices(this.scene.data, grid, work);
    this.measure();
  }

  step(momentum: number): void {
    const { grid, stack, work, transfer } = this.blur;
    const { scene, weights, previous = NO_ARRAY } = this;
    const pull = this.term.prior?.pull(scene) ?? NO_ARRAY;
    grid.filterDepth(work, { depthIn: stack.depth, depthOut: grid.depth }, transfer, true);
    engine().run('lucyUpdateSlices', this.workOn(grid), {
      ...this.layout(),
      ...{ pull, weights: weights.data, estimate: scene.data, previous, momentum },
      ...{ leastEstimate: MIN_ESTIMATE, leastKept: MIN_KEPT },
    });
    this.measure();
  }

  residualNorm(): number {
    return Math.sqrt(sum(this.squares));
  }

  residuals(): Float32Array {
    if (!this.residual) throw new Error('The residuals were not kept.');
    return this.residual;
  }

  estimate(arena: Arena): Plane {
    return arena.copy(this.scene);
  }

  /** From the spectra of the scene's slices to those of the misfit's. */
  private measure(): void {
    const { grid, stack, work, transfer } = this.blur;
    const { pitch, data, squares, residual: residuals = NO_ARRAY } = this;
    grid.filterDepth(work, { depthIn: grid.depth, depthOut: stack.depth }, transfer, false);
    engine().run('lucyMisfitSlices', this.workOn(stack), {
      ...this.layout(),
      ...{ width: stack.width, height: stack.height, pitch, data, squares, residuals },
      ...{ background: this.term.background, leastBlurred: MIN_BLURRED },
    });
  }

  private layout(): { volume: number; spectrum: Float32Array; lineOffset: number } {
    const { grid, work } = this.blur;
    const sliceBytes = Float32Array.BYTES_PER_ELEMENT * grid.width * grid.height;
    return { volume: grid.address, spectrum: work, lineOffset: sliceBytes + LINE_CLEARANCE };
  }

  private workOn(extent: Extent): Work {
    const work = this.blur.grid.slicesOf(extent);
    return { ...work, scratchBytes: this.layout().lineOffset + work.scratchBytes };
  }

  /** weights ← 1 / (Aᵀ1 + the prior's damping) */
  private weigh(): void {
    const { blur, weights, term } = this;
    withArena((temporary) => {
      const observed = term.mask ? temporary.copy(term.mask) : temporary.plane(blur.range);
      if (!term.mask) fill(observed.data, 1);
      blur.adjoint(observed, weights);
    });
    raiseTo(weights.data, MIN_COVERAGE);
    rescale(weights.data, 1, term.prior?.damping ?? 0);
    reciprocate(weights.data, 0);
  }

  /** The kernel leaves out whatever lies below the background, which marks the unobserved samples. */
  private packData(): void {
    const { data, pitch, term } = this;
    const { width, height, depth } = this.blur.stack;
    const [given, mask, count] = [term.data.data, term.mask?.data, width * height];
    fill(data, -Infinity);
    for (let z = 0; z < depth; z++) {
      data.set(given.subarray(z * count, (z + 1) * count), z * pitch);
      for (let i = 0; mask && i < count; i++) {
        if (mask[z * count + i] === 0) data[z * pitch + i] = -Infinity;
      }
    }
    rescale(data, 1 / term.scale);
  }
}
