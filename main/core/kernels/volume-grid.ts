import { voxelCount, type Extent } from '../data/volume';
import type { Arena } from './arena';
import { engine, type Work } from './engine';
import { Grid } from './grid';
import { linePlan } from './line-plan';

/** The half spectra of a volume's slices, one after another. */
export type SliceSpectra = Float32Array & { readonly layout: 'slices' };
/** A whole 3-D half spectrum, laid out as `assembly/depth.ts` reads it. */
export type VolumeTransfer = Float32Array & { readonly layout: 'bundles' };

/** Two bundles of eight lines, and the three work buffers of a transform. */
const BUNDLE_SCRATCH_LINES = 19;

/**
 * Real 3-D transforms of one size, on arrays in an arena. An array may have a smaller extent than the
 * grid. It then lies at the origin, and the rows and slices that it lacks are not transformed.
 */
export class VolumeGrid implements Extent {
  private static readonly known = new Map<string, VolumeGrid>();

  /** The description that `assembly/slices.ts` reads. */
  readonly address: number;
  readonly slice: Grid;
  readonly bundles: Work;
  readonly inverseScale: number;

  /** The width must be whole vectors of 4, and the height whole strips of 8. */
  static of({ width, height, depth }: Extent): VolumeGrid {
    const key = `${width}x${height}x${depth}`;
    const grid = VolumeGrid.known.get(key) ?? new VolumeGrid(width, height, depth);
    VolumeGrid.known.set(key, grid);
    return grid;
  }

  private constructor(
    readonly width: number,
    readonly height: number,
    readonly depth: number,
  ) {
    if (width % 4 || height % 8) throw new Error(`A volume's grid cannot be ${width} × ${height}.`);
    const plan = linePlan(depth);
    this.slice = Grid.of({ width, height });
    this.bundles = {
      items: this.slice.blocks.items * this.slice.strips.items,
      samples: voxelCount(this),
      scratchBytes: BUNDLE_SCRATCH_LINES * plan.bufferBytes,
    };
    this.inverseScale = 1 / voxelCount(this);
    this.address = engine().heap.words([this.slice.address, plan.address]);
  }

  /** The work of a kernel whose items are the slices of an extent. */
  slicesOf(extent: Extent): Required<Work> {
    const { scratchBytes = 0 } = this.slice.strips;
    return { items: extent.depth, samples: voxelCount(extent), scratchBytes };
  }

  createSpectra(arena: Arena): SliceSpectra {
    return arena.floats(this.depth * this.slice.spectrumFloats) as SliceSpectra;
  }

  /** The transform of a kernel that fills the grid. */
  createTransfer(kernel: Float32Array, spectrum: SliceSpectra, arena: Arena): VolumeTransfer {
    const transfer = arena.floats(spectrum.length) as VolumeTransfer;
    this.forwardSlices(kernel, this, spectrum);
    engine().run('forwardDepth', this.bundles, { volume: this.address, spectrum, transfer });
    return transfer;
  }

  // The three passes of a convolution.

  forwardSlices(values: Float32Array, extent: Extent, spectrum: SliceSpectra): void {
    const { width, height } = extent;
    const given = { volume: this.address, values, width, height, spectrum };
    engine().run('forwardSlices', this.slicesOf(extent), given);
  }

  /** Multiplies by the transfer function, or by its conjugate where `adjoint` is set. */
  filterDepth(
    spectrum: SliceSpectra,
    depths: { readonly depthIn: number; readonly depthOut: number },
    transfer: VolumeTransfer,
    adjoint: boolean,
  ): void {
    const factors = { transfer, scale: this.inverseScale, sign: adjoint ? -1 : 1 };
    const given = { volume: this.address, spectrum, ...depths, ...factors };
    engine().run('filterDepth', this.bundles, given);
  }

  inverseSlices(spectrum: SliceSpectra, values: Float32Array, extent: Extent): void {
    const { width, height } = extent;
    const given = { volume: this.address, spectrum, values, width, height };
    engine().run('inverseSlices', this.slicesOf(extent), given);
  }
}
