import { startsWith } from '../files/input-file';
import type { Format } from '../format';

export const avi: Format = {
  name: 'AVI',
  endings: ['.avi'],
  matches: (head) => startsWith(head, 'RIFF') && startsWith(head, 'AVI ', 8),
  read: async (file, reading) => (await import('./read')).readAvi(file, reading),
};
