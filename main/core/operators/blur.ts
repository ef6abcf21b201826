import {
  createPlane,
  cropPlane,
  pastePlane,
  type Plane,
  type Region,
  type Size,
} from '../data/plane';
import { wholeRegion } from '../data/region';
import { fastSize } from '../signal/fast-size';
import { withArena, type Arena } from '../kernels/arena';
import { Grid } from '../kernels/grid';
import { fill } from '../kernels/pointwise';
import { Extension, marginsOf, type Boundary } from '../signal/boundary';
import { CircularBlur } from './circular-blur';
import { FusedStepper } from './fused-lucy/fused-stepper';
import type { LucyStepper, PoissonTerm } from './fused-lucy/stepper';
import type { LinearOperator } from './linear-operator';

/**
 * Convolution with a PSF, from a scene to a frame. With the `unknown` boundary the scene is larger
 * than the frame by the PSF's reach; with the others it is the same size.
 */
export class BlurOperator implements LinearOperator {
  readonly domain: Size;
  /** Where the frame lies in the scene. */
  private readonly frameInScene: Region;
  private readonly frameOnGrid: Region;
  private readonly sceneToGrid: Extension;
  private readonly grid: Grid;
  private transform?: { readonly canvas: Plane; readonly blur: CircularBlur };

  constructor(
    readonly psf: Plane,
    readonly range: Size,
    readonly boundary: Boundary,
    private readonly arena: Arena,
  ) {
    const { width, height } = range;
    const { left, top } = marginsOf(psf);
    const reach = { width: width + psf.width - 1, height: height + psf.height - 1 };
    const isOpen = boundary === 'unknown';
    this.domain = isOpen ? reach : { width, height };
    this.frameOnGrid = { left, top, width, height };
    this.frameInScene = isOpen ? this.frameOnGrid : wholeRegion(range);
    this.grid = Grid.of(fastSize(reach));
    const sceneOrigin = isOpen ? { left: 0, top: 0 } : { left, top };
    this.sceneToGrid = new Extension(
      this.domain,
      this.grid,
      sceneOrigin,
      isOpen ? 'zero' : boundary,
    );
  }

  forward(scene: Plane, frame: Plane): void {
    const { canvas, blur } = this.prepare();
    this.sceneToGrid.extend(scene, canvas);
    blur.forward(canvas, canvas);
    cropPlane(canvas, this.frameOnGrid, frame);
  }

  adjoint(frame: Plane, scene: Plane): void {
    const { canvas, blur } = this.prepare();
    fill(canvas.data, 0);
    pastePlane(canvas, frame, this.frameOnGrid.left, this.frameOnGrid.top);
    blur.adjoint(canvas, canvas);
    this.sceneToGrid.fold(canvas, scene);
  }

  fuseLucy(term: PoissonTerm): LucyStepper | undefined {
    const canFuse = this.boundary === 'unknown' || this.boundary === 'periodic';
    return canFuse && !term.prior ? new FusedStepper(this, term, this.arena) : undefined;
  }

  /** A first estimate of the scene: the frame, mirrored into any unknown surround. */
  sceneFrom(frame: Plane): Plane {
    const extension = new Extension(this.range, this.domain, this.frameInScene, 'reflect');
    return extension.extend(frame, createPlane(this.domain));
  }

  /** The part of a scene that lies under the frame. */
  frameOf(scene: Plane): Plane {
    return cropPlane(scene, this.frameInScene);
  }

  /** Put off until needed, since the fused steps have arrays of their own. */
  private prepare(): { readonly canvas: Plane; readonly blur: CircularBlur } {
    const { psf, grid, arena } = this;
    return (this.transform ??= {
      blur: CircularBlur.of(psf, grid, arena),
      canvas: arena.plane(grid),
    });
  }
}

/** One convolution, keeping the size. An unknown surround is taken as mirrored. */
export function convolve(plane: Plane, kernel: Plane, boundary: Boundary = 'reflect'): Plane {
  return withArena((arena) => {
    const blur = new BlurOperator(kernel, plane, boundary, arena);
    const blurred = createPlane(plane);
    blur.forward(blur.sceneFrom(plane), blurred);
    return blurred;
  });
}
