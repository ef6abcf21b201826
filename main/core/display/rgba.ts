import type { Plane, Size } from '../data/plane';
import type { Raster, Samples } from '../data/raster';
import { paletteOf, type ColourMap } from './colour-maps';
import { autoLevels, type Levels } from './levels';

/** How values become colours. It never changes the data. */
export interface Appearance {
  /** By default, `autoLevels`. */
  readonly levels?: Levels;
  readonly log?: boolean;
  /** For grey data only. */
  readonly colourMap?: ColourMap;
}

export interface RgbaImage extends Size {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The log scale spreads this ratio of values over the shades. */
const LOG_RATIO = 1000;
const LOG_LEVELS: Levels = { low: 0, high: Math.log1p(LOG_RATIO) };
const BRIGHTEST = 255;

function logarithmsOf(samples: Samples, { low, high }: Levels): Float32Array {
  const logarithms = new Float32Array(samples.length);
  const scale = LOG_RATIO / (high - low);
  for (let i = 0; i < samples.length; i++) {
    logarithms[i] = Math.log1p(Math.max((samples[i] - low) * scale, 0));
  }
  return logarithms;
}

/** Adds each sample's colour to its pixel. A value that is not a number gets the lowest shade. */
function paint(pixels: Int32Array, samples: Samples, levels: Levels, palette: Int32Array): void {
  const { low, high } = levels;
  const scale = BRIGHTEST / (high - low);
  for (let i = 0; i < pixels.length; i++) {
    const shade = (samples[i] - low) * scale + 0.5;
    const capped = shade > BRIGHTEST ? BRIGHTEST : shade;
    pixels[i] |= palette[capped > 0 ? capped | 0 : 0];
  }
}

/** The opaque shades of red, green or blue. */
function primaryPalette(channel: number): Uint8ClampedArray {
  const palette = new Uint8ClampedArray(4 * (BRIGHTEST + 1));
  for (let shade = 0; shade <= BRIGHTEST; shade++) {
    palette[4 * shade + channel] = shade;
    palette[4 * shade + 3] = BRIGHTEST;
  }
  return palette;
}

/** @param spare An image that is no longer needed. Its memory is used again if it is of the same size. */
export function toRgba(raster: Raster, appearance: Appearance = {}, spare?: RgbaImage): RgbaImage {
  const { width, height, channels } = raster;
  const { levels = autoLevels(channels), log = false, colourMap = 'grey' } = appearance;
  const fits = spare?.data.length === 4 * width * height;
  const pixels = fits ? new Int32Array(spare.data.buffer).fill(0) : new Int32Array(width * height);
  const palettes = channels.length < 3 ? [paletteOf(colourMap)] : [0, 1, 2].map(primaryPalette);
  palettes.forEach(({ buffer }, channel) => {
    const samples = log ? logarithmsOf(channels[channel], levels) : channels[channel];
    paint(pixels, samples, log ? LOG_LEVELS : levels, new Int32Array(buffer));
  });
  return { width, height, data: new Uint8ClampedArray(pixels.buffer) };
}

export function greyRaster({ width, height, data }: Plane): Raster {
  return { width, height, channels: [data] };
}
