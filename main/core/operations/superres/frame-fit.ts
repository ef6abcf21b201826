import { createPlane, type Plane } from '../../data/plane';
import { blocksOf, createHalfSpectrum } from '../../signal/fourier';
import { withArena, type Arena } from '../../kernels/arena';
import { Grid, type Blocks } from '../../kernels/grid';
import { copy, fill, mix, multiply } from '../../kernels/pointwise';
import { dot, sum } from '../../numeric/statistics';
import { inpaintGaps } from '../../signal/inpainting';
import { differencePower } from '../../signal/laplacian';
import { enlarge } from './enlarge';
import { powerTransfer, type Footprint } from '../../operators/sampling/footprint';
import type { FrameStack } from './frame-stack';
import { addRoughness } from './roughness';
import { SamplingOperator, type Sensor } from '../../operators/sampling/sampling-operator';

/** Adds smoothing · ‖∇x‖² + closeness · ‖x − guide‖² to the weighted squared misfit. */
export interface Penalty {
  readonly smoothing: number;
  readonly closeness?: number;
  readonly guide?: Plane;
}

/** Conjugate gradients stop once the preconditioned residual has lost this much of its energy. */
const CONVERGED = 1e-8;

/** Penalised least-squares fits of a scene to a stack of frames. Every plane is in the arena. */
export class FrameFit {
  readonly sampling: SamplingOperator;
  readonly values: Plane;
  readonly weights: Float32Array;
  private readonly frames: Plane;
  private readonly residual: Plane;
  private readonly direction: Plane;
  private readonly product: Plane;
  private readonly grid: Grid;
  private readonly preconditioner: Blocks;
  private readonly spectrum: Blocks;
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
    this.residual = arena.plane(domain);
    this.direction = arena.plane(domain);
    this.product = arena.plane(domain);
    this.grid = Grid.of(domain);
    this.preconditioner = this.grid.createBlocks(arena);
    this.spectrum = this.grid.createBlocks(arena);
    this.load(stack);
  }

  /** Takes another stack of the same shape. */
  load(stack: FrameStack): void {
    this.stack = stack;
    this.sampling.place(stack);
    this.values.data.set(stack.values.data);
    this.weigh();
  }

  /** Sets the weights from the stack. With a scene, misfits beyond `limit` count for less. */
  weigh(scene?: Plane, limit = Infinity): void {
    const { seen, trust, values } = this.stack;
    const predicted = scene ? this.predict(scene) : values.data;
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

  /** Improves `scene` by preconditioned conjugate gradients. */
  solve(scene: Plane, penalty: Penalty, steps: number, values = this.values): void {
    const { residual, direction, product } = this;
    this.precondition(penalty);
    this.gradient(scene, penalty, residual, values);
    let previous = Infinity;
    let first = 0;
    fill(direction.data, 0);
    for (let step = 0; step < steps; step++) {
      copy(residual.data, product.data);
      this.grid.filter(product, this.preconditioner, this.spectrum);
      const energy = dot(residual.data, product.data);
      first ||= energy;
      if (!(energy > CONVERGED * first)) return;
      mix(direction.data, [energy / previous, direction.data], [1, product.data]);
      this.gradient(direction, { ...penalty, guide: undefined }, product);
      const curvature = dot(direction.data, product.data);
      if (!(curvature > 0)) return;
      mix(scene.data, [1, scene.data], [-energy / curvature, direction.data]);
      mix(residual.data, [1, residual.data], [-energy / curvature, product.data]);
      previous = energy;
    }
  }

  /** Half the cost's gradient. With no values and no guide, it is the normal matrix times `scene`. */
  private gradient(scene: Plane, penalty: Penalty, output: Plane, values?: Plane): void {
    const { smoothing, closeness, guide } = penalty;
    const misfit = this.predict(scene);
    if (values) mix(misfit, [1, misfit], [-1, values.data]);
    multiply(misfit, this.weights);
    this.sampling.adjoint(this.frames, output);
    if (smoothing > 0) addRoughness(scene, smoothing, output);
    if (!closeness) return;
    mix(output.data, [1, output.data], [closeness, scene.data]);
    if (guide) mix(output.data, [1, output.data], [-closeness, guide.data]);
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
    const gains = createHalfSpectrum(this.grid);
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
    withArena((temporary) => this.preconditioner.set(blocksOf(gains, temporary)));
  }
}
