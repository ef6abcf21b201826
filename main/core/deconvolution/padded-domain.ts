import { Extension } from '../signal/boundary';
import type { Plane } from '../data/plane';
import { fastSize } from '../signal/fast-size';
import { wrapKernel } from '../signal/otf';
import { withArena, type Arena } from '../kernels/arena';
import { Grid, type Blocks } from '../kernels/grid';
import { rescale } from '../kernels/pointwise';
import { differencePower } from '../signal/laplacian';
import type { Deconvolution } from './problem';
import { Layout, placeFrame, type Units } from './layout';

export type { Units };

/** Room beyond the PSF’s reach, which keeps a prior from tying opposite edges of the frame. */
export const PRIOR_SLACK = 16;

/** |∇|² = across[column] + down[row] on the half spectrum, for forward differences. */
export interface GradientPower {
  readonly across: Float32Array;
  readonly down: Float32Array;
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

/** A layout on a grid that transforms quickly. */
export class PaddedDomain extends Layout {
  readonly grid: Grid;

  constructor(problem: Deconvolution, units: Units, slack: number, arena: Arena) {
    super(problem, units, placeFrame(problem, slack, fastSize), arena);
    this.grid = Grid.of(this.size);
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

  /** The data in the domain's units, mirrored outwards and blended where the grid wraps. */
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

  createGradientPower(): GradientPower {
    const { width, height, blocks } = this.grid;
    const across = this.arena.floats(4 * blocks.items);
    const down = this.arena.floats(height);
    across.forEach((_, x) => (across[x] = differencePower(x / width)));
    down.forEach((_, y) => (down[y] = differencePower(y / height)));
    return { across, down };
  }
}
