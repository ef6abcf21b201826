import { createPlane, drawPlane, mapPlane, type Plane, type Size } from '../../../data/plane';
import { fastLength } from '../../../signal/fast-size';
import { addTileTo, evenCuts, type Corner } from '../../../signal/tiling';
import { tukeyAt } from '../../../signal/windows';
import type { Frames } from '../frames/frames';

/** One channel of one patch. */
export interface Tile extends Corner {
  readonly channel: number;
}

/** A Hann window as wide as a patch, in a square of a size that transforms quickly. */
export function hannWindow(patch: number): Plane {
  const side = fastLength(patch, 8);
  const fade = (index: number): number => tukeyAt(index - ((side - patch) >> 1), patch, patch / 2);
  return drawPlane({ width: side, height: side }, (x, y) => fade(x) * fade(y));
}

/** Patches that overlap by half, with centres from one edge of the frame to the other. */
export function cornersOf({ width, height }: Size, patch: number, side: number): Corner[] {
  const starts = (length: number): number[] =>
    evenCuts(length, Math.ceil(length / (patch / 2))).map((centre) => centre - side / 2);
  return starts(height).flatMap((top) => starts(width).map((left) => ({ left, top })));
}

/** Blends restored tiles by least squares: Σ window · tile / Σ window². */
export class Mosaic {
  private readonly totals: Plane[];
  private readonly weights: Plane;
  private readonly squaredWindow: Plane;

  /** @param gain The factor that the tiles were scaled by. */
  constructor(
    frames: Frames,
    private readonly window: Plane,
    private readonly gain: number,
  ) {
    this.totals = Array.from({ length: frames.channelCount }, () => createPlane(frames));
    this.weights = createPlane(frames);
    this.squaredWindow = mapPlane(window, (value) => value * value);
  }

  add(tile: Tile, image: Plane, level: number): void {
    const { window, gain } = this;
    const data = window.data.map((weight, at) => weight * (image.data[at] / gain + weight * level));
    addTileTo(this.totals[tile.channel], { ...image, data }, tile);
    if (tile.channel === 0) addTileTo(this.weights, this.squaredWindow, tile);
  }

  planes(): Plane[] {
    return this.totals.map((total) =>
      mapPlane(total, (value, at) => value / this.weights.data[at]),
    );
  }
}
