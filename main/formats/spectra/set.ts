// Makes sets of spectra from what readers find.
import {
  type Axis,
  type Metadata,
  type SeriesDataset,
  type SpectralAxes,
  type SpectrumDataset,
} from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { checkSize } from '../limits';
import { withNotes } from '../notes';
import { stackOf } from '../pixels/stack';
import { sharedAxes, spectrumFrame, type SpectrumSet } from '../../core/data/spectrum-set';
import { axisTitle } from '../../core/display/numbers';

export const PIXEL_AXIS: Axis = { label: 'Pixel' };

export const countingAxis = (length: number, first = 0): Float64Array =>
  Float64Array.from({ length }, (_, index) => first + index);

interface SetLayout extends SpectralAxes {
  readonly count: number;
  readonly metadata: Metadata;
}

/** The spectra of one file, each read when it is asked for. */
export function setOf(
  file: InputFile,
  { count, metadata, ...axes }: SetLayout,
  readValues: (index: number) => ArrayLike<number> | Promise<ArrayLike<number>>,
): SpectrumSet {
  if (count < 1) throw file.refusal('holds no spectra; record or export it again');
  const spectral = { ...axes, x: sharedAxes(axes.x) };
  const width = spectral.x.reduce((longest, { length }) => Math.max(longest, length), 0);
  if (!spectral.x.every((x) => x.length > 0 && x.every(Number.isFinite))) {
    throw file.damaged('its axis is empty or has values that are not numbers');
  }
  const layout = { width, height: 1, frameCount: count, channelCount: 1, metadata };
  const series = stackOf(file, { ...layout, sampleType: 'float64' }, async (index) =>
    spectrumFrame(await readValues(index), width),
  );
  const frameName = (index: number): string =>
    count === 1 ? file.name : `spectrum ${index + 1} of ${file.name}`;
  return { ...series, metadata, spectral, frameName };
}

/** A set over spectra that are already in memory. */
export function setFrom(
  file: InputFile,
  spectra: readonly SpectrumDataset[],
  names?: readonly string[],
): SpectrumSet {
  const { xAxis, yAxis, metadata } = spectra[0];
  const layout = {
    count: spectra.length,
    x: spectra.map(({ x }) => x),
    xAxis,
    yAxis,
    names,
    metadata,
  };
  return setOf(file, layout, (index) => spectra[index].y);
}

/** Every row of every frame as a spectrum. `axes` has one axis for all frames, or one for each. */
export function rowsAsSpectra(
  file: InputFile,
  series: SeriesDataset,
  axes?: SpectralAxes,
): SpectrumSet {
  const { width, height, frameCount, channelCount } = series;
  if (channelCount > 1) {
    throw new InputError(
      `${file.name} is in colour; choose a --channel to take its rows as spectra.`,
      'spectra',
    );
  }
  const metadata = { ...series.metadata, pixelSize: undefined };
  const yAxis = { label: 'Value', unit: metadata.valueUnit };
  const { x, ...labels } = axes ?? { x: [countingAxis(width)], xAxis: PIXEL_AXIS, yAxis };
  if (x.length > 1) checkSize(file, { width: height, height: frameCount });
  const ofRows = x.length > 1 ? x.flatMap((axis) => new Array<Float64Array>(height).fill(axis)) : x;
  let held: { frame: number; raster: Promise<Raster> } | undefined;
  return setOf(
    file,
    { ...labels, x: ofRows, count: frameCount * height, metadata },
    async (index) => {
      const [frame, row] = [Math.floor(index / height), index % height];
      if (held?.frame !== frame) held = { frame, raster: series.frame(frame) };
      return (await held.raster).channels[0].subarray(row * width, (row + 1) * width);
    },
  );
}

export interface Readout {
  /** Absent where the camera has no spectral calibration. */
  readonly axes?: SpectralAxes;
  /** Each row was binned from a track of its own. */
  readonly isTracks: boolean;
}

/** What a camera behind a spectrograph recorded: spectra where rows stand alone, or else pictures. */
export function spectraOrPictures(
  file: InputFile,
  series: SeriesDataset,
  { axes, isTracks }: Readout,
  { spectra, interpretation, warn }: Reading,
): SeriesDataset {
  const isWanted = spectra === 'rows' || series.height === 1 || (isTracks && axes !== undefined);
  if (interpretation === 'frames' && !spectra) return series;
  if (isWanted) return rowsAsSpectra(file, series, axes);
  if (!axes) return series;
  warn(
    `${file.name} was read as a picture; --spectra rows takes its rows on their calibrated axis.`,
  );
  const ends = [axes.x[0][0], axes.x[0][series.width - 1]].map((end) => Number(end.toPrecision(6)));
  return withNotes(series, { [axisTitle(axes.xAxis)]: ends.join(' to ') });
}
