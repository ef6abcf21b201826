import { marginsOf } from '../signal/boundary';
import { cropPlane, pastePlane, type Plane, type Region, type Size } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { PATCH_PERIOD } from '../kernels/patch-denoiser';
import { rescale } from '../kernels/pointwise';
import type { Deconvolution } from './problem';

/** Maps data to the range of about 1 that the single-precision solvers assume. */
export interface Units {
  readonly offset: number;
  readonly scale: number;
}

/** Rounds a size up to one that the kernels take. */
type Fit = (least: Size) => Size;

export interface Placement {
  readonly size: Size;
  readonly frame: Region;
}

export function placeFrame(problem: Deconvolution, slack: number, fit: Fit): Placement {
  const { observed, psf, boundary } = problem;
  const { width, height } = observed;
  if (boundary === 'periodic') return { size: observed, frame: { left: 0, top: 0, width, height } };
  const isLine = height === 1 && psf.height === 1;
  const size = fit({
    width: width + psf.width - 1 + slack,
    height: isLine ? 1 : height + psf.height - 1 + slack,
  });
  const margins = marginsOf(psf);
  // Aligned where there is room, so that every tile of a large frame meets the same patches.
  const step = slack > 2 * PATCH_PERIOD ? PATCH_PERIOD : 1;
  const centred = (room: number): number => step * Math.floor(room / (2 * step));
  const left = centred(size.width - width + margins.left - margins.right);
  const top = centred(size.height - height + margins.top - margins.bottom);
  return { size, frame: { left, top, width, height } };
}

/**
 * A problem laid out on a periodic plane, with room around the frame for the light from outside it.
 * With the periodic boundary the plane is the frame.
 */
export class Layout {
  readonly size: Size;
  readonly frame: Region;

  constructor(
    readonly problem: Deconvolution,
    readonly units: Units,
    { size, frame }: Placement,
    readonly arena: Arena,
  ) {
    this.size = size;
    this.frame = frame;
  }

  /** 1 where the data was observed, and 0 elsewhere. */
  createMask(arena = this.arena): Plane {
    const { size, frame, problem } = this;
    const plane = arena.plane(size);
    if (problem.mask) {
      pastePlane(plane, problem.mask, frame.left, frame.top);
      return plane;
    }
    const ones = new Float32Array(frame.width).fill(1);
    for (let y = frame.top; y < frame.top + frame.height; y++) {
      plane.data.set(ones, y * size.width + frame.left);
    }
    return plane;
  }

  /** The frame's part of a scene, in the data's units and outside the arena. */
  estimateFrom(scene: Plane): Plane {
    return withArena((temporary) => {
      const { width, height, data } = cropPlane(scene, this.frame, temporary.plane(this.frame));
      rescale(data, this.units.scale, this.units.offset);
      return { width, height, data: new Float32Array(data) };
    });
  }
}
