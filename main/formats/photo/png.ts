import type { Dataset } from '../../core/data/dataset';
import type { Samples } from '../../core/data/raster';
import { annotate, pixelSizeOf } from '../annotation';
import { startsWith, type InputFile } from '../files/input-file';
import type { Encoding, Format } from '../format';
import { storedForm } from '../pixels/quantise';
import { interleave } from '../pixels/samples';
import { asSeries } from '../pixels/stack';
import { openPicture } from './decode';
import { encodeChunk, readChunks, SIGNATURE } from './png-chunks';
import { encodePng } from './png-encoder';

const KEYWORD = 'Resolvent\0';
const COLOUR_TYPE = { grey: 0, palette: 3 };
/** In pixels a metre, a little over 1200 to the inch. Coarser figures are settings for printing. */
const FINEST_PRINT = 50_000;

function hasGreyPalette(file: InputFile): boolean {
  const [palette] = readChunks(file, 'PLTE');
  return palette?.every((level, index) => level === palette[index - (index % 3)]) ?? false;
}

function pixelSizeIn(file: InputFile): ReturnType<typeof pixelSizeOf> {
  const [physical] = readChunks(file, 'pHYs');
  const density = physical?.length === 9 && physical[8] === 1 ? physical.readUInt32BE() : 0;
  return density > FINEST_PRINT ? pixelSizeOf(1e6 / density, 'µm') : undefined;
}

async function read(file: InputFile): Promise<Dataset> {
  const [bits, colourType] = file.read(24, 2);
  const series = await openPicture(file, { pixelSize: pixelSizeIn(file) });
  const grey = colourType === COLOUR_TYPE.palette && hasGreyPalette(file);
  // sharp stretches samples of 1, 2 and 4 bits to 255.
  const stretch = colourType === COLOUR_TYPE.grey && bits < 8 ? 255 / (2 ** bits - 1) : 1;
  const unstretch = (samples: Samples): Samples =>
    stretch === 1 ? samples : samples.map((value) => value / stretch);
  const channelCount = grey ? 1 : series.channelCount;
  return {
    ...series,
    channelCount,
    async frame(index) {
      const raster = await series.frame(index);
      return { ...raster, channels: raster.channels.slice(0, channelCount).map(unstretch) };
    },
  };
}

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
  read,
  annotationOf: (file) =>
    readChunks(file, 'tEXt')
      .find((text) => startsWith(text, KEYWORD))
      ?.toString('latin1', KEYWORD.length),
  writer: { kinds: ['image'], depths: [8, 16], encode },
};
