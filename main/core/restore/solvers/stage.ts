import { Extension, marginsOf } from '../../blur/boundary';
import { cropPlane, pastePlane, type Plane, type Region, type Size } from '../../data/plane';
import { fastSize } from '../../fourier/fast-size';
import { wrapKernel } from '../../fourier/transfer-function';
import { withArena, type Arena } from '../../kernels/arena';
import { Grid, type Blocks } from '../../kernels/grid';
import { PATCH_PERIOD } from '../../kernels/patch-denoiser';
import { rescale } from '../../kernels/pointwise';
import type { Deconvolution } from '../problem';

/** Room beyond the PSF’s reach, which keeps a prior from tying opposite edges of the frame. */
export const PRIOR_SLACK = 16;

/** Maps data to the range of about 1 that the single-precision solvers assume. */
export interface Units {
  readonly offset: number;
  readonly scale: number;
}

/** |∇|² = across[column] + down[row] on the half spectrum, for forward differences. */
export interface GradientPower {
  readonly across: Float32Array;
  readonly down: Float32Array;
}

export function differencePower(frequency: number): number {
  return 4 * Math.sin(Math.PI * frequency) ** 2;
}

function placeFrame(problem: Deconvolution, slack: number): { size: Size; frame: Region } {
  const { observed, psf, boundary } = problem;
  const { width, height } = observed;
  if (boundary === 'periodic') return { size: observed, frame: { left: 0, top: 0, width, height } };
  const isLine = height === 1 && psf.height === 1;
  const size = fastSize({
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

/** Fades both ends of each line to their common mean, so that the line wraps without a step. */
function blendEnds(
  data: Float32Array,
  first: number,
  step: number,
  length: number,
  reach: number,
): void {
  for (let depth = 0; depth < reach; depth++) {
    const near = first + depth * step;
    const far = first + (length - 1 - depth) * step;
    const share = 0.25 * (1 + Math.cos((Math.PI * (depth + 0.5)) / reach));
    const exchange = share * (data[far] - data[near]);
    data[near] += exchange;
    data[far] -= exchange;
  }
}

/**
 * A problem laid out on a periodic grid, with room around the frame for the light from outside it.
 * With the periodic boundary the grid is the frame.
 */
export class Stage {
  readonly grid: Grid;
  readonly frame: Region;

  constructor(
    readonly problem: Deconvolution,
    readonly units: Units,
    slack: number,
    readonly arena: Arena,
  ) {
    const { size, frame } = placeFrame(problem, slack);
    this.grid = Grid.of(size);
    this.frame = frame;
  }

  /** @param adjust Changes the PSF, laid out on the grid, before it is transformed. */
  createTransfer(adjust?: (kernel: Plane) => void): Blocks {
    const transfer = this.grid.createBlocks(this.arena);
    withArena((temporary) => {
      const kernel = wrapKernel(this.problem.psf, temporary.plane(this.grid));
      adjust?.(kernel);
      this.grid.forward(kernel, transfer);
    });
    return transfer;
  }

  /** The data in the stage's units, mirrored outwards and blended where the grid wraps. */
  createData(arena = this.arena): Plane {
    const { grid, frame, problem, units } = this;
    const rule = problem.boundary === 'zero' ? 'zero' : 'reflect';
    const plane = new Extension(frame, grid, frame, rule).extend(
      problem.observed,
      arena.plane(grid),
    );
    const across = Math.min(frame.left, grid.width - frame.left - frame.width);
    const down = Math.min(frame.top, grid.height - frame.top - frame.height);
    for (let y = 0; y < grid.height; y++)
      blendEnds(plane.data, y * grid.width, 1, grid.width, across);
    for (let x = 0; x < grid.width; x++) blendEnds(plane.data, x, grid.width, grid.height, down);
    rescale(plane.data, 1 / units.scale, -units.offset / units.scale);
    return plane;
  }

  /** 1 where the data was observed, and 0 elsewhere. */
  createMask(arena = this.arena): Plane {
    const { grid, frame, problem } = this;
    const plane = arena.plane(grid);
    if (problem.mask) {
      pastePlane(plane, problem.mask, frame.left, frame.top);
      return plane;
    }
    const ones = new Float32Array(frame.width).fill(1);
    for (let y = frame.top; y < frame.top + frame.height; y++) {
      plane.data.set(ones, y * grid.width + frame.left);
    }
    return plane;
  }

  createGradientPower(): GradientPower {
    const { width, height, blocks } = this.grid;
    const across = this.arena.floats(4 * blocks.items);
    const down = this.arena.floats(height);
    across.forEach((_, x) => (across[x] = differencePower(x / width)));
    down.forEach((_, y) => (down[y] = differencePower(y / height)));
    return { across, down };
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
