// FITS has no colour of its own, so programs store it as three planes, or as a raw mosaic.
import type { Reading } from '../format';
import { shiftPattern } from '../pixels/bayer';
import { isDescribed } from './coordinates';
import { ANNOTATION_KEYWORD, type Unit } from './header';

const SPACE_KEYWORDS = ['CTYPE3', 'COLORSPC', 'CSPACE'];
/** Cards that the programs of astrophotography write, where three planes are always colour. */
const CAMERA_KEYWORDS = ['BAYERPAT', 'SWCREATE', 'XPIXSZ'];
const PATTERN = /^(RGGB|GRBG|GBRG|BGGR)$/;

/** Whether an array with three planes along its third axis is red, green and blue. */
export function isColour(unit: Unit, { colour, warn }: Reading): boolean {
  if (colour) return colour === 'on';
  if (SPACE_KEYWORDS.some((keyword) => unit.text(keyword)?.startsWith('RGB'))) return true;
  if (unit.text(ANNOTATION_KEYWORD) || unit.text('CTYPE3') || isDescribed(unit, 3)) return false;
  const isPhotograph = CAMERA_KEYWORDS.some((keyword) => unit.text(keyword));
  const [taken, other] = isPhotograph
    ? ['red, green and blue', 'off takes them as frames']
    : ['grey frames', 'on takes them as red, green and blue'];
  warn(`The three planes of ${unit.file.name} were taken as ${taken}; --colour ${other}.`);
  return isPhotograph;
}

/** The filters at the top left of a mosaic, if it is one and is to be interpolated. */
export function mosaicPattern(
  unit: Unit,
  height: number,
  { colour, warn }: Reading,
): string | undefined {
  const stated = unit.text('BAYERPAT');
  if (!stated || colour === 'off') return undefined;
  const { name } = unit.file;
  if (colour === undefined) {
    warn(
      `${name} is a raw Bayer mosaic, and was read as grey; --colour on interpolates its colours.`,
    );
    return undefined;
  }
  if (!PATTERN.test(stated))
    throw unit.file.unsupported('an unknown Bayer pattern', 'debayer it first');
  // Without ROWORDER the pattern starts at the first stored row, which is then the bottom one.
  const flip = unit.text('ROWORDER') ? 0 : height - 1;
  return shiftPattern(stated, unit.hint('XBAYROFF') || 0, (unit.hint('YBAYROFF') || 0) + flip);
}
