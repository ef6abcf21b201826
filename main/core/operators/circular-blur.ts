import type { Plane } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import type { Blocks, Grid } from '../kernels/grid';
import { differencePower } from '../signal/laplacian';
import { wrapKernel } from '../signal/otf';
import type { Damping, LinearOperator } from './linear-operator';

/** |∇|² = across[column] + down[row] on the half spectrum. */
export function laplacianOn(grid: Grid, arena: Arena): Record<'across' | 'down', Float32Array> {
  const across = arena.floats(4 * grid.blocks.items);
  const down = arena.floats(grid.height);
  across.forEach((_, x) => (across[x] = differencePower(x / grid.width)));
  down.forEach((_, y) => (down[y] = differencePower(y / grid.height)));
  return { across, down };
}

/** Convolution on a periodic grid, as a product with the optical transfer function (OTF). */
export class CircularBlur implements LinearOperator {
  readonly range: Grid;
  readonly work: Blocks;
  private solver?: { prior: Blocks; across: Float32Array; down: Float32Array };

  /** @param adjust Changes the PSF, laid out on the grid, before it is transformed. */
  static of(psf: Plane, grid: Grid, arena: Arena, adjust?: (kernel: Plane) => void): CircularBlur {
    const transfer = grid.createBlocks(arena);
    withArena((temporary) => {
      const kernel = wrapKernel(psf, temporary.plane(grid));
      adjust?.(kernel);
      grid.forward(kernel, transfer);
    });
    return new CircularBlur(grid, transfer, arena);
  }

  constructor(
    readonly domain: Grid,
    readonly transfer: Blocks,
    private readonly arena: Arena,
  ) {
    this.range = domain;
    this.work = domain.createBlocks(arena);
  }

  /** Both directions work in place too. */
  forward(input: Plane, output: Plane, adjoint = false): void {
    const { domain: grid, work } = this;
    grid.forwardRows(input, work);
    grid.filterColumns(work, this.transfer, adjoint);
    grid.inverseRows(work, output);
  }

  adjoint(input: Plane, output: Plane): void {
    this.forward(input, output, true);
  }

  /** With the periodic gradient, the normal equations are one division of spectra. */
  solveNormal(data: Plane, prior: Plane, damping: Damping): void {
    const { domain: grid, work, transfer, arena } = this;
    this.solver ??= { prior: grid.createBlocks(arena), ...laplacianOn(grid, arena) };
    grid.forwardRows(data, work);
    grid.forwardRows(prior, this.solver.prior);
    const spectra = { grid: grid.address, data: work, transfer, scale: grid.inverseScale };
    engine().run('solveColumns', grid.blocks, { ...spectra, ...this.solver, ...damping });
    grid.inverseRows(work, data);
    grid.inverseRows(this.solver.prior, prior);
  }
}
