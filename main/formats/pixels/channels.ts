import type { SeriesDataset } from '../../core/data/dataset';
import { sampleTypeOf, type Samples } from '../../core/data/raster';
import { axesOf, placeOfFrame } from '../../core/data/stack';
import { formatCount } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { createSamples } from './samples';
import { pickFrames } from './stack';

/** Refuses a `--channel` that the file does not have. */
export function checkChannel(file: InputFile, channel: number, channelCount: number): void {
  if (Number.isInteger(channel) && channel >= 1 && channel <= channelCount) return;
  const problem = `${file.name} has ${formatCount(channelCount, 'channel')}`;
  const remedy = channelCount > 1 ? `choose from 1 to ${channelCount}` : 'leave the option out';
  throw new InputError(`${problem}, so --channel ${channel} does not apply; ${remedy}.`, 'channel');
}

/** The index from 0 that `--channel` picks among a file's channels or regions: by default the first. */
export function chosenChannel(
  file: InputFile,
  count: number,
  noun: string,
  { channel, warn }: Reading,
): number {
  if (channel === undefined && count > 1) {
    warn(`${file.name} has ${count} ${noun}s, and the first was taken; choose with --channel.`);
  }
  checkChannel(file, channel ?? 1, count);
  return (channel ?? 1) - 1;
}

/** One of red, green and blue, counted from 1, or all the channels if none is chosen. */
export function pickChannel(
  file: InputFile,
  series: SeriesDataset,
  channel?: number,
): SeriesDataset {
  if (channel === undefined) return series;
  const axes = axesOf(series);
  if (axes && axes.channels > 1) {
    checkChannel(file, channel, axes.channels);
    const frames = Array.from({ length: series.frameCount }, (_, frame) => frame);
    return pickFrames(
      series,
      frames.filter((frame) => placeOfFrame(axes, frame).c === channel - 1),
    );
  }
  checkChannel(file, channel, series.channelCount);
  return {
    ...series,
    channelCount: 1,
    async frame(index) {
      const raster = await series.frame(index);
      return { ...raster, channels: [raster.channels[channel - 1]] };
    },
  };
}

/** The red, green and blue tables of a palette, or a single table where all its entries are grey. */
export function paletteOf(tables: readonly Samples[]): readonly Samples[] {
  const isGrey = tables.every((table) => table.every((level, index) => level === tables[0][index]));
  return isGrey ? [tables[0]] : tables;
}

export function expandPalette(
  file: InputFile,
  indices: Samples,
  palette: readonly Samples[],
): Samples[] {
  return palette.map((table) => {
    const channel = createSamples(sampleTypeOf(table), indices.length);
    for (let i = 0; i < indices.length; i++) {
      if (indices[i] >= table.length) throw file.damaged('a pixel lies outside its palette');
      channel[i] = table[indices[i]];
    }
    return channel;
  });
}
