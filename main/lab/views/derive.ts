// Job-side: the Fourier, edge and residual views of a region.
import { TILE_SIDE } from '../../api/data-view';
import type { Derivation, DerivedView } from '../../api/routes/workbench';
import { cropPlane, type Plane, type Region, type Size } from '../../core/data/plane';
import { greyOf } from '../../core/data/raster';
import { centralPart, overlapOf } from '../../core/data/region';
import { greyRaster } from '../../core/display';
import { edgeView, fourierView, residualView } from '../../core/operations/views/derived';
import { cutTile, type Pixels } from './frames';

export interface DeriveJob {
  readonly derivation: Derivation;
  readonly region: Region;
  readonly pixels: Pixels;
  /** For a residual. */
  readonly before?: Pixels;
  readonly psf?: Plane;
}

const greyPart = (pixels: Pixels, region: Region): Plane => greyOf(cutTile(pixels, region).raster);

function viewOf(title: string, plane: Plane, region: Region): DerivedView {
  return { title, tile: { raster: greyRaster(plane), region, step: 1 } };
}

/** Near the border the blur took in light from outside, so no residual can be told there. */
function interiorOf({ width, height }: Size, psf: Size = { width: 1, height: 1 }): Region {
  const marginOf = (reach: number, side: number): number => (2 * reach < side ? reach >> 1 : 0);
  const [left, top] = [marginOf(psf.width, width), marginOf(psf.height, height)];
  return { left, top, width: width - 2 * left, height: height - 2 * top };
}

function residualOf(pixels: Pixels, before: Pixels, region: Region, psf?: Plane): DerivedView {
  const residual = residualView(greyPart(before, region), greyPart(pixels, region), psf);
  const inner = interiorOf(region, psf);
  const placed = { ...inner, left: region.left + inner.left, top: region.top + inner.top };
  const title = psf ? 'Residual: before − PSF ∗ after' : 'Difference: before − after';
  return viewOf(title, cropPlane(residual, inner), placed);
}

/** These views need true pixels, so of a very large region they take the middle. */
export function deriveView(job: DeriveJob): DerivedView {
  const { derivation, pixels, before = pixels, psf } = job;
  const region = centralPart(overlapOf(job.region, pixels.region) ?? pixels.region, TILE_SIDE);
  if (derivation === 'residual') return residualOf(pixels, before, region, psf);
  const grey = greyPart(pixels, region);
  if (derivation === 'edges') return viewOf('edges', edgeView(grey), region);
  return viewOf('log₁₀ amplitude', fourierView(grey), region);
}
