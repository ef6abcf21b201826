import path from 'node:path';
import type { Dataset, SeriesDataset } from '../core/data/dataset';
import { axesOf, isZStack } from '../core/data/stack';
import { InputError } from '../core/input-error';
import type { Reading } from './format';
import { joinFrames } from './join-frames';
import { listFiles } from './listing';
import { withNotes } from './notes';
import { openFile } from './open-file';
import { asSeries } from './pixels/stack';
import { selectFrames } from './selection';
import { columnsOf, columnsOfSet } from './spectra/as-table';
import { holdsSpectra, joinSpectra } from './spectra/join';
import { isSpectrumSet, spectrumAt, type SpectrumSet } from '../core/data/spectrum-set';
import { withVoxel } from './stack-metadata';
import { KIND_WORDS } from './wording';

async function joinFiles(files: readonly string[], reading: Reading): Promise<Dataset> {
  const { interpretation = 'auto' } = reading;
  const quiet = { ...reading, select: undefined, warn: () => undefined };
  const isSpectral = interpretation === 'auto' && holdsSpectra(await openFile(files[0], quiet));
  const join = isSpectral ? joinSpectra : joinFrames;
  return join(files, reading);
}

async function fromSet(set: SpectrumSet, { interpretation }: Reading): Promise<Dataset> {
  if (set.frameCount > 1) return interpretation === 'table' ? columnsOfSet(set) : set;
  const spectrum = await spectrumAt(set, 0);
  return interpretation === 'table' ? columnsOf(spectrum) : spectrum;
}

async function fromFrames(
  series: SeriesDataset,
  name: string,
  { interpretation }: Reading,
): Promise<Dataset> {
  if (series.frameCount > 1) return series;
  const raster = await series.frame(0);
  const image: Dataset = { kind: 'image', raster, metadata: series.metadata };
  // Where frames were wanted, a refusal of this single one has to name it.
  return interpretation === 'frames' ? withNotes(image, { Frame: name }) : image;
}

/** Applies `--voxel` and `--select`. A series of one frame is an image, and a set of one a spectrum. */
export async function takeSelection(
  whole: Dataset,
  source: string,
  reading: Reading,
): Promise<Dataset> {
  const dataset = withVoxel(whole, reading.voxel, reading.warn);
  if (dataset.kind === 'spectrum' || dataset.kind === 'table') {
    if ((reading.select ?? '1').trim() === '1') return dataset;
    const problem = `--select picks frames or spectra, but ${source} is ${KIND_WORDS[dataset.kind]}`;
    throw new InputError(`${problem}; leave the option out.`, 'select');
  }
  const series = selectFrames(asSeries(dataset), reading.select);
  if (isZStack(asSeries(dataset)) && !axesOf(series)) {
    reading.warn(
      `The frames selected from ${path.basename(source)} form no grid of slices, times and channels, so they are one plain series.`,
    );
  }
  if (isSpectrumSet(series)) return fromSet(series, reading);
  if (reading.columns !== undefined) {
    const problem = `--columns picks from a table, but ${source} is a picture`;
    throw new InputError(`${problem}; leave the option out.`, 'columns');
  }
  return fromFrames(
    series,
    dataset.kind === 'series' ? series.frameName(0) : path.basename(source),
    reading,
  );
}

/** Reads one file, or several files or a folder as the frames of a series or a set of spectra. */
export async function readDataset(paths: readonly string[], reading: Reading): Promise<Dataset> {
  const files = await listFiles(paths, reading.warn);
  if (files.length === 0) throw new InputError('No file was given; name a file or a folder.');
  const dataset = await (files.length > 1
    ? joinFiles(files, reading)
    : openFile(files[0], reading));
  return takeSelection(dataset, files[0], reading);
}
