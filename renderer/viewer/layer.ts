import {
  formatNumber,
  toRgba,
  wholeRegion,
  type Appearance,
  type RgbaImage,
  type Tile,
} from '../../main/api/display';
import type { Raster, Size } from '../../main/api/types';
import type { Camera, Point } from './camera';

/** One image in a pane. It is stretched over the pane's image, so coarser data lines up with finer. */
export interface Layer {
  readonly label: string;
  readonly size: Size;
  /** Later tiles are drawn over earlier ones. */
  readonly tiles: readonly Tile[];
  readonly appearance?: Appearance;
}

export function layerOf(raster: Raster, label: string, appearance?: Appearance): Layer {
  const tiles = [{ raster, region: wholeRegion(raster), step: 1 }];
  return { label, size: { width: raster.width, height: raster.height }, tiles, appearance };
}

const VALUE_DIGITS = 6;

/** The layer's value at a pixel of `image`. It is marked ≈ where only a mean of pixels is at hand. */
export function readingAt(layer: Layer, image: Size, pixel: Point): string | undefined {
  const x = ((pixel.x + 0.5) * layer.size.width) / image.width;
  const y = ((pixel.y + 0.5) * layer.size.height) / image.height;
  for (const { raster, region, step } of [...layer.tiles].reverse()) {
    const column = Math.floor((x - region.left) / step);
    const row = Math.floor((y - region.top) / step);
    if (column < 0 || row < 0 || column >= raster.width || row >= raster.height) continue;
    const values = raster.channels.map((samples) => samples[row * raster.width + column]);
    const digits = values.length > 1 ? undefined : VALUE_DIGITS;
    return (step > 1 ? '≈ ' : '') + values.map((value) => formatNumber(value, digits)).join(', ');
  }
  return undefined;
}

const painted = new WeakMap<Raster, { look: string; canvas: OffscreenCanvas }>();
/** Fresh memory costs as much as the colouring itself, and previews are all of one size. */
let lastColoured: RgbaImage | undefined;

function canvasOf(raster: Raster, appearance: Appearance = {}): OffscreenCanvas {
  const look = JSON.stringify(appearance);
  const known = painted.get(raster);
  if (known?.look === look) return known.canvas;
  lastColoured = toRgba(raster, appearance, lastColoured);
  const { width, height, data } = lastColoured;
  const canvas = known?.canvas ?? new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  painted.set(raster, { look, canvas });
  return canvas;
}

/** From this many screen pixels a sample, samples are drawn as plain squares. */
const SQUARES_FROM = 2;
/** Down to here, bilinear interpolation skips no sample, and needs no reduced copies. */
const MIPMAPS_BELOW = 0.7;

/** Draws a layer between two columns of the pane. The context's units are CSS pixels. */
export function paintLayer(
  context: CanvasRenderingContext2D,
  camera: Camera,
  layer: Layer,
  [from, to]: readonly [number, number],
): void {
  const origin = camera.toPane({ x: 0, y: 0 });
  const across = (camera.pose.scale * camera.image.width) / layer.size.width;
  const down = (camera.pose.scale * camera.image.height) / layer.size.height;
  context.save();
  context.beginPath();
  context.rect(from, 0, to - from, camera.pane.height);
  context.clip();
  for (const { raster, region, step } of layer.tiles) {
    const magnification = Math.min(across, down) * step * devicePixelRatio;
    context.imageSmoothingEnabled = magnification < SQUARES_FROM && magnification !== 1;
    context.imageSmoothingQuality = magnification < MIPMAPS_BELOW ? 'medium' : 'low';
    context.drawImage(
      canvasOf(raster, layer.appearance),
      0,
      0,
      region.width / step,
      region.height / step,
      origin.x + region.left * across,
      origin.y + region.top * down,
      region.width * across,
      region.height * down,
    );
  }
  context.restore();
}
