// Uncompressed luma and chroma, as webcams and capture cards store them.
import type { Size } from '../../core/data/plane';
import type { Samples } from '../../core/data/raster';

/** Where a pixel's Y, U and V lie in a frame. */
type Places = (x: number, y: number) => readonly [number, number, number];

export interface YuvLayout {
  readonly frameBytes: number;
  readonly placesOf: Places;
}

/** Two pixels in four bytes, such as `YUYV`. */
function packed(order: string, { width, height }: Size): YuvLayout {
  const rowBytes = 4 * Math.ceil(width / 2);
  const [luma, blue, red] = [...'YUV'].map((part) => order.indexOf(part));
  const placesOf: Places = (x, y) => {
    const pair = y * rowBytes + 4 * (x >> 1);
    return [pair + luma + 2 * (x & 1), pair + blue, pair + red];
  };
  return { frameBytes: rowBytes * height, placesOf };
}

/** A plane of luma, then chroma for each 2 × 2 pixels, in two planes or in pairs. */
function planar(order: string, isPaired: boolean, { width, height }: Size): YuvLayout {
  const across = Math.ceil(width / 2);
  const [pixels, cells] = [width * height, across * Math.ceil(height / 2)];
  const [step, gap] = isPaired ? [2, 1] : [1, cells];
  const [blue, red] = [...'UV'].map((part) => pixels + gap * order.indexOf(part));
  const placesOf: Places = (x, y) => {
    const cell = step * ((y >> 1) * across + (x >> 1));
    return [y * width + x, blue + cell, red + cell];
  };
  return { frameBytes: pixels + 2 * cells, placesOf };
}

export function yuvLayoutOf(code: string, size: Size): YuvLayout | undefined {
  if (code === 'YUY2' || code === 'YUYV') return packed('YUYV', size);
  if (code === 'UYVY' || code === 'YVYU') return packed(code, size);
  if (code === 'I420' || code === 'IYUV') return planar('UV', false, size);
  if (code === 'YV12') return planar('VU', false, size);
  return code === 'NV12' ? planar('UV', true, size) : undefined;
}

/** ITU-R BT.601: luma runs from 16 to 235, and chroma 112 either side of 128. */
export function yuvToRgb(
  bytes: Buffer,
  { placesOf }: YuvLayout,
  { width, height }: Size,
): Samples[] {
  const [red, green, blue] = [0, 1, 2].map(() => new Uint8ClampedArray(width * height));
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const places = placesOf(x, y);
      const luma = ((bytes[places[0]] - 16) * 255) / 219;
      const u = ((bytes[places[1]] - 128) * 255) / 224;
      const v = ((bytes[places[2]] - 128) * 255) / 224;
      red[pixel] = luma + 1.402 * v;
      green[pixel] = luma - 0.344136 * u - 0.714136 * v;
      blue[pixel] = luma + 1.772 * u;
    }
  }
  return [red, green, blue].map(({ buffer }) => new Uint8Array(buffer));
}
