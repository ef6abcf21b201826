import type { Format } from '../format';
import { looksLikeText, readText } from './encoding';
import { readTableText } from './read';
import { encodeText } from './write';

export const text: Format = {
  name: 'CSV',
  endings: ['.csv'],
  matches: looksLikeText,
  async read(file, reading) {
    const { text, encoding } = await readText(file, reading.encoding);
    return readTableText(file, text, { Format: `Text, ${encoding}` }, reading);
  },
  writer: { kinds: ['image', 'spectrum', 'table'], depths: [], encode: encodeText },
};
