import type { Metadata } from '../../core/data/dataset';
import { pixelSizeOf } from '../annotation';
import type { Unit } from './header';

const NOTED = {
  OBJECT: 'Object',
  TELESCOP: 'Telescope',
  INSTRUME: 'Instrument',
  FILTER: 'Filter',
  'DATE-OBS': 'Observed',
  EXPTIME: 'Exposure (s)',
  GAIN: 'Gain',
};
const SKY_AXIS = /^(RA--|DEC-|[A-Z]LON|[A-Z]LAT)/;

/** FITS spells units in ASCII. */
export const fromFitsUnit = (unit?: string): string | undefined => (unit === 'um' ? 'µm' : unit);
export const toFitsText = (text: string): string =>
  text.replace(/[µμ]/g, 'u').replace(/[^ -~]/g, '?');

/** From the world coordinates, or else the camera's pixel pitch. */
function pixelSizeIn(unit: Unit): Metadata['pixelSize'] {
  const fromMatrix = Math.hypot(unit.hint('CD1_1'), unit.hint('CD2_1') || 0);
  const turned = Math.hypot(unit.hint('PC1_1'), unit.hint('PC2_1') || 0) || 1;
  const step = fromMatrix || Math.abs(unit.hint('CDELT1')) * turned;
  const name =
    unit.text('CUNIT1') ?? (SKY_AXIS.test(unit.text('CTYPE1') ?? '') ? 'deg' : undefined);
  const world =
    name === 'deg' ? pixelSizeOf(3600 * step, 'arcsec') : pixelSizeOf(step, fromFitsUnit(name));
  return world ?? pixelSizeOf(unit.hint('XPIXSZ'), 'µm');
}

/** An extension inherits what it does not state from the primary header. */
export function metadataOf(unit: Unit, primary: Unit): Metadata {
  const textOf = (keyword: string): string | undefined =>
    unit.text(keyword) ?? primary.text(keyword);
  const notes = Object.entries(NOTED).flatMap(([keyword, label]) => {
    const text = textOf(keyword);
    return text === undefined ? [] : [[label, text]];
  });
  const saturation = unit.hint('SATURATE') || primary.hint('SATURATE');
  return {
    pixelSize: pixelSizeIn(unit),
    valueUnit: unit.text('BUNIT'),
    saturation: saturation > 0 && saturation < Infinity ? saturation : undefined,
    notes: Object.fromEntries(notes),
  };
}
