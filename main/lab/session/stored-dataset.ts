// A dataset's samples in a file, bit for bit, as blocks that each have a checksum.
import { open, stat, type FileHandle } from 'node:fs/promises';
import { buf as crc32 } from 'crc-32';
import type { Axis, Dataset, Metadata, ScanGeometry, SeriesDataset } from '../../core/data/dataset';
import { SAMPLE_ARRAYS, type Raster, type Samples } from '../../core/data/raster';
import { shapeOf, type DataShape } from '../../core/data/shape';
import { spectrumFrame } from '../../core/data/spectrum-set';
import { bytesOf } from '../../formats/pixels/samples';
import { damaged, writingTo } from './files';

/** Everything about a dataset but its samples, which lie one array after another in a file. */
export interface DatasetHeader extends DataShape {
  readonly metadata: Metadata;
  readonly xAxis?: Axis;
  readonly yAxis?: Axis;
  /** Of a table's columns, or of the spectra of a set. */
  readonly names?: readonly string[];
  readonly scan?: ScanGeometry;
  /** Of a set of spectra: how many axes come before the values, which is one or one for each. */
  readonly axisCount?: number;
  /** The CRC-32 of each block. Sessions of the first release have none. */
  readonly checksums?: readonly number[];
}

/** What is read at once: a frame's channels, a table's columns, or one x or y of a spectrum. */
interface Blocks {
  readonly count: number;
  readonly arrayCount: number;
  readonly arrayLength: number;
}

function blocksOf({
  kind,
  width,
  height,
  channelCount,
  frameCount,
  axisCount = 1,
}: DatasetHeader): Blocks {
  if (kind === 'table') return { count: 1, arrayCount: width, arrayLength: height };
  const count = frameCount + (kind === 'spectrum' ? axisCount : 0);
  return { count, arrayCount: channelCount, arrayLength: width * height };
}

function headerOf(dataset: Dataset): DatasetHeader {
  const header = { ...shapeOf(dataset), metadata: dataset.metadata };
  if (dataset.kind === 'spectrum') return { ...header, xAxis: dataset.xAxis, yAxis: dataset.yAxis };
  if (dataset.kind === 'table') return { ...header, names: dataset.names };
  if (dataset.kind === 'image') return header;
  if (!dataset.spectral) return { ...header, scan: dataset.scan };
  const { x, ...labels } = dataset.spectral;
  return { ...header, ...labels, axisCount: x.length };
}

async function* blocksIn(dataset: Dataset): AsyncGenerator<readonly Samples[]> {
  if (dataset.kind === 'image') yield dataset.raster.channels;
  else if (dataset.kind === 'spectrum') yield* [[dataset.x], [dataset.y]];
  else if (dataset.kind === 'table') yield dataset.columns;
  else {
    for (const x of dataset.spectral?.x ?? []) yield spectrumFrame(x, dataset.width).channels;
    for (let index = 0; index < dataset.frameCount; index++) {
      yield (await dataset.frame(index)).channels;
    }
  }
}

const checksumOf = (arrays: readonly Samples[]): number =>
  arrays.reduce((seed, samples) => crc32(bytesOf(samples), seed), 0) >>> 0;

/** Writes one frame at a time. */
export function storeDataset(file: string, dataset: Dataset): Promise<DatasetHeader> {
  const header = headerOf(dataset);
  const type = SAMPLE_ARRAYS[header.sampleType];
  return writingTo(file, async () => {
    const handle = await open(file, 'w');
    const checksums: number[] = [];
    try {
      for await (const block of blocksIn(dataset)) {
        const arrays = block.map((samples) =>
          samples instanceof type ? samples : new type(samples),
        );
        checksums.push(checksumOf(arrays));
        for (const samples of arrays) await handle.writeFile(bytesOf(samples));
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    return { ...header, checksums };
  });
}

async function fill(handle: FileHandle, bytes: Uint8Array, position: number): Promise<boolean> {
  for (let done = 0; done < bytes.length;) {
    const { bytesRead } = await handle.read(bytes, done, bytes.length - done, position + done);
    if (bytesRead === 0) return false;
    done += bytesRead;
  }
  return true;
}

async function readBlock(file: string, header: DatasetHeader, block: number): Promise<Samples[]> {
  const { count, arrayCount, arrayLength } = blocksOf(header);
  const arrays = Array.from(
    { length: arrayCount },
    () => new SAMPLE_ARRAYS[header.sampleType](arrayLength),
  );
  const handle = await open(file).catch(() => Promise.reject(damaged(file, 'it is missing')));
  try {
    for (const [index, samples] of arrays.entries()) {
      const position = (block * arrayCount + index) * samples.byteLength;
      if (!(await fill(handle, bytesOf(samples), position))) throw damaged(file, 'it is cut short');
    }
  } finally {
    await handle.close();
  }
  if (!header.checksums || header.checksums[block] === checksumOf(arrays)) return arrays;
  const part = header.kind === 'series' ? `frame ${block + 1} of ${count}` : 'it';
  throw damaged(file, `${part} does not match its checksum`);
}

async function checkLength(file: string, header: DatasetHeader): Promise<void> {
  const { count, arrayCount, arrayLength } = blocksOf(header);
  const expected =
    count * arrayCount * arrayLength * SAMPLE_ARRAYS[header.sampleType].BYTES_PER_ELEMENT;
  const { size } = await stat(file).catch(() => Promise.reject(damaged(file, 'it is missing')));
  if (size !== expected) throw damaged(file, `it holds ${size} bytes in place of ${expected}`);
}

/** Refuses a file that is damaged anywhere. `loadDataset` checks a frame only when that is read. */
export async function verifyDataset(file: string, header: DatasetHeader): Promise<void> {
  await checkLength(file, header);
  if (!header.checksums) return;
  for (let block = 0; block < blocksOf(header).count; block++) await readBlock(file, header, block);
}

/** @param first The block that holds the first frame. */
function framesIn(file: string, header: DatasetHeader, first = 0): SeriesDataset {
  const { width, height, frameCount, channelCount, sampleType, scan, metadata } = header;
  const frame = async (index: number): Promise<Raster> => ({
    width,
    height,
    channels: await readBlock(file, header, first + index),
  });
  const frameName = (index: number): string => `${first > 0 ? 'spectrum' : 'frame'} ${index + 1}`;
  return {
    kind: 'series',
    width,
    height,
    frameCount,
    channelCount,
    sampleType,
    scan,
    metadata,
    frame,
    frameName,
  };
}

async function loadSpectra(file: string, header: DatasetHeader): Promise<Dataset> {
  const { xAxis = { label: 'x' }, yAxis = { label: 'y' }, names, axisCount, metadata } = header;
  const valuesIn = async (block: number): Promise<Float64Array> =>
    Float64Array.from((await readBlock(file, header, block))[0]);
  if (axisCount === undefined) {
    return { kind: 'spectrum', x: await valuesIn(0), y: await valuesIn(1), xAxis, yAxis, metadata };
  }
  const x: Float64Array[] = [];
  while (x.length < axisCount) x.push((await valuesIn(x.length)).filter(Number.isFinite));
  return { ...framesIn(file, header, axisCount), spectral: { x, xAxis, yAxis, names } };
}

export async function loadDataset(file: string, header: DatasetHeader): Promise<Dataset> {
  await checkLength(file, header);
  const { kind, metadata } = header;
  switch (kind) {
    case 'image':
      return { kind, raster: await framesIn(file, header).frame(0), metadata };
    case 'series':
      return framesIn(file, header);
    case 'spectrum':
      return loadSpectra(file, header);
    case 'table': {
      const columns = (await readBlock(file, header, 0)).map((column) => Float64Array.from(column));
      return { kind, names: header.names ?? [], columns, metadata };
    }
  }
}
