import { startsWith } from '../files/input-file';
import type { Format } from '../format';
import { TiffFile } from './directory';
import { readTiff } from './read';
import { encodeTiff } from './write';
import { fromXmp } from './xmp';

const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

export const tiff: Format = {
  name: 'TIFF',
  endings: ['.tif', '.tiff'],
  matches: (head) => SIGNATURES.some((signature) => startsWith(head, signature)),
  read: readTiff,
  picksChannel: true,
  annotationOf: (file) => fromXmp(new TiffFile(file).firstDirectory().text('xmp')),
  writer: { kinds: ['image', 'series'], depths: [8, 16, 32], encode: encodeTiff },
};
