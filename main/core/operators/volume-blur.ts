import type { Plane, Size } from '../data/plane';
import { wholeRegion } from '../data/region';
import { cropVolume, extentOf, tallSize, voxelCount } from '../data/volume';
import type { Extent, Volume } from '../data/volume';
import { withArena, type Arena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import { rescale } from '../kernels/pointwise';
import { VolumeGrid, type SliceSpectra, type VolumeTransfer } from '../kernels/volume-grid';
import { wrapIndex } from '../numeric/indices';
import { sourceIndex, type Boundary } from '../signal/boundary';
import { fastLength } from '../signal/fast-size';
import { differencePower } from '../signal/laplacian';
import { laplacianOn } from './circular-blur';
import type { PoissonTerm } from './fused-lucy/stepper';
import { VolumeStepper } from './fused-lucy/volume-stepper';
import type { Damping, LinearOperator } from './linear-operator';
import type { VolumeGradient } from './volume-gradient';

/** How far a PSF links the voxels of a stack along each axis. */
export function reachOf(psf: Extent, stack: Extent): Extent {
  const along = (axis: keyof Extent): number => Math.min(psf[axis] >> 1, stack[axis] - 1);
  return { width: along('width'), height: along('height'), depth: along('depth') };
}

/**
 * The periodic grid for a stack: the stack at the origin, and after it on each axis one reach of the
 * PSF for the unknown surround. Opposite faces share that surround, which halves the padding, and
 * no light wraps from the stack into itself.
 */
export function gridAround(stack: Extent, psf: Extent): Extent {
  const reach = reachOf(psf, stack);
  return {
    width: fastLength(stack.width + reach.width, 4),
    height: fastLength(stack.height + reach.height, 8),
    depth: fastLength(stack.depth + reach.depth),
  };
}

/** Puts the PSF's origin at that of the grid, and leaves out what lies past its reach. */
function wrapPsf(psf: Volume, reach: Extent, grid: Extent, kernel: Float32Array): void {
  const placesOn = (axis: keyof Extent): { from: number; to: number }[] =>
    Array.from({ length: psf[axis] }, (_, from) => ({ from, offset: from - (psf[axis] >> 1) }))
      .filter(({ offset }) => Math.abs(offset) <= reach[axis])
      .map(({ from, offset }) => ({ from, to: wrapIndex(offset, grid[axis]) }));
  const [columns, rows] = [placesOn('width'), placesOn('height')];
  for (const slice of placesOn('depth')) {
    for (const row of rows) {
      const source = (slice.from * psf.height + row.from) * psf.width;
      const target = (slice.to * grid.height + row.to) * grid.width;
      for (const { from, to } of columns) kernel[target + to] = psf.data[source + from];
    }
  }
}

/** A 3-D PSF's optical transfer function on the grid of a stack, with room to apply it. */
abstract class VolumeConvolution implements LinearOperator {
  readonly grid: VolumeGrid;
  readonly stack: Extent;
  readonly domain: Size;
  readonly range: Size;
  readonly transfer: VolumeTransfer;
  readonly work: SliceSpectra;
  private readonly seen: Extent;

  protected constructor(
    psf: Volume,
    stack: Extent,
    output: 'stack' | 'grid',
    protected readonly arena: Arena,
  ) {
    const grid = VolumeGrid.of(gridAround(stack, psf));
    this.grid = grid;
    this.stack = extentOf(stack);
    this.seen = this[output];
    this.domain = tallSize(grid);
    this.range = tallSize(this.seen);
    this.work = grid.createSpectra(arena);
    this.transfer = withArena((temporary) => {
      const kernel = temporary.floats(voxelCount(grid));
      wrapPsf(psf, reachOf(psf, stack), grid, kernel);
      return grid.createTransfer(kernel, this.work, arena);
    });
  }

  forward(scene: Plane, blurred: Plane): void {
    this.filter(scene, this.grid, blurred, this.seen, false);
  }

  adjoint(blurred: Plane, scene: Plane): void {
    this.filter(blurred, this.seen, scene, this.grid, true);
  }

  /** A scene and its image within the stack, each as gain · value + offset. It uses up the scene. */
  readOut(scene: Plane, gain: number, offset: number): Record<'estimate' | 'blurred', Volume> {
    const { grid, stack } = this;
    const blurred = withArena((temporary) => {
      const image = temporary.plane(tallSize(stack));
      this.filter(scene, grid, image, stack, false);
      rescale(image.data, gain, offset);
      return { ...stack, data: image.data.slice() };
    });
    rescale(scene.data, gain, offset);
    const whole = { ...extentOf(grid), data: scene.data };
    return { estimate: cropVolume(whole, wholeRegion(stack), stack.depth), blurred };
  }

  private filter(input: Plane, from: Extent, output: Plane, to: Extent, adjoint: boolean): void {
    const { grid, work, transfer } = this;
    grid.forwardSlices(input.data, from, work);
    grid.filterDepth(work, { depthIn: from.depth, depthOut: to.depth }, transfer, adjoint);
    grid.inverseSlices(work, output.data, to);
  }
}

/** Convolution with a 3-D PSF, from a scene that includes the unknown surround to a stack. */
export class VolumeBlur extends VolumeConvolution {
  constructor(psf: Volume, stack: Extent, arena: Arena) {
    super(psf, stack, 'stack', arena);
  }

  fuseLucy(term: PoissonTerm): VolumeStepper {
    return new VolumeStepper(this, term, this.arena);
  }
}

/** The same convolution onto the whole grid, where the normal equations are one division of spectra. */
export class CircularVolumeBlur extends VolumeConvolution {
  private readonly prior: SliceSpectra;
  private readonly powers: Record<'across' | 'down' | 'through', Float32Array>;

  /** @param axial That of the `VolumeGradient` whose smoothing `solveNormal` is to apply. */
  constructor(psf: Volume, stack: Extent, axial: VolumeGradient['axial'], arena: Arena) {
    super(psf, stack, 'grid', arena);
    const { depth, slice } = this.grid;
    const through = arena.floats(depth);
    through.forEach((_, z) => (through[z] = axial ** 2 * differencePower(z / depth)));
    this.powers = { ...laplacianOn(slice, arena), through };
    this.prior = this.grid.createSpectra(arena);
  }

  solveNormal(data: Plane, prior: Plane, damping: Damping): void {
    const { grid, work, transfer, powers } = this;
    grid.forwardSlices(data.data, grid, work);
    grid.forwardSlices(prior.data, grid, this.prior);
    const spectra = { data: work, prior: this.prior, transfer, scale: grid.inverseScale };
    const given = { volume: grid.address, ...spectra, ...powers, ...damping };
    engine().run('solveDepth', grid.bundles, given);
    grid.inverseSlices(work, data.data, grid);
    grid.inverseSlices(this.prior, prior.data, grid);
  }
}

/**
 * Fills a periodic grid with a volume at its origin, and continues that past each face.
 * @param sourceOf The place inside that stands for one outside, or a negative number for none.
 */
export function extendOver(
  volume: Volume,
  grid: Extent,
  sourceOf: (index: number, length: number) => number,
  { data }: Plane,
): void {
  const sourcesOn = (axis: keyof Extent): Int32Array => {
    const turn = (volume[axis] + grid[axis]) / 2;
    return new Int32Array(grid[axis]).map((_, at) =>
      sourceOf(at < turn ? at : at - grid[axis], volume[axis]),
    );
  };
  const [columns, rows] = [sourcesOn('width'), sourcesOn('height')];
  let at = 0;
  for (const z of sourcesOn('depth')) {
    for (const y of rows) {
      const start = (z * volume.height + y) * volume.width;
      for (const x of columns) data[at++] = Math.min(x, y, z) < 0 ? 0 : volume.data[start + x];
    }
  }
}

/** One convolution, keeping the size. An unknown surround is taken as mirrored. */
export function convolveVolume(volume: Volume, psf: Volume, boundary: Boundary): Volume {
  // With one more reach of room, opposite faces no longer share their surround.
  const roomy = (axis: keyof Extent): number => volume[axis] + (psf[axis] >> 1);
  const extent = { width: roomy('width'), height: roomy('height'), depth: roomy('depth') };
  return withArena((arena) => {
    const blur = new VolumeBlur(psf, extent, arena);
    const [scene, blurred] = [arena.plane(blur.domain), arena.plane(blur.range)];
    extendOver(volume, blur.grid, (index, length) => sourceIndex(index, length, boundary), scene);
    blur.forward(scene, blurred);
    return cropVolume({ ...extent, data: blurred.data }, wholeRegion(volume), volume.depth);
  });
}
