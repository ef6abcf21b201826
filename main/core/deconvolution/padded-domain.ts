import { copyPlane, cropPlane, type Plane, type Region } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { Grid } from '../kernels/grid';
import { rescale } from '../kernels/pointwise';
import { markObserved, placeFrame } from '../operators/placement';
import { Extension } from '../signal/boundary';
import { fastSize } from '../signal/fast-size';
import type { Deconvolution } from './problem';

/** Maps data to the range of about 1 that the single-precision solvers assume. */
export interface Units {
  readonly offset: number;
  readonly scale: number;
}

/** Room beyond the PSF’s reach, which keeps a prior from tying opposite edges of the frame. */
const PRIOR_SLACK = 16;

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

/** A problem on a periodic grid that transforms quickly, with room for the light from outside. */
export class PaddedDomain {
  readonly grid: Grid;
  readonly frame: Region;

  constructor(
    readonly problem: Deconvolution,
    readonly units: Units,
    readonly arena: Arena,
  ) {
    const { size, frame } = placeFrame(problem.observed, problem, fastSize, PRIOR_SLACK);
    this.grid = Grid.of(size);
    this.frame = frame;
  }

  /** The data in the domain's units, mirrored outwards and blended where the grid wraps. */
  createData(arena = this.arena, source = this.problem.observed): Plane {
    const { grid, frame, problem, units } = this;
    const rule = problem.boundary === 'zero' ? 'zero' : 'reflect';
    const plane = new Extension(frame, grid, frame, rule).extend(source, arena.plane(grid));
    const across = Math.min(frame.left, grid.width - frame.left - frame.width);
    const down = Math.min(frame.top, grid.height - frame.top - frame.height);
    for (let y = 0; y < grid.height; y++)
      blendEnds(plane.data, y * grid.width, 1, grid.width, across);
    for (let x = 0; x < grid.width; x++) blendEnds(plane.data, x, grid.width, grid.height, down);
    rescale(plane.data, 1 / units.scale, -units.offset / units.scale);
    return plane;
  }

  /** 1 where the data was observed, and 0 elsewhere. */
  createMask(): Plane {
    return markObserved(this.arena.plane(this.grid), this.frame, this.problem.mask);
  }

  /** The frame's part of a scene, in the data's units and outside the arena. */
  estimateFrom(scene: Plane): Plane {
    return withArena((temporary) => {
      const frame = cropPlane(scene, this.frame, temporary.plane(this.frame));
      rescale(frame.data, this.units.scale, this.units.offset);
      return copyPlane(frame);
    });
  }
}
