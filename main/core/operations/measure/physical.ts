// Turns pixels into the physical unit, where a pixel size is known.
import type { Axis, Metadata } from '../../data/dataset';
import { pixelHeightOf } from '../../data/metadata';
import type { Point } from '../../data/plane';
import { unitRatio } from '../../psf/units';

export interface Scale {
  /** One pixel is this many of `lengthUnit`. */
  readonly length: number;
  readonly lengthUnit: string;
  /** One cycle a pixel is this many of `frequencyUnit`. Lenses are specified by the millimetre. */
  readonly frequency: number;
  readonly frequencyUnit: string;
}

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
    length,
    lengthUnit: unit,
    frequency: 1 / (length * (millimetres ?? 1)),
    frequencyUnit: `cycles/${millimetres ? 'mm' : unit}`,
  };
}
