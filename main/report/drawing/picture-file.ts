import type { Raster } from '../../core/data/raster';
import { toRgba, type Appearance } from '../../core/display';
import { encodePng } from '../../formats';

/** Viewers blur a small picture as they enlarge it, so it is stored with its pixels repeated. */
const MIN_SIDE = 600;

/** The raster as it should look, in a PNG file. */
export function pictureFile(raster: Raster, appearance: Appearance): Buffer {
  const { data } = toRgba(raster, appearance);
  const repeat = Math.ceil(MIN_SIDE / Math.max(raster.width, raster.height));
  const [width, height] = [repeat * raster.width, repeat * raster.height];
  const isGrey = raster.channels.length === 1 && (appearance.colourMap ?? 'grey') === 'grey';
  const channels = isGrey ? 1 : 3;
  const samples = new Uint8Array(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / repeat) * raster.width;
    for (let x = 0; x < width; x++) {
      const pixel = 4 * (row + Math.floor(x / repeat));
      for (let channel = 0; channel < channels; channel++) samples[at++] = data[pixel + channel];
    }
  }
  return encodePng({ width, height, data: samples });
}
