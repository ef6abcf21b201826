import { calibrate } from '../../../calibration/masters';
import type { SeriesDataset } from '../../../data/dataset';
import { cropPlane, type Plane, type Region } from '../../../data/plane';
import { planesOf } from '../../../data/raster';
import { stackExtent } from '../../../data/read-volume';
import { createVolume, cropVolume, drawVolume, sliceOf, voxelCount } from '../../../data/volume';
import type { Extent, Volume } from '../../../data/volume';
import type { VolumeProblem } from '../../../deconvolution/volume/problem';
import type { Context } from '../../../framework/context';
import type { Inputs } from '../../../framework/operation';
import { InputError } from '../../../input-error';
import { estimateNoise } from '../../../noise/estimate-noise';
import { findGaps, inpaint } from '../../../signal/inpainting';
import { findHotPixels } from '../defects/hot-pixels';
import { findAtOrAbove, fullScaleOf } from '../defects/saturation';
import type { RestoreSettings } from '../parameters';

/** A smaller volume is kept once it is read. A larger one is read again for each row of tiles. */
const MAX_KEPT_VOXELS = 32e6;
const MAX_PREVIEW_VOXELS = 4e6;
/** Of each kind in a slice. Longer lists would take the memory that reading again is meant to save. */
const MAX_KEPT_FLAWS = 20_000;
/** Fewer voxels than this at a converter's full scale may be the true summit of a peak. */
const MIN_SATURATED = 3;

export type Flaw = 'missing' | 'hot' | 'saturated';
export type Observation = Pick<VolumeProblem, 'observed' | 'mask'>;

/** A region of every slice. A row of tiles is large, so its flaws are kept in bytes. */
export interface Column {
  readonly observed: Volume;
  readonly flawed?: Uint8Array;
}

/** A part of a column, or all of it, as the solvers take it. */
export function observationOf({ observed: whole, flawed }: Column, part?: Region): Observation {
  const observed = part ? cropVolume(whole, part) : whole;
  if (!flawed) return { observed };
  const { left = 0, top = 0 } = part ?? {};
  const seen = (x: number, y: number, z: number): number =>
    1 - flawed[(z * whole.height + top + y) * whole.width + left + x];
  return { observed, mask: drawVolume(observed, seen) };
}

export interface Slice {
  /** After dark and flat correction, and finite everywhere. */
  readonly plane: Plane;
  /** The indices of the pixels to leave out of the fit. */
  readonly flaws: Readonly<Record<Flaw, readonly number[]>>;
}

export interface SliceOptions {
  readonly inputs: Inputs;
  readonly settings: RestoreSettings;
  readonly psf: Volume;
  /** Which of red, green and blue, or 0 for grey. */
  readonly colour: number;
}

/** The slices of one volume, corrected and with their flaws marked, read as they are needed. */
export class SliceReader {
  readonly extent: Extent;
  private readonly kept = new Map<number, Slice>();
  /** Finding them takes longer than reading a slice again. */
  private readonly flaws = new Map<number, Slice['flaws']>();
  private lastRead?: { readonly key: string; readonly column: Column };
  private noise?: number;

  constructor(
    private readonly series: SeriesDataset,
    private readonly options: SliceOptions,
  ) {
    this.extent = stackExtent(series);
  }

  async slice(z: number, context: Context): Promise<Slice> {
    const slice = this.kept.get(z) ?? (await this.prepare(z, context));
    if (voxelCount(this.extent) <= MAX_KEPT_VOXELS) this.kept.set(z, slice);
    return slice;
  }

  /** A small column is kept, since one preview after another asks for it. */
  async read(region: Region, context: Context): Promise<Column> {
    const key = [region.left, region.top, region.width, region.height].join();
    if (this.lastRead?.key === key) return this.lastRead.column;
    const column = await this.gather(region, context);
    this.lastRead = voxelCount(column.observed) <= MAX_PREVIEW_VOXELS ? { key, column } : undefined;
    return column;
  }

  private async gather(region: Region, context: Context): Promise<Column> {
    const observed = createVolume({ ...region, depth: this.extent.depth });
    let flawed: Uint8Array | undefined;
    for (let z = 0; z < observed.depth; z++) {
      context.progress(z / observed.depth, 'Reading slices');
      const { plane, flaws } = await this.slice(z, context);
      cropPlane(plane, region, sliceOf(observed, z));
      for (const index of Object.values(flaws).flat()) {
        const x = (index % plane.width) - region.left;
        const y = Math.floor(index / plane.width) - region.top;
        if (x < 0 || x >= region.width || y < 0 || y >= region.height) continue;
        flawed ??= new Uint8Array(observed.data.length);
        flawed[(z * region.height + y) * region.width + x] = 1;
      }
    }
    return { observed, flawed };
  }

  private async prepare(z: number, { warn }: Context): Promise<Slice> {
    const { inputs, settings, psf, colour } = this.options;
    const raster = await this.series.frame(z);
    const data = { kind: 'image', raster, metadata: this.series.metadata } as const;
    const raws = planesOf(raster);
    const calibrated = calibrate(raws, { ...inputs, data }, warn)[colour];
    const known = this.flaws.get(z);
    if (known)
      return { plane: inpaint(inpaint(calibrated, known.missing), known.hot), flaws: known };
    const missing = findGaps(calibrated);
    if (missing.length === calibrated.data.length) {
      const problem = `There is no finite value in ${this.series.frameName(z)}`;
      throw new InputError(`${problem}; check the file, or leave it out with --select.`, 'data');
    }
    const filled = inpaint(calibrated, missing);
    // A slice that is out of focus can only be softer than the one that is in it.
    const sharpest = sliceOf(psf, psf.depth >> 1);
    this.noise ||= estimateNoise(filled);
    const hot = settings.hotPixels ? findHotPixels(filled, sharpest, this.noise) : [];
    const flaws = { missing, hot, saturated: this.findSaturated(raws[colour]) };
    if (Object.values(flaws).every(({ length }) => length <= MAX_KEPT_FLAWS))
      this.flaws.set(z, flaws);
    return { plane: inpaint(filled, hot), flaws };
  }

  private findSaturated(raw: Plane): number[] {
    const { saturation } = this.options.settings;
    if (saturation !== 'auto') return saturation === 'off' ? [] : findAtOrAbove(raw, saturation);
    const { metadata, sampleType } = this.series;
    const fullScale = sampleType.startsWith('float') ? undefined : fullScaleOf(raw);
    // A dark slice of a few photons may peak at 1 by chance.
    const level = metadata.saturation ?? (fullScale === 1 ? undefined : fullScale);
    const found = level === undefined ? [] : findAtOrAbove(raw, level);
    return found.length >= MIN_SATURATED ? found : [];
  }
}
