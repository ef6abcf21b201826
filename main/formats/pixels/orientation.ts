import { pixelHeightOf, pixelSizeOf, type PixelSize } from '../../core/data/metadata';
import { sampleTypeOf, type Raster, type Samples } from '../../core/data/raster';
import type { Size } from '../../core/data/plane';
import { createSamples } from './samples';

/** The EXIF and TIFF code for rows that were stored as columns. Codes from it to 8 swap the sides. */
export const TRANSPOSED = 5;

export function orientedSize({ width, height }: Size, orientation: number): Size {
  const swapped = orientation >= TRANSPOSED && orientation <= 8;
  return swapped ? { width: height, height: width } : { width, height };
}

export function orientedPixel(
  size: PixelSize | undefined,
  orientation: number,
): PixelSize | undefined {
  if (!size) return undefined;
  const { width, height } = orientedSize(
    { width: size.value, height: pixelHeightOf(size) },
    orientation,
  );
  return pixelSizeOf(width, size.unit, height);
}

/** Turns a stored raster upright, given its EXIF or TIFF orientation code. */
export function orient(raster: Raster, orientation: number): Raster {
  if (!(orientation >= 2 && orientation <= 8)) return raster;
  const { width, height } = orientedSize(raster, orientation);
  const columnStep = [2, 3, 7, 8].includes(orientation) ? -1 : 1;
  const rowStep = [3, 4, 6, 7].includes(orientation) ? -raster.width : raster.width;
  const corner =
    (columnStep < 0 ? raster.width - 1 : 0) +
    (rowStep < 0 ? (raster.height - 1) * raster.width : 0);
  const [across, down] = orientation >= TRANSPOSED ? [rowStep, columnStep] : [columnStep, rowStep];
  const turn = (stored: Samples): Samples => {
    const upright = createSamples(sampleTypeOf(stored), stored.length);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++)
        upright[y * width + x] = stored[corner + y * down + x * across];
    }
    return upright;
  };
  return { width, height, channels: raster.channels.map(turn) };
}
