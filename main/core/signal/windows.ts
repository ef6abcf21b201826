import type { Plane, Size } from '../data/plane';

/** A Tukey window: it rises as sin² over `rise` samples from each end, and is 0 beyond the ends. */
export function tukeyAt(index: number, length: number, rise: number): number {
  const depth = Math.max(Math.min(index + 0.5, length - index - 0.5), 0) / rise;
  return depth < 1 ? Math.sin((Math.PI / 2) * depth) ** 2 : 1;
}

/** The taper at which a Tukey window has no level part, and is the Hann window. */
export const HANN = 0.5;

/** @param taper The share of the length over which the window rises, at each end. */
export function tukeyWindow(length: number, taper: number): Float64Array {
  return Float64Array.from({ length }, (_, index) => tukeyAt(index, length, taper * length));
}

/** A separable window. */
export type Taper = Readonly<Record<'across' | 'down', Float64Array>>;

export function taperOf({ width, height }: Size, taper: number): Taper {
  return { across: tukeyWindow(width, taper), down: tukeyWindow(height, taper) };
}

/** Writes gain · window · (plane − level) into the top left of a canvas that is no smaller. */
export function taperInto(
  { width, height, data }: Plane,
  { across, down }: Taper,
  { level, gain }: { readonly level: number; readonly gain: number },
  canvas: Plane,
): Plane {
  for (let y = 0; y < height; y++) {
    const rowGain = gain * down[y];
    for (let x = 0; x < width; x++) {
      canvas.data[y * canvas.width + x] = rowGain * across[x] * (data[y * width + x] - level);
    }
  }
  return canvas;
}
