import type { Plane, Size } from '../data/plane';
import { extentOf, tallSize, voxelCount, type Extent } from '../data/volume';
import { engine, type Work } from '../kernels/engine';
import { fill } from '../kernels/pointwise';
import type { Gradient } from './gradient';

/** Forward differences on a periodic volume whose width is a multiple of 4. */
export class VolumeGradient implements Gradient {
  readonly domain: Size;
  readonly range: Size;
  private readonly layout: Extent & { readonly axial: number };
  private readonly work: Work;

  /** @param axial The pixel's width over the spacing of the slices, which makes ∇ isotropic. */
  constructor(
    extent: Extent,
    readonly axial: number,
  ) {
    this.domain = tallSize(extent);
    this.range = { width: voxelCount(extent), height: 3 };
    this.layout = { ...extentOf(extent), axial };
    this.work = { items: extent.depth, samples: voxelCount(extent) };
  }

  forward({ data: values }: Plane, { data: field }: Plane): void {
    engine().run('volumeGradient', this.work, { ...this.layout, values, field });
  }

  adjoint(field: Plane, volume: Plane): void {
    fill(volume.data, 0);
    this.addAdjoint(field, 1, volume);
  }

  addAdjoint({ data: field }: Plane, weight: number, { data: values }: Plane): void {
    engine().run('addVolumeGradientAdjoint', this.work, { ...this.layout, field, weight, values });
  }
}
