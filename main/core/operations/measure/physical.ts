// Turns pixels into the physical unit, where a pixel size is known.
import type { Axis, Metadata } from '../../data/dataset';
import { pixelHeightOf } from '../../data/metadata';
import type { Point } from '../../data/plane';
import { unitRatio } from '../../psf/units';

/** Each gives a value with its unit. */
export interface Scale {
  length(pixels: number): Physical;
  /** Lenses are specified by the millimetre. */
  frequency(cyclesPerPixel: number): Physical;
}

type Physical = { readonly value: number; readonly unit: string };

export const FREQUENCY_AXIS: Axis = { label: 'Frequency', unit: 'cycles/px' };

/** @param normal The unit vector along which lengths are taken; by default, the mean of all. */
export function scaleOf(pixelSize: Metadata['pixelSize'], normal?: Point): Scale | undefined {
  if (!pixelSize) return undefined;
  const { value: width, unit } = pixelSize;
  const height = pixelHeightOf(pixelSize);
  const length = normal
    ? 1 / Math.hypot(normal.x / width, normal.y / height)
    : Math.sqrt(width * height);
  const millimetres = unitRatio(unit, 'mm');
  return {
    length: (pixels) => ({
      value: pixels * length,
      unit: unitRatio(unit, 'µm') === 1 ? 'µm' : unit,
    }),
    frequency: (cycles) => ({
      value: cycles / (length * (millimetres ?? 1)),
      unit: `cycles/${millimetres ? 'mm' : unit}`,
    }),
  };
}
