import type { Dataset } from '../../../core/data/dataset';
import type { Samples } from '../../../core/data/raster';
import type { InputFile } from '../../files/input-file';
import type { Reading } from '../../format';
import { chosenChannel } from '../../pixels/channels';
import { greyStackOf } from '../../pixels/stack';
import { countingAxis, PIXEL_AXIS, setOf, spectraOrPictures } from '../../spectra/set';
import { checkSpectrumCount, readSamples } from '../common';
import { FIELD, HEADER_BYTES, type SensorRegion, type SpeLayout } from './header';
import { lightFieldLayout } from './lightfield';
import { winSpecLayout } from './winspec';

const Y_AXIS = { label: 'Intensity' };

function readRegion(
  file: InputFile,
  layout: SpeLayout,
  region: SensorRegion,
  frame: number,
): Samples {
  const offset = HEADER_BYTES + frame * layout.frameBytes + region.offset;
  return readSamples(file, offset, region.width * region.height, layout.sampleType);
}

/** Regions that are each binned to one row, as for several fibres: a spectrum for each, frame by frame. */
function readTracks(file: InputFile, layout: SpeLayout): Dataset {
  const { regions, frameCount, notes } = layout;
  const count = frameCount * regions.length;
  checkSpectrumCount(file, count);
  const axes = regions.map(({ axis, width }) => axis?.x ?? countingAxis(width, 1));
  const x = Array.from({ length: count }, (_, index) => axes[index % regions.length]);
  const xAxis = regions[0].axis?.xAxis ?? PIXEL_AXIS;
  return setOf(file, { count, x, xAxis, yAxis: Y_AXIS, metadata: { notes } }, (index) =>
    readRegion(file, layout, regions[index % regions.length], Math.floor(index / regions.length)),
  );
}

export async function read(file: InputFile, reading: Reading): Promise<Dataset> {
  const header = file.read(0, HEADER_BYTES);
  const footer =
    header.readFloatLE(FIELD.version) >= 3 ? Number(header.readBigUInt64LE(FIELD.footer)) : 0;
  const layout =
    footer > 0
      ? await lightFieldLayout(file, footer, reading)
      : winSpecLayout(file, header, reading);
  const { regions, frameCount, frameBytes, sampleType, notes } = layout;
  if (!Number.isInteger(frameCount)) throw file.damaged('it states no number of frames');
  file.require(HEADER_BYTES, frameCount * frameBytes);
  const areTracks = regions.length > 1 && regions.every(({ height }) => height === 1);
  if (areTracks && reading.channel === undefined) return readTracks(file, layout);
  const region = regions[chosenChannel(file, regions.length, 'region', reading)];
  const { width, height, axis, isTracks = false } = region;
  const frames = { width, height, frameCount, sampleType, metadata: { notes } };
  const series = greyStackOf(file, frames, (frame) => readRegion(file, layout, region, frame));
  const axes = axis && { x: [axis.x], xAxis: axis.xAxis, yAxis: Y_AXIS };
  return spectraOrPictures(file, series, { axes, isTracks }, reading);
}
