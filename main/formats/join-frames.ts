// Several files as the frames of one series.
import type { SeriesDataset } from '../core/data/dataset';
import { sameSize } from '../core/data/plane';
import type { SampleType } from '../core/data/raster';
import { InputError } from '../core/input-error';
import { InputFile } from './files/input-file';
import { flattened } from './fits/kept-header';
import type { Reading } from './format';
import { openFile } from './open-file';
import { convertSamples } from './pixels/samples';
import { asSeries, describeFrames } from './pixels/stack';
import { leadingFrame } from './selection';
import { KIND_WORDS } from './wording';

async function openFrames(location: string, reading: Reading): Promise<SeriesDataset> {
  const dataset = await openFile(location, {
    ...reading,
    select: undefined,
    interpretation: 'frames',
  });
  const { name } = new InputFile(location);
  if (dataset.kind === 'series') return dataset;
  if (dataset.kind === 'image') return { ...asSeries(dataset), frameName: () => name };
  throw new InputError(
    `${name} is ${KIND_WORDS[dataset.kind]}, so it cannot be a frame of a series; give it alone.`,
  );
}

function checkAlike(part: SeriesDataset, first: SeriesDataset): void {
  if (sameSize(part, first) && part.channelCount === first.channelCount) return;
  const describe = (series: SeriesDataset): string =>
    `${series.frameName(0)} is ${describeFrames(series)}`;
  throw new InputError(
    `${describe(part)}, but ${describe(first)}; the frames of a series must match, so leave one out.`,
  );
}

/** A file that is damaged or of no known format, as opposed to one that holds the wrong kind of data. */
async function isDamaged(location: string, reading: Reading): Promise<boolean> {
  const opened = openFile(location, { ...reading, channel: undefined, interpretation: 'frames' });
  return opened.then(
    () => false,
    (error) => error instanceof InputError,
  );
}

/** The frames of a file, or nothing where frames were asked for and it is damaged. */
async function tryFrames(location: string, reading: Reading): Promise<SeriesDataset | undefined> {
  try {
    return await openFrames(location, reading);
  } catch (error) {
    if (reading.interpretation === 'frames' && (await isDamaged(location, reading)))
      return undefined;
    throw error;
  }
}

/**
 * Checks every header now, then keeps only names and counts: one file is open at a time. A damaged
 * file after the first may stand as one frame that fails when read, so that its reader can leave it out.
 */
export async function joinFrames(
  files: readonly string[],
  reading: Reading,
): Promise<SeriesDataset> {
  const first = await openFrames(files[0], reading);
  const places: { file: number; frame: number; name: string }[] = [];
  let sampleType: SampleType = first.sampleType;
  for (const [file, location] of files.entries()) {
    const part = file === 0 ? first : await tryFrames(location, reading);
    if (!part) {
      places.push({ file, frame: 0, name: new InputFile(location).name });
      continue;
    }
    checkAlike(part, first);
    if (part.sampleType !== first.sampleType && sampleType !== 'float64') {
      const types = `${part.frameName(0)} is ${part.sampleType}, but ${first.frameName(0)} is ${first.sampleType}`;
      reading.warn(`${types}; the values were kept as they are, so their scales may differ.`);
      sampleType = 'float64';
    }
    for (let frame = 0; frame < part.frameCount; frame++) {
      places.push({ file, frame, name: part.frameName(frame) });
    }
  }
  let current = { file: 0, part: Promise.resolve(first) };
  // Each file has coordinates of its own, and the first one that is taken gives them.
  const leading = places[leadingFrame(reading.select, places.length)].file;
  const { metadata } = (leading > 0 && (await tryFrames(files[leading], reading))) || first;
  return {
    ...first,
    metadata: { ...metadata, header: metadata.header && flattened(metadata.header) },
    spectral: undefined,
    sampleType,
    frameCount: places.length,
    frameName: (index) => places[index].name,
    async frame(index) {
      const { file, frame } = places[index];
      if (current.file !== file) current = { file, part: openFrames(files[file], reading) };
      const part = await current.part;
      checkAlike(part, first);
      const { width, height, channels } = await part.frame(frame);
      return { width, height, channels: channels.map((data) => convertSamples(data, sampleType)) };
    },
  };
}
