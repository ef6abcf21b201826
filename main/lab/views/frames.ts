// Job-side: turns datasets into what the window shows.
import { TILE_SIDE, type DataView, type Thumbnail } from '../../api/data-view';
import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import type { Region } from '../../core/data/plane';
import { SAMPLE_ARRAYS, sampleTypeOf, type Raster, type Samples } from '../../core/data/raster';
import { relativeTo, wholeRegion } from '../../core/data/region';
import { shapeOf } from '../../core/data/shape';
import { isSpectrumSet, spectrumAt, type SpectrumSet } from '../../core/data/spectrum-set';
import { axesOf, frameAtPlace, isZStack } from '../../core/data/stack';
import { fitWithin, fullLevels, tileOf, type Tile } from '../../core/display';
import { passesThroughFocus } from '../../core/metrics/through-focus';
import { finiteRange } from '../../core/numeric/statistics';
import { handOver } from '../workers/hand-over';
import { looksLikeCoefficients } from './coefficients';
import type { StampedSource } from './remembered';
import type { HeldStack } from './stacks';

const TABLE_ROWS = 200;
const TABLE_COLUMNS = 32;
const THUMBNAIL_SIDE = 96;
/** An axis may step backwards this often, as it does where the ranges of two detectors overlap. */
const STRAY_SHARE = 0.1;

/** Every pixel of a region, in memory that the threads share, so that handing it on copies nothing. */
export interface Pixels {
  readonly raster: Raster;
  readonly region: Region;
}

export interface Frame {
  readonly view: DataView;
  readonly pixels?: Pixels;
  /** Where it was read from, or else the volume of a preview that it belongs to. */
  readonly source?: StampedSource;
  readonly stack?: HeldStack;
}

type SharedArray = new (buffer: SharedArrayBuffer) => Samples;

export function share(samples: Samples): Samples {
  if (samples.buffer instanceof SharedArrayBuffer) return samples;
  const type: SharedArray = SAMPLE_ARRAYS[sampleTypeOf(samples)];
  const shared = new type(new SharedArrayBuffer(samples.byteLength));
  shared.set(samples);
  return shared;
}

/** The region is in the coordinates of the whole image, and must lie within the pixels. */
export function cutTile(pixels: Pixels, region: Region): Tile {
  return { ...tileOf(pixels.raster, relativeTo(region, pixels.region), TILE_SIDE), region };
}

/** The copy is not in shared memory, which cannot be sent to the window. */
function overviewOf(pixels: Pixels): Tile {
  const { raster, region } = pixels;
  if (Math.max(raster.width, raster.height) > TILE_SIDE) return cutTile(pixels, region);
  return { raster: { ...raster, channels: raster.channels.map(handOver) }, region, step: 1 };
}

/** Two columns are read as a spectrum, but where the first is no axis they are pairs or shifts. */
function presented(dataset: Dataset): Dataset {
  if (dataset.kind !== 'spectrum') return dataset;
  const { x, y, xAxis, yAxis, metadata } = dataset;
  const rises = x.filter((value, index) => value > x[index - 1]).length;
  const falls = x.filter((value, index) => value < x[index - 1]).length;
  if (Math.min(rises, falls) <= STRAY_SHARE * x.length) return dataset;
  return { kind: 'table', names: [xAxis.label, yAxis.label], columns: [x, y], metadata };
}

async function memberOf(set: SpectrumSet, index: number): Promise<DataView> {
  const shown = Math.min(index, set.frameCount - 1);
  const spectrum = await spectrumAt(set, shown);
  const memberName = set.spectral.names?.[shown];
  return { shape: shapeOf(set), metadata: set.metadata, warnings: [], spectrum, memberName };
}

/** A series stays open while its frames are played, and is judged once. */
const focusVerdicts = new WeakMap<SeriesDataset, Promise<boolean>>();

async function isUndeclaredStack(series: SeriesDataset): Promise<boolean> {
  const isQuickToRead = series.width * series.height <= TILE_SIDE ** 2;
  if (series.scan || axesOf(series) || !isQuickToRead) return false;
  const verdict = focusVerdicts.get(series) ?? passesThroughFocus(series);
  focusVerdicts.set(series, verdict);
  return verdict;
}

/** Takes one frame of a series. `region` places an image that is part of a larger one. */
export async function frameOf(data: Dataset, index = 0, region?: Region): Promise<Frame> {
  if (isSpectrumSet(data)) return { view: await memberOf(data, index) };
  const dataset = presented(data);
  const view: DataView = { shape: shapeOf(dataset), metadata: dataset.metadata, warnings: [] };
  if (dataset.kind === 'spectrum')
    return { view: { ...view, spectrum: dataset, coefficients: looksLikeCoefficients(dataset) } };
  if (dataset.kind === 'table') {
    const columns = dataset.columns.slice(0, TABLE_COLUMNS).map((all) => all.slice(0, TABLE_ROWS));
    return { view: { ...view, table: { ...dataset, columns } } };
  }
  const series = dataset.kind === 'series' ? dataset : undefined;
  const shown = Math.min(index, view.shape.frameCount - 1);
  const raster = dataset.kind === 'series' ? await dataset.frame(shown) : dataset.raster;
  const { width, height } = raster;
  const pixels = {
    raster: { width, height, channels: raster.channels.map(share) },
    region: region ?? wholeRegion(raster),
  };
  const picture = {
    overview: overviewOf(pixels),
    range: fullLevels(raster.channels),
    name: series?.frameName(shown),
  };
  const throughFocus = series && (await isUndeclaredStack(series));
  return { pixels, view: { ...view, picture, throughFocus, scanned: series?.scan !== undefined } };
}

/** The greatest value in each stretch, so that narrow lines survive. */
function traceOf(values: Float64Array): number[] {
  const { low, high } = fullLevels([values]);
  const count = Math.min(values.length, THUMBNAIL_SIDE / 2);
  const edge = (index: number): number => Math.floor((index * values.length) / count);
  return Array.from({ length: count }, (_, index) => {
    const { max } = finiteRange(values.subarray(edge(index), edge(index + 1)));
    return (max - low) / (high - low);
  });
}

/** The first slice of a z-stack is mostly haze, so its middle one stands for it. */
function tellingFrame(series: SeriesDataset): number {
  const axes = axesOf(series);
  return axes ? frameAtPlace(axes, { z: axes.slices >> 1, t: 0, c: 0 }) : 0;
}

export async function thumbnailOf(data: Dataset): Promise<Thumbnail> {
  const dataset = presented(data);
  const shape = shapeOf(dataset);
  if (dataset.kind === 'table') return { shape };
  if (dataset.kind === 'spectrum') return { shape, trace: traceOf(dataset.y) };
  if (isSpectrumSet(dataset)) return { shape, trace: traceOf((await spectrumAt(dataset, 0)).y) };
  const whole =
    dataset.kind === 'series' ? await dataset.frame(tellingFrame(dataset)) : dataset.raster;
  const { width, height, channels } = fitWithin(whole, THUMBNAIL_SIDE);
  const raster = { width, height, channels: channels.map((samples) => samples.slice()) };
  return { shape, raster, isZStack: dataset.kind === 'series' && isZStack(dataset) };
}
