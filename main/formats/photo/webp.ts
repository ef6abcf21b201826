import { startsWith } from '../files/input-file';
import type { Format } from '../format';
import { openPicture } from './decode';

export const webp: Format = {
  name: 'WebP',
  endings: ['.webp'],
  matches: (head) => startsWith(head, 'RIFF') && startsWith(head, 'WEBP', 8),
  read: openPicture,
};
