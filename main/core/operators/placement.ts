import { pastePlane, type Plane, type Region, type Size } from '../data/plane';
import { PATCH_PERIOD } from '../kernels/patch-denoiser';
import { marginsOf, type Boundary } from '../signal/boundary';

/** A frame on a periodic plane, with room around it for the light from outside. */
export interface Placement {
  readonly size: Size;
  readonly frame: Region;
}

/**
 * With the periodic boundary the plane is the frame.
 * @param fit Rounds a size up to one that the kernels take.
 * @param slack Room beyond the PSF's reach.
 */
export function placeFrame(
  { width, height }: Size,
  { psf, boundary }: { readonly psf: Size; readonly boundary: Boundary },
  fit: (least: Size) => Size,
  slack = 0,
): Placement {
  if (boundary === 'periodic')
    return { size: { width, height }, frame: { left: 0, top: 0, width, height } };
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

/** Marks the observed samples with 1, on a plane of zeros. With no mask, that is the whole frame. */
export function markObserved(plane: Plane, frame: Region, mask?: Plane): Plane {
  const ones = new Float32Array(frame.width).fill(1);
  if (mask) pastePlane(plane, mask, frame.left, frame.top);
  else
    for (let y = 0; y < frame.height; y++)
      plane.data.set(ones, (frame.top + y) * plane.width + frame.left);
  return plane;
}
