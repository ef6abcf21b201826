import { createPlane, type Plane, type Size } from '../data/plane';
import { wrapIndex } from '../numeric/indices';
import { forwardTransform, type HalfSpectrum } from './fourier';

/** Adds a kernel onto a periodic plane, with its origin, index floor(size / 2), on the first sample. */
export function wrapKernel(kernel: Plane, target: Plane): Plane {
  for (let y = 0; y < kernel.height; y++) {
    const row = wrapIndex(y - (kernel.height >> 1), target.height) * target.width;
    for (let x = 0; x < kernel.width; x++) {
      const column = wrapIndex(x - (kernel.width >> 1), target.width);
      target.data[row + column] += kernel.data[y * kernel.width + x];
    }
  }
  return target;
}

/** The optical transfer function (OTF): the transform of a PSF, on a periodic plane of this size. */
export function transferFunction(kernel: Plane, size: Size): HalfSpectrum {
  return forwardTransform(wrapKernel(kernel, createPlane(size)));
}
