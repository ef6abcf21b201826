import type { Format } from '../format';
import { looksLikeText, readText } from './encoding';
import { readTableText } from './read';
import { encodeText } from './write';
import { readZemaxListing } from './zemax';

export const text: Format = {
  name: 'CSV',
  endings: ['.csv'],
  matches: looksLikeText,
  async read(file, reading) {
    const { text, encoding } = await readText(file, reading.encoding);
    const listing = readZemaxListing(file, text, reading);
    return listing ?? readTableText(file, text, { Format: `Text, ${encoding}` }, reading);
  },
  writer: { kinds: ['image', 'spectrum', 'table'], depths: [], encode: encodeText },
};
