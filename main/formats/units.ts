import { pixelSizeOf, type PixelSize } from '../core/data/metadata';
import { unitRatio } from '../core/psf/units';

/** Other spellings of units, as files have them. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^([uμ]m|microns?|micromet(er|re)s?)$/i, 'µm'],
  [/^nanomet(er|re)s?$/i, 'nm'],
  [/^([aåÅ]ngstro?e?ms?|\u212b)$/i, 'Å'],
];

/** A unit's usual symbol. */
export function symbolOf(unit: string): string {
  return SPELLINGS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit;
}

export interface Length {
  readonly value: number;
  readonly unit?: string;
}

/** A pixel's size in the unit of its width. A height that measures something else is left out. */
export function pixelSizeFrom(width: Length, height: Length): PixelSize | undefined {
  if (!width.unit || /^pixels?$/i.test(width.unit)) return undefined;
  const unit = symbolOf(width.unit);
  const ratio = unitRatio(symbolOf(height.unit ?? unit), unit);
  return pixelSizeOf(width.value, unit, ratio && ratio * height.value);
}
