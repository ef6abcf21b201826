import type { Dataset } from '../../core/data/dataset';
import { annotate } from '../annotation';
import { startsWith } from '../files/input-file';
import type { Encoding, Format } from '../format';
import { storedForm } from '../pixels/quantise';
import { interleave } from '../pixels/samples';
import { asSeries } from '../pixels/stack';
import { ChunkList, encodeChunk, SIGNATURE } from './chunks';
import { encodePng } from './encoder';
import { readPng } from './read';

const KEYWORD = 'Resolvent\0';

async function* encode(dataset: Dataset, encoding: Encoding): AsyncGenerator<Uint8Array> {
  const { sampleType, metadata } = asSeries(dataset);
  const depth = encoding.depth ?? ([sampleType, metadata.sourceType].includes('uint8') ? 8 : 16);
  const { series, scale } = await storedForm(dataset, depth, encoding);
  const { width, height, channels } = await series.frame(0);
  const samples = interleave(channels);
  const data = samples instanceof Uint16Array ? samples : new Uint8Array(samples);
  const text = Buffer.from(KEYWORD + annotate(dataset, encoding.recipe, scale));
  yield encodePng({ width, height, data }, [encodeChunk('tEXt', text)]);
}

export const png: Format = {
  name: 'PNG',
  endings: ['.png'],
  matches: (head) => startsWith(head, SIGNATURE),
  read: readPng,
  annotationOf: (file) =>
    new ChunkList(file)
      .read('tEXt')
      .find((text) => startsWith(text, KEYWORD))
      ?.toString('latin1', KEYWORD.length),
  writer: { kinds: ['image'], depths: [8, 16], encode },
};
