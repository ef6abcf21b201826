import { bmp } from './bmp';
import { startsWith, type InputFile } from './files/input-file';
import { fits } from './fits';
import type { Format } from './format';
import { jcamp } from './jcamp';
import { npy } from './npy';
import { jpeg } from './photo/jpeg';
import { webp } from './photo/webp';
import { png } from './png';
import { pnm } from './pnm';
import { ser } from './ser';
import { text } from './text';
import { tiff } from './tiff';

export const BINARY_FORMATS: readonly Format[] = [tiff, fits, npy, png, jpeg, webp, ser, bmp, pnm];

/** In the order in which they are tried. */
export const FORMATS: readonly Format[] = [...BINARY_FORMATS, jcamp, text];

/** Files that labs have and Resolvent does not read: a signature, its offset, and the way out. */
const FOREIGN = [
  ['PK\x03\x04', 0, 'is a workbook or a ZIP archive; save the sheet as CSV, or unpack it'],
  ['\xd0\xcf\x11\xe0', 0, 'is an Office document; save the sheet as CSV'],
  ['\x1f\x8b', 0, 'is compressed with gzip; unpack it first'],
  ['\x89HDF', 0, 'is an HDF5 file; save the array as NPY or TIFF'],
  ['MATLAB ', 0, 'is a MATLAB file; save the array as CSV, TIFF or FITS'],
  ['%PDF', 0, 'is a PDF document; give the picture or table itself'],
  ['GIF8', 0, 'is a GIF picture; save it as PNG or TIFF'],
  ['AVI ', 8, 'is a video; save its frames as SER, TIFF or PNG'],
  ['ftyp', 4, 'is a video or a HEIF picture; save its frames as SER, TIFF or PNG'],
  ['version https://git-lfs', 0, 'is a Git LFS pointer; fetch the file itself with git lfs pull'],
] as const;

/** Tells the format from the content, whatever the file is called. */
export function detectFormat(file: InputFile): Format {
  if (file.size === 0) throw file.refusal('is empty; copy or export it again');
  const head = file.head();
  const foreign = FOREIGN.find(([signature, offset]) => startsWith(head, signature, offset));
  if (foreign) throw file.refusal(foreign[2]);
  const format = FORMATS.find((candidate) => candidate.matches(head));
  if (format) return format;
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw file.refusal(`is damaged or in an unknown format; give one of ${names}`);
}
