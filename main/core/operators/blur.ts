import {
  createPlane,
  cropPlane,
  pastePlane,
  type Plane,
  type Region,
  type Size,
} from '../data/plane';
import { fastSize } from '../signal/fast-size';
import { wrapKernel } from '../signal/otf';
import { withArena, type Arena } from '../kernels/arena';
import { Grid, type Blocks } from '../kernels/grid';
import { fill } from '../kernels/pointwise';
import type { LinearOperator } from './linear-operator';
import { Extension, marginsOf, type Boundary } from '../signal/boundary';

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
  private readonly canvas: Plane;
  private readonly transfer: Blocks;
  private readonly work: Blocks;

  constructor(
    psf: Plane,
    readonly range: Size,
    boundary: Boundary,
    arena: Arena,
  ) {
    const { width, height } = range;
    const { left, top } = marginsOf(psf);
    const reach = { width: width + psf.width - 1, height: height + psf.height - 1 };
    const isOpen = boundary === 'unknown';
    this.domain = isOpen ? reach : { width, height };
    this.frameOnGrid = { left, top, width, height };
    this.frameInScene = isOpen ? this.frameOnGrid : { left: 0, top: 0, width, height };
    this.grid = Grid.of(fastSize(reach));
    const sceneOrigin = isOpen ? { left: 0, top: 0 } : { left, top };
    this.sceneToGrid = new Extension(
      this.domain,
      this.grid,
      sceneOrigin,
      isOpen ? 'zero' : boundary,
    );
    this.canvas = arena.plane(this.grid);
    this.transfer = this.grid.createBlocks(arena);
    this.work = this.grid.createBlocks(arena);
    this.grid.forward(wrapKernel(psf, this.canvas), this.transfer);
  }

  forward(scene: Plane, frame: Plane): void {
    const { canvas } = this;
    this.sceneToGrid.extend(scene, canvas);
    this.grid.filter(canvas, this.transfer, this.work);
    cropPlane(canvas, this.frameOnGrid, frame);
  }

  adjoint(frame: Plane, scene: Plane): void {
    const { canvas } = this;
    fill(canvas.data, 0);
    pastePlane(canvas, frame, this.frameOnGrid.left, this.frameOnGrid.top);
    this.grid.filter(canvas, this.transfer, this.work, true);
    this.sceneToGrid.fold(canvas, scene);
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
