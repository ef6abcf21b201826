import type { Plane } from '../../../data/plane';
import { withArena, type Arena } from '../../../kernels/arena';
import { engine } from '../../../kernels/engine';
import type { Blocks } from '../../../kernels/grid';
import { fill, mix, reciprocate, rescale } from '../../../kernels/pointwise';
import { sum } from '../../../numeric/statistics';
import type { Deconvolution } from '../../problem';
import { Stage } from '../stage';
import { LEAST_BLURRED, LEAST_COVERAGE, LEAST_ESTIMATE, LEAST_KEPT } from './stepper';
import type { LucyOptions, LucyStepper } from './stepper';

/** Added to unobserved data. The kernel leaves out whatever lies below the background. */
const UNOBSERVED = -1000;
const NO_ARRAY = 0;

/**
 * The same steps as `PlainStepper` for the unknown and periodic boundaries, in four passes over
 * memory: the division and the update happen between an inverse and a forward row transform.
 */
export class FusedStepper implements LucyStepper {
  private readonly stage: Stage;
  private readonly transfer: Blocks;
  private readonly work: Blocks;
  private readonly data: Float32Array;
  private readonly weights: Float32Array;
  private readonly scene: Float32Array;
  private readonly previous?: Float32Array;
  private readonly residual?: Float32Array;
  private readonly squares: Float32Array;
  private readonly background: number;

  constructor(problem: Deconvolution, options: LucyOptions, arena: Arena) {
    const { scale, background, start } = options.levels;
    this.stage = new Stage(problem, { offset: 0, scale }, 0, arena);
    const { grid } = this.stage;
    this.background = background;
    this.transfer = this.stage.createTransfer();
    this.work = grid.createBlocks(arena);
    this.data = grid.createStrips(arena);
    this.weights = grid.createStrips(arena);
    withArena((temporary) => this.prepare(temporary));
    const createFlat = (): Float32Array => {
      const strips = grid.createStrips(arena);
      fill(strips, start);
      return strips;
    };
    this.scene = createFlat();
    if (options.accelerate) this.previous = createFlat();
    if (options.keepResiduals) this.residual = grid.createStrips(arena);
    this.squares = arena.floats(grid.strips.items);
    // An update with nothing to correct puts the rows' spectra of the first estimate in place.
    fill(this.work, 0);
    this.update(0);
  }

  step(momentum: number): void {
    this.stage.grid.filterColumns(this.work, this.transfer, true);
    this.update(momentum);
  }

  residualNorm(): number {
    return this.stage.units.scale * Math.sqrt(sum(this.squares));
  }

  residuals(): Float32Array {
    if (!this.residual) throw new Error('The residuals were not kept.');
    return this.residual;
  }

  estimate(): Plane {
    return withArena((temporary) => {
      const plane = temporary.plane(this.stage.grid);
      this.stage.grid.fromStrips(this.scene, plane);
      return this.stage.estimateFrom(plane);
    });
  }

  private prepare(temporary: Arena): void {
    const { grid } = this.stage;
    const mask = this.stage.createMask(temporary);
    const data = this.stage.createData(temporary);
    // The mask in strips is also 0 in the rows that pad the last strip.
    grid.toStrips(mask, this.weights);
    grid.toStrips(data, this.data);
    rescale(this.weights, -1, 1);
    mix(this.data, [1, this.data], [UNOBSERVED, this.weights]);
    grid.filter(mask, this.transfer, this.work, true);
    reciprocate(mask.data, LEAST_COVERAGE);
    grid.toStrips(mask, this.weights);
  }

  private update(momentum: number): void {
    const { work, data, weights, scene, previous = NO_ARRAY, residual = NO_ARRAY } = this;
    const { grid } = this.stage;
    const updating = [weights, scene, LEAST_ESTIMATE, previous, momentum, LEAST_KEPT];
    engine().run('lucyUpdate', grid.strips, grid.address, work, ...updating);
    grid.filterColumns(work, this.transfer, false);
    const measuring = [data, this.background, LEAST_BLURRED, this.squares, residual];
    engine().run('lucyMisfit', grid.strips, grid.address, work, ...measuring);
  }
}
