import { createPlane, cropPlane, type Plane } from '../../data/plane';
import { blocksOf, createHalfSpectrum } from '../../signal/fourier';
import { withArena, type Arena } from '../../kernels/arena';
import { Grid } from '../../kernels/grid';
import { CircularBlur } from '../../operators/circular-blur';
import { PlaneGradient } from '../../operators/gradient';
import { fitLeastSquares, type TikhonovPrior } from '../../solvers/least-squares';
import { sum } from '../../numeric/statistics';
import { inpaintGaps } from '../../signal/inpainting';
import { differencePower } from '../../signal/laplacian';
import { enlarge } from '../../signal/interpolation';
import { powerTransfer, type Footprint } from '../../operators/sampling/footprint';
import type { FrameStack } from './frame-stack';
import { SamplingOperator, type Sensor } from '../../operators/sampling/sampling-operator';

type Penalty = Omit<TikhonovPrior, 'gradient'>;

/** Conjugate gradients stop once the preconditioned residual has lost this much of its energy. */
const CONVERGED = 1e-8;

/** Penalised least-squares fits of a scene to a stack of frames. Every plane is in the arena. */
export class FrameFit {
  readonly sampling: SamplingOperator;
  readonly values: Plane;
  readonly weights: Float32Array;
  private readonly frames: Plane;
  private readonly preconditioner: CircularBlur;
  private preconditionedFor = '';

  constructor(
    public stack: FrameStack,
    readonly sensor: Sensor,
    readonly arena: Arena,
  ) {
    this.sampling = new SamplingOperator(stack, sensor, arena);
    const { domain, range } = this.sampling;
    this.values = arena.plane(range);
    this.frames = arena.plane(range);
    this.weights = arena.floats(this.values.data.length);
    const grid = Grid.of(domain);
    this.preconditioner = new CircularBlur(grid, grid.createBlocks(arena), arena);
    this.load(stack);
  }

  /** Takes another stack of the same shape. */
  load(stack: FrameStack): void {
    this.stack = stack;
    this.sampling.place(stack);
    this.values.data.set(stack.values.data);
    this.weigh();
  }

  /**
   * Sets the weights from the stack. With a scene, misfits beyond `limit` count for less, and each
   * saturated value rises to the scene's where that is brighter.
   */
  weigh(scene?: Plane, limit = Infinity): void {
    const { values } = this;
    const { seen, trust, floors, values: read } = this.stack;
    const predicted = scene ? this.predict(scene) : values.data;
    for (const i of floors) values.data[i] = Math.max(read.data[i], predicted[i]);
    const length = seen.length / trust.length;
    trust.forEach((share, view) => {
      for (let i = view * length; i < (view + 1) * length; i++) {
        const weight = share * seen[i];
        const excess = weight * ((values.data[i] - predicted[i]) / limit) ** 2;
        this.weights[i] = excess > 1 ? weight / excess : weight;
      }
    });
  }

  /** The frames that a scene would give. The array is overwritten by the next call of any method. */
  predict(scene: Plane): Float32Array {
    this.sampling.forward(scene, this.frames);
    return this.frames.data;
  }

  /** The weighted root mean square of the difference between the frames and a scene's. */
  misfitOf(scene: Plane): number {
    const { weights, values } = this;
    const predicted = this.predict(scene);
    let squares = 0;
    let count = 0;
    for (let i = 0; i < weights.length; i++) {
      squares += weights[i] * (values.data[i] - predicted[i]) ** 2;
      if (weights[i] > 0) count++;
    }
    return Math.sqrt(squares / Math.max(count, 1));
  }

  /** The mean of the frames, enlarged. */
  firstGuess(): Plane {
    const { frame, values } = this.stack;
    const { domain, origin, factors } = this.sampling;
    const mean = createPlane(frame);
    for (let pixel = 0; pixel < mean.data.length; pixel++) {
      let total = 0;
      let weight = 0;
      for (let i = pixel; i < values.data.length; i += mean.data.length) {
        total += this.weights[i] * values.data[i];
        weight += this.weights[i];
      }
      mean.data[pixel] = total / weight;
    }
    const field = { ...domain, left: -origin.left, top: -origin.top };
    return this.arena.copy(enlarge(inpaintGaps(mean), factors, field));
  }

  /** A copy of the part of a scene that lies under an unshifted frame. */
  underFrame(scene: Plane): Plane {
    const { width, height } = this.stack.frame;
    const { origin, factors } = this.sampling;
    return cropPlane(scene, {
      ...origin,
      width: width * factors.across,
      height: height * factors.down,
    });
  }

  /** Improves `scene` by preconditioned conjugate gradients. */
  solve(scene: Plane, penalty: Penalty, maxSteps: number, data = this.values): void {
    const { sampling } = this;
    this.precondition(penalty);
    const term = { data, weights: { ...data, data: this.weights } };
    const prior = { ...penalty, gradient: new PlaneGradient(sampling.domain) };
    const preconditioner = this.preconditioner.forward.bind(this.preconditioner);
    fitLeastSquares(sampling, term, prior, scene, {
      maxSteps,
      preconditioner,
      tolerance: CONVERGED,
    });
  }

  /** The weight of the data on one fine cell: 1 for a whole regular scan. */
  get density(): number {
    const { across, down } = this.sampling.factors;
    return (sum(this.stack.trust) * this.stack.repeats) / (across * down);
  }

  /** The inverse of the normal matrix that the frames would have if they were spread evenly. */
  private precondition({ smoothing, closeness = 0 }: Penalty): void {
    const key = `${smoothing} ${closeness}`;
    if (key === this.preconditionedFor) return;
    this.preconditionedFor = key;
    const gains = createHalfSpectrum(this.sampling.domain);
    const along = (footprint: Footprint, length: number): Float64Array[] => [
      Float64Array.from({ length }, (_, k) => powerTransfer(footprint, k / length)),
      Float64Array.from({ length }, (_, k) => smoothing * differencePower(k / length)),
    ];
    const [transferAcross, roughAcross] = along(this.sampling.across, gains.width);
    const [transferDown, roughDown] = along(this.sampling.down, gains.height);
    const { density } = this;
    for (let y = 0; y < gains.height; y++) {
      for (let x = 0; x < gains.columns; x++) {
        const data = density * transferAcross[x] * transferDown[y];
        gains.real[y * gains.columns + x] = 1 / (data + roughAcross[x] + roughDown[y] + closeness);
      }
    }
    withArena((temporary) => this.preconditioner.transfer.set(blocksOf(gains, temporary)));
  }
}
