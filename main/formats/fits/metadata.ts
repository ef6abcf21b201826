import type { Metadata } from '../../core/data/dataset';
import { pixelSizeOf } from '../../core/data/metadata';
import { pixelSizeFrom } from '../units';
import { isDescribed, slopeOf, unitOfAxis } from './coordinates';
import type { Unit } from './header';
import { keptHeader } from './kept-header';

const NOTED = {
  OBJECT: 'Object',
  TELESCOP: 'Telescope',
  INSTRUME: 'Instrument',
  FILTER: 'Filter',
  'DATE-OBS': 'Observed',
  EXPTIME: 'Exposure (s)',
  GAIN: 'Gain',
};
const ARCSECONDS_IN_DEGREE = 3600;

/** From the world coordinates, or else the camera's pixel pitch. */
function pixelSizeIn(unit: Unit, primary: Unit): Metadata['pixelSize'] {
  const [width, height] = [1, 2].map((axis) => {
    const name = isDescribed(unit, axis) ? unitOfAxis(unit, axis) : undefined;
    const value = Math.hypot(slopeOf(unit, 1, axis), slopeOf(unit, 2, axis));
    return name === 'deg'
      ? { value: ARCSECONDS_IN_DEGREE * value, unit: 'arcsec' }
      : { value, unit: name };
  });
  const pitchOf = (keyword: string): number => unit.hint(keyword) || primary.hint(keyword);
  return (
    pixelSizeFrom(width, height.unit ? height : width) ??
    pixelSizeOf(pitchOf('XPIXSZ'), 'µm', pitchOf('YPIXSZ'))
  );
}

/** An extension inherits what it does not state from the primary header. */
export function metadataOf(unit: Unit, primary: Unit, axes: readonly number[]): Metadata {
  const textOf = (keyword: string): string | undefined =>
    unit.text(keyword) ?? primary.text(keyword);
  const notes = Object.entries(NOTED).flatMap(([keyword, label]) => {
    const text = textOf(keyword);
    return text === undefined ? [] : [[label, text]];
  });
  const saturation = unit.hint('SATURATE') || primary.hint('SATURATE');
  return {
    pixelSize: axes.length > 1 ? pixelSizeIn(unit, primary) : undefined,
    header: keptHeader(unit, primary, axes),
    valueUnit: unit.text('BUNIT'),
    saturation: saturation > 0 && saturation < Infinity ? saturation : undefined,
    notes: Object.fromEntries(notes),
  };
}
