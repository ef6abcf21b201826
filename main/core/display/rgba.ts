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

/** A value that is not a number gets the lowest shade. */
function shadesOf(samples: Samples, { low, high }: Levels, log: boolean): Uint8ClampedArray {
  const shades = new Uint8ClampedArray(samples.length);
  const scale = 1 / (high - low);
  if (log) {
    const gain = 255 / Math.log1p(LOG_RATIO);
    for (let i = 0; i < shades.length; i++) {
      shades[i] = gain * Math.log1p(LOG_RATIO * Math.max((samples[i] - low) * scale, 0));
    }
  } else {
    for (let i = 0; i < shades.length; i++) shades[i] = 255 * (samples[i] - low) * scale;
  }
  return shades;
}

export function toRgba(raster: Raster, appearance: Appearance = {}): RgbaImage {
  const { width, height, channels } = raster;
  const { levels = autoLevels(channels), log = false, colourMap = 'grey' } = appearance;
  const data = new Uint8ClampedArray(4 * width * height);
  if (channels.length < 3) {
    const palette = new Uint32Array(paletteOf(colourMap).buffer);
    const pixels = new Uint32Array(data.buffer);
    const shades = shadesOf(channels[0], levels, log);
    for (let i = 0; i < pixels.length; i++) pixels[i] = palette[shades[i]];
    return { width, height, data };
  }
  data.fill(255);
  for (let channel = 0; channel < 3; channel++) {
    const shades = shadesOf(channels[channel], levels, log);
    for (let i = 0; i < shades.length; i++) data[4 * i + channel] = shades[i];
  }
  return { width, height, data };
}

export function greyRaster({ width, height, data }: Plane): Raster {
  return { width, height, channels: [data] };
}
