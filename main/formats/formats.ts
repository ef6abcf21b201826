import path from 'node:path';
import type { InputError } from '../core/input-error';
import { hdf5, matlab, matlab73, zip } from './arrays';
import { avi } from './avi';
import { bmp } from './bmp';
import type { InputFile } from './files/input-file';
import { fits } from './fits';
import { foreignComplaint, UNKNOWN_FORMAT } from './foreign';
import type { Format } from './format';
import { sif, spc, spe, wdf } from './instruments';
import { jcamp } from './jcamp';
import { npy } from './npy';
import { jpeg } from './photo/jpeg';
import { webp } from './photo/webp';
import { png } from './png';
import { pnm } from './pnm';
import { ser } from './ser';
import { text } from './text';
import { tiff } from './tiff';

export const PICTURE_FORMATS: readonly Format[] = [
  tiff,
  fits,
  npy,
  png,
  jpeg,
  webp,
  avi,
  bmp,
  pnm,
  ser,
];

export const INSTRUMENT_FORMATS: readonly Format[] = [sif, wdf, spe, spc];

/** Those with no signature, or a short one, come last. */
const BINARY_FORMATS: readonly Format[] = [
  sif,
  wdf,
  matlab73,
  matlab,
  zip,
  ...PICTURE_FORMATS,
  hdf5,
  spe,
  spc,
];

/** In the order in which they are tried. */
export const FORMATS: readonly Format[] = [...BINARY_FORMATS, jcamp, text];

/** Says what a file is not. Only one that is named as a format which is read can be called damaged. */
function unknownFormat(file: InputFile): InputError {
  const ending = path.extname(file.name).toLowerCase();
  const named = BINARY_FORMATS.find(({ endings }) => endings.includes(ending));
  if (named) {
    return file.refusal(
      `is no ${named.name} file that Resolvent reads: it is another format with that ending, or is damaged; export it again`,
    );
  }
  return file.refusal(UNKNOWN_FORMAT);
}

/** Tells the format from the content, whatever the file is called. */
export function detectFormat(file: InputFile): Format {
  if (file.size === 0) throw file.refusal('is empty; copy or export it again');
  const head = file.head();
  const complaint = foreignComplaint(head);
  if (complaint) throw file.refusal(complaint);
  const format = FORMATS.find((candidate) => candidate.matches(head, file.size));
  if (format) return format;
  throw unknownFormat(file);
}
