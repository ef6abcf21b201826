import { sampleTypeOf, type Raster, type Samples } from '../../core/data/raster';
import { createSamples } from './samples';

/**
 * Colour from a Bayer mosaic by bilinear interpolation. Each measured value stays as it is.
 * @param pattern The filters of the top left 2 × 2 pixels, row by row, such as `RGGB`.
 */
export function demosaic({ width, height, channels: [mosaic] }: Raster, pattern: string): Raster {
  const isWhole = !sampleTypeOf(mosaic).startsWith('float');
  const interpolate = (colour: string): Samples => {
    const measured = [...pattern].map((filter) => filter === colour);
    const channel = createSamples(sampleTypeOf(mosaic), mosaic.length);
    const meanAround = (x: number, y: number): number => {
      let sum = 0;
      let count = 0;
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
        for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
          if (!measured[2 * (row & 1) + (column & 1)]) continue;
          sum += mosaic[row * width + column];
          count++;
        }
      }
      return isWhole ? Math.round(sum / count) : sum / count;
    };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        channel[y * width + x] = measured[2 * (y & 1) + (x & 1)]
          ? mosaic[y * width + x]
          : meanAround(x, y);
      }
    }
    return channel;
  };
  return { width, height, channels: ['R', 'G', 'B'].map(interpolate) };
}

/** The pattern as it is seen from a corner that lies some columns and rows further in. */
export function shiftPattern(pattern: string, columns: number, rows: number): string {
  const shift = 2 * (rows & 1) + (columns & 1);
  return [0, 1, 2, 3].map((place) => pattern[place ^ shift]).join('');
}
