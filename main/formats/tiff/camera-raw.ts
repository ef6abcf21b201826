import { CAMERA_RAW } from '../foreign';
import { Directory } from './directory';
import { SUBFILE } from './tags';

/** A colour filter array, and linear raw data. */
const RAW_PHOTOMETRICS = [32803, 34892];
/** The private compressions of Sony, Epson, Samsung, Nikon, Kodak and Pentax. */
const RAW_COMPRESSIONS = [32767, 32769, 32770, 34713, 65000, 65535];
const MAX_CHILDREN = 8;

const isReduced = (directory: Directory): boolean =>
  (directory.number('subfileType', 0) & SUBFILE.reduced) !== 0;

function holdsSensorData(directory: Directory): boolean {
  return (
    directory.has('dngVersion') ||
    RAW_PHOTOMETRICS.includes(directory.number('photometric', 0)) ||
    (directory.has('make') && RAW_COMPRESSIONS.includes(directory.number('compression', 1)))
  );
}

/**
 * Most raw formats are TIFF/EP (ISO 12234-2): the first page is a thumbnail, and the sensor's data
 * lie in a directory below it.
 */
export function refuseCameraRaw(first: Directory): void {
  const { tiff } = first;
  const children = first
    .numbers('subDirectories')
    .slice(0, MAX_CHILDREN)
    .filter((offset) => offset > 0)
    .map((offset) => new Directory(tiff, offset));
  const hidesPicture = isReduced(first) && !children.every(isReduced);
  if (hidesPicture || [first, ...children].some(holdsSensorData)) {
    throw tiff.file.refusal(CAMERA_RAW);
  }
}
