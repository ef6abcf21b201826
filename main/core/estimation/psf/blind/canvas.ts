import { type Plane, type Size } from '../../../data/plane';
import { withArena, type Arena } from '../../../kernels/arena';
import { gradient } from '../../../kernels/differences';
import type { Grid } from '../../../kernels/grid';
import { innerProduct, multiply, rescale } from '../../../kernels/pointwise';
import { laplacianOn, type CircularBlur } from '../../../operators/circular-blur';
import { conjugateGradients } from '../../../solvers/conjugate-gradients';
import { domainOf, type View } from './view';

const SAMPLES_WANTED = 12_000;

/** An even sample of the indices at which a mask is set. */
function observedSamples({ data }: Plane): Int32Array {
  const stride = Math.floor(data.length / SAMPLES_WANTED) | 1;
  const indices: number[] = [];
  for (let at = 0; at < data.length; at += stride) if (data[at] > 0) indices.push(at);
  return Int32Array.from(indices);
}

/** A view on a periodic grid. Its surround is unobserved. */
export class Canvas {
  readonly grid: Grid;
  readonly power: ReturnType<typeof laplacianOn>;
  /** The view, mirrored outwards. */
  readonly data: Plane;
  readonly noise: number;
  readonly observedCount: number;
  /** The indices of some of the observed samples. */
  readonly samples: Int32Array;
  /** The root mean square length of the view's gradient. */
  readonly contrast: number;
  private readonly unobserved: Float32Array;

  /** @param support The size of the largest kernel to be used. */
  constructor(view: View, support: Size, arena: Arena) {
    const domain = domainOf(view.observed, support, arena);
    this.grid = domain.grid;
    this.power = laplacianOn(this.grid, arena);
    this.noise = view.noise;
    this.data = domain.createData();
    const mask = domain.createMask();
    this.samples = observedSamples(mask);
    this.observedCount = innerProduct(mask.data, mask.data);
    const [across, down] = arena.planes(this.grid, 2).map(({ data }) => data);
    gradient(this.data, across, down);
    multiply(across, mask.data);
    multiply(down, mask.data);
    const energy = innerProduct(across, across) + innerProduct(down, down);
    this.contrast = Math.sqrt(energy / this.observedCount);
    this.unobserved = mask.data;
    rescale(this.unobserved, -1, 1);
  }

  /**
   * Moves a plane's unobserved samples towards their most likely values, by conjugate gradients.
   * @param weighting Divides each frequency by the plane's expected power.
   */
  complete(plane: Plane, weighting: CircularBlur, maxSteps: number): void {
    const weigh = (input: Plane, output: Plane): void => {
      weighting.forward(input, output);
      multiply(output.data, this.unobserved);
    };
    withArena((arena) => {
      const residual = arena.plane(plane);
      weigh(plane, residual);
      rescale(residual.data, -1);
      conjugateGradients(weigh, plane, residual, { maxSteps });
    });
  }
}
