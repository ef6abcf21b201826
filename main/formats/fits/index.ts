import { startsWith } from '../files/input-file';
import type { Format } from '../format';
import { ANNOTATION_KEYWORD, Unit } from './header';
import { readFits } from './read';
import { encodeFits } from './write';

export const fits: Format = {
  name: 'FITS',
  endings: ['.fits', '.fit', '.fts'],
  matches: (head) => startsWith(head, 'SIMPLE  ='),
  read: readFits,
  annotationOf: (file) => new Unit(file, 0).text(ANNOTATION_KEYWORD),
  writer: {
    kinds: ['image', 'series', 'spectrum', 'table'],
    depths: [8, 16, 32],
    encode: encodeFits,
  },
};
