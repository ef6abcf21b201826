import type { Plane } from '../../../data/plane';
import { engine } from '../../../kernels/engine';
import type { Blocks } from '../../../kernels/grid';
import { mix, vectorsOf } from '../../../kernels/pointwise';
import { sum } from '../../../numeric/statistics';
import type { GradientPower, Stage } from '../stage';

/** How many vectors share one sum of squares in the `reflectData` kernel. */
const RUN = 1024;

/** The stiffness of each term's tie to the scene, beside a weight of 1 on the squared residual. */
export interface Schedule {
  readonly data: number;
  readonly scene: number;
  /** Between 1 and 2; the larger converges sooner where every term is convex. */
  readonly relaxation: number;
  /** The weight of total variation, and the stiffness of its tie. */
  readonly variation?: { readonly weight: number; readonly stiffness: number };
  /** The weight of the squared gradient. */
  readonly smoothing?: number;
  /** Writes the acceptable scene nearest to `rough`: a projection, or a denoiser. */
  nearest(rough: Plane, scene: Plane): void;
}

interface GradientState {
  readonly across: Float32Array;
  readonly down: Float32Array;
  readonly acrossState: Float32Array;
  readonly downState: Float32Array;
}

/**
 * Minimises ½‖mask · (data − Hx)‖² + priors(x) by Douglas–Rachford splitting, which is ADMM in
 * another form. Hx, ∇x and x are each split off, so that the linear solve is one division of
 * spectra, however the mask and the boundary are shaped.
 */
export class Splitting {
  /** The current scene, which meets the constraints. */
  readonly scene: Plane;
  private readonly sceneState: Plane;
  private readonly data: Plane;
  private readonly mask: Plane;
  private readonly dataState: Plane;
  /** These two hold x and Hx after the solve, and then the reflections for the next. */
  private readonly solved: Plane;
  private readonly blurred: Plane;
  private readonly spectra: readonly [Blocks, Blocks];
  private readonly power: GradientPower;
  private readonly squares: Float32Array;
  private gradientState?: GradientState;
  private last?: Schedule;

  constructor(readonly stage: Stage) {
    const { arena, grid } = stage;
    this.data = stage.createData();
    this.mask = stage.createMask();
    this.scene = arena.copy(this.data);
    this.sceneState = arena.copy(this.data);
    this.dataState = arena.copy(this.data);
    this.solved = arena.copy(this.data);
    this.blurred = arena.copy(this.data);
    this.spectra = [grid.createBlocks(arena), grid.createBlocks(arena)];
    this.power = stage.createGradientPower();
    this.squares = arena.floats(Math.ceil(vectorsOf(this.data.data).items / RUN));
  }

  step(schedule: Schedule): void {
    const { solved, sceneState, scene } = this;
    if (schedule.variation) this.reflectGradient(schedule.variation, schedule.relaxation);
    this.reflectData(schedule);
    const share = schedule.scene / schedule.data;
    mix(solved.data, [2 * share, scene.data], [-share, sceneState.data]);
    this.solve(schedule);
    mix(scene.data, [1, sceneState.data], [-schedule.relaxation, scene.data]);
    mix(sceneState.data, [1, scene.data], [schedule.relaxation, solved.data]);
    schedule.nearest(sceneState, scene);
    this.last = schedule;
  }

  /** Restarts the scene's term from the current scene, as a change of prior needs. */
  restartPrior(): void {
    this.sceneState.data.set(this.scene.data);
  }

  /** The norm of the residual as the last step began, in the stage's units. */
  residualNorm(): number {
    return Math.sqrt(sum(this.squares));
  }

  private reflectData({ data: stiffness, relaxation }: Schedule): void {
    const { blurred, dataState, data, mask, squares } = this;
    const vectors = vectorsOf(data.data);
    const arrays = [blurred.data, dataState.data, data.data, mask.data];
    const work = { ...vectors, items: squares.length };
    const trust = 1 / (1 + stiffness);
    engine().run('reflectData', work, vectors.items, ...arrays, trust, relaxation, squares);
  }

  private reflectGradient(variation: NonNullable<Schedule['variation']>, relaxation: number): void {
    const { arena, grid } = this.stage;
    const create = (): Float32Array => arena.plane(grid).data;
    this.gradientState ??= {
      across: create(),
      down: create(),
      acrossState: create(),
      downState: create(),
    };
    const { across, down, acrossState, downState } = this.gradientState;
    engine().run('gradient', grid.rows, grid.width, grid.height, this.solved.data, across, down);
    const threshold = variation.weight / variation.stiffness;
    const step = this.last ? relaxation : 1;
    engine().run(
      'reflectGradient',
      vectorsOf(across),
      across,
      down,
      acrossState,
      downState,
      threshold,
      step,
    );
  }

  private solve({ data: unit, scene, variation, smoothing = 0 }: Schedule): void {
    const { grid, transfer } = this.stage;
    const { solved, blurred, power, gradientState } = this;
    const [dataSpectrum, priorSpectrum] = this.spectra;
    const tie = (variation?.stiffness ?? 0) / unit;
    if (variation && gradientState) {
      const { across, down } = gradientState;
      engine().run(
        'addGradientAdjoint',
        grid.rows,
        grid.width,
        grid.height,
        across,
        down,
        tie,
        solved.data,
      );
    }
    grid.forwardRows(blurred, dataSpectrum);
    grid.forwardRows(solved, priorSpectrum);
    const damping = [power.across, power.down, tie + smoothing / unit, scene / unit];
    engine().run(
      'solveColumns',
      grid.blocks,
      grid.address,
      ...this.spectra,
      transfer,
      ...damping,
      grid.inverseScale,
    );
    grid.inverseRows(dataSpectrum, blurred);
    grid.inverseRows(priorSpectrum, solved);
  }
}
