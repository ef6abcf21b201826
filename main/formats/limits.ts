import { describeSize, type Size } from '../core/data/plane';
import type { Warn } from '../core/framework/context';
import type { InputFile } from './files/input-file';

/** Leaves room for the cameras that are sold as 100 megapixels and have a few more. */
export const MAX_PIXELS = 105_000_000;
const MAX_TEXT_BYTES = 256 * 2 ** 20;
export const MAX_COLUMNS = 2 ** 20;
/** Of a compressed picture that is read whole: the largest, in 16-bit RGBA, stored as it is. */
export const MAX_PACKED_BYTES = 8 * MAX_PIXELS + 2 ** 24;
/** The most that Deflate expands one byte to. */
export const DEFLATE_RATIO = 1032;

/** Refuses a frame that is empty or too large, before any memory is set aside for it. */
export function checkSize(file: InputFile, size: Size): void {
  if (![size.width, size.height].every((side) => Number.isInteger(side) && side > 0)) {
    throw file.damaged(`its size is given as ${describeSize(size)}`);
  }
  if (size.width * size.height > MAX_PIXELS) {
    throw file.refusal(
      `is ${describeSize(size)} pixels, past the limit of 100 megapixels; crop or bin it first`,
    );
  }
}

export function checkTextSize(file: InputFile): void {
  if (file.size > MAX_TEXT_BYTES) {
    throw file.refusal('is past the limit of 256 MB for text; save it as NPY, TIFF or FITS');
  }
}

/** Compares the frames that a video states with the whole ones that it holds. */
export function checkFrameCount(file: InputFile, stated: number, held: number, warn: Warn): void {
  if (held < stated) throw file.cutOff(`it has ${held} of its ${stated} frames`);
  if (stated > 0 || held === 0) return;
  warn(
    `${file.name} states no frame count, as after an interrupted capture; it holds ${held} whole frames.`,
  );
}
