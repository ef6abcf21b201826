import { open, stat, type FileHandle } from 'node:fs/promises';
import type { Axis, Dataset, Metadata, ScanGeometry } from '../../core/data/dataset';
import { SAMPLE_ARRAYS, type Raster, type Samples } from '../../core/data/raster';
import { shapeOf, type DataShape } from '../../core/data/shape';
import { damaged, writingTo } from './files';

/** Everything about a dataset but its samples, which lie one array after another in a file. */
export interface DatasetHeader extends DataShape {
  readonly metadata: Metadata;
  readonly xAxis?: Axis;
  readonly yAxis?: Axis;
  readonly names?: readonly string[];
  readonly scan?: ScanGeometry;
}

const bytesOf = (samples: Samples): Uint8Array =>
  new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);

function headerOf(dataset: Dataset): DatasetHeader {
  const header = { ...shapeOf(dataset), metadata: dataset.metadata };
  if (dataset.kind === 'spectrum') return { ...header, xAxis: dataset.xAxis, yAxis: dataset.yAxis };
  if (dataset.kind === 'table') return { ...header, names: dataset.names };
  return dataset.kind === 'series' ? { ...header, scan: dataset.scan } : header;
}

async function* arraysOf(dataset: Dataset): AsyncGenerator<Samples> {
  if (dataset.kind === 'image') yield* dataset.raster.channels;
  else if (dataset.kind === 'spectrum') yield* [dataset.x, dataset.y];
  else if (dataset.kind === 'table') yield* dataset.columns;
  else {
    for (let index = 0; index < dataset.frameCount; index++) {
      yield* (await dataset.frame(index)).channels;
    }
  }
}

/** Writes the samples bit for bit, one frame at a time. */
export function storeDataset(file: string, dataset: Dataset): Promise<DatasetHeader> {
  const header = headerOf(dataset);
  const type = SAMPLE_ARRAYS[header.sampleType];
  return writingTo(file, async () => {
    const handle = await open(file, 'w');
    try {
      for await (const samples of arraysOf(dataset)) {
        await handle.writeFile(bytesOf(samples instanceof type ? samples : new type(samples)));
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    return header;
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

/** Fills arrays of one size from the file, starting at the array numbered `first`. */
async function readArrays<T extends Samples>(file: string, arrays: T[], first = 0): Promise<T[]> {
  const handle = await open(file).catch(() => Promise.reject(damaged(file, 'it is missing')));
  try {
    for (const [index, samples] of arrays.entries()) {
      const whole = await fill(handle, bytesOf(samples), (first + index) * samples.byteLength);
      if (!whole) throw damaged(file, 'it is cut short');
    }
    return arrays;
  } finally {
    await handle.close();
  }
}

function readColumns(file: string, count: number, length: number): Promise<Float64Array[]> {
  const columns = Array.from({ length: count }, () => new Float64Array(length));
  return readArrays(file, columns);
}

async function readFrame(file: string, header: DatasetHeader, index: number): Promise<Raster> {
  const { width, height, channelCount, sampleType } = header;
  const create = (): Samples => new SAMPLE_ARRAYS[sampleType](width * height);
  const channels = Array.from({ length: channelCount }, create);
  return { width, height, channels: await readArrays(file, channels, index * channelCount) };
}

async function checkLength(file: string, header: DatasetHeader): Promise<void> {
  const { kind, width, height, channelCount, frameCount, sampleType } = header;
  const count = kind === 'spectrum' ? 2 * width : width * height * channelCount * frameCount;
  const expected = count * SAMPLE_ARRAYS[sampleType].BYTES_PER_ELEMENT;
  const { size } = await stat(file).catch(() => Promise.reject(damaged(file, 'it is missing')));
  if (size !== expected) throw damaged(file, `it holds ${size} bytes in place of ${expected}`);
}

export async function loadDataset(file: string, header: DatasetHeader): Promise<Dataset> {
  await checkLength(file, header);
  const { kind, width, height, metadata } = header;
  switch (kind) {
    case 'image':
      return { kind, raster: await readFrame(file, header, 0), metadata };
    case 'series':
      return {
        ...header,
        kind,
        frame: (index) => readFrame(file, header, index),
        frameName: (index) => `frame ${index + 1}`,
      };
    case 'spectrum': {
      const [x, y] = await readColumns(file, 2, width);
      const { xAxis = { label: 'x' }, yAxis = { label: 'y' } } = header;
      return { kind, x, y, xAxis, yAxis, metadata };
    }
    case 'table': {
      const columns = await readColumns(file, width, height);
      return { kind, names: header.names ?? [], columns, metadata };
    }
  }
}
