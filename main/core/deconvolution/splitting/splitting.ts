import type { Plane } from '../../data/plane';
import { addGradientAdjoint, gradient } from '../../kernels/differences';
import { engine } from '../../kernels/engine';
import type { Blocks } from '../../kernels/grid';
import { copy, mix, vectorsOf } from '../../kernels/pointwise';
import { sum } from '../../numeric/statistics';
import type { GradientPower, PaddedDomain } from '../padded-domain';
import type { DataTerm } from './data-term';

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
 * Minimises ½ Σ weight · (data − Hx)² + priors(x) by Douglas–Rachford splitting, which is ADMM in
 * another form. Hx, ∇x and x are each split off, so that the linear solve is one division of
 * spectra, however the mask and the boundary are shaped.
 */
export class Splitting {
  /** The current scene, which meets the constraints. */
  readonly scene: Plane;
  private readonly sceneState: Plane;
  private readonly dataState: Plane;
  /** These two hold x and Hx after the solve, and then the reflections for the next. */
  private readonly solved: Plane;
  private readonly blurred: Plane;
  private readonly spectra: readonly [Blocks, Blocks];
  private readonly power: GradientPower;
  private readonly squares: Float32Array;
  private lastStiffness?: number;
  private gradientState?: GradientState;

  constructor(
    readonly domain: PaddedDomain,
    private readonly term: DataTerm,
  ) {
    const { arena, grid } = domain;
    this.scene = domain.createData();
    this.sceneState = arena.copy(this.scene);
    this.solved = arena.copy(this.scene);
    this.dataState = arena.copy(term.data);
    this.blurred = arena.copy(this.scene);
    this.spectra = [grid.createBlocks(arena), grid.createBlocks(arena)];
    grid.filter(this.blurred, term.transfer, this.spectra[0]);
    this.power = domain.createGradientPower();
    this.squares = arena.floats(Math.ceil(vectorsOf(term.data.data).items / RUN));
  }

  step(schedule: Schedule): void {
    const { solved, sceneState, scene } = this;
    if (schedule.variation) this.reflectGradient(schedule.variation, schedule.relaxation);
    this.reflectData(schedule.data, schedule.relaxation);
    const share = schedule.scene / schedule.data;
    mix(solved.data, [2 * share, scene.data], [-share, sceneState.data]);
    this.solve(schedule);
    mix(scene.data, [1, sceneState.data], [-schedule.relaxation, scene.data]);
    mix(sceneState.data, [1, scene.data], [schedule.relaxation, solved.data]);
    schedule.nearest(sceneState, scene);
  }

  /** Restarts the scene's term from the current scene, as a change of prior needs. */
  restartPrior(): void {
    copy(this.scene.data, this.sceneState.data);
  }

  /** The norm of the residual as the last step began, in the domain's units. */
  residualNorm(): number {
    return Math.sqrt(sum(this.squares));
  }

  private reflectData(stiffness: number, fullRelaxation: number): void {
    const { blurred, dataState, squares, lastStiffness } = this;
    // The state lies off Hx by the data's pull over the stiffness, and the pull must not jump.
    const kept = (lastStiffness ?? stiffness) / stiffness;
    if (kept !== 1) mix(dataState.data, [kept, dataState.data], [1 - kept, blurred.data]);
    // The first step starts from the data itself, and only measures the residual.
    const relaxation = lastStiffness === undefined ? 0 : fullRelaxation;
    this.lastStiffness = stiffness;
    const { data, weights } = this.term;
    const vectors = vectorsOf(data.data);
    const arrays = [blurred.data, dataState.data, data.data, weights.data];
    const work = { ...vectors, items: squares.length };
    engine().run('reflectData', work, vectors.items, ...arrays, stiffness, relaxation, squares);
  }

  private reflectGradient(variation: NonNullable<Schedule['variation']>, relaxation: number): void {
    const { arena, grid } = this.domain;
    const create = (): Float32Array => arena.plane(grid).data;
    this.gradientState ??= {
      across: create(),
      down: create(),
      acrossState: create(),
      downState: create(),
    };
    const { across, down, acrossState, downState } = this.gradientState;
    gradient(this.solved, across, down);
    const threshold = variation.weight / variation.stiffness;
    engine().run(
      'reflectGradient',
      vectorsOf(across),
      across,
      down,
      acrossState,
      downState,
      threshold,
      relaxation,
    );
  }

  private solve({ data: unit, scene, variation, smoothing = 0 }: Schedule): void {
    const { grid } = this.domain;
    const { transfer } = this.term;
    const { solved, blurred, power, gradientState } = this;
    const [dataSpectrum, priorSpectrum] = this.spectra;
    const tie = (variation?.stiffness ?? 0) / unit;
    if (variation && gradientState) {
      const { across, down } = gradientState;
      addGradientAdjoint(solved, tie, across, down);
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
