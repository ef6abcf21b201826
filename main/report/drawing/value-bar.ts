import { drawPlane } from '../../core/data/plane';
import { formatNumber, greyRaster, toRgba, type Appearance, type Levels } from '../../core/display';
import { COLOURS } from '../theme';
import { HALF_DIGIT, label, labelWidth, outline, segment, shorten } from './drawing';
import type { Point, Shape } from './drawing';
import { pictureFile } from './picture-file';
import { linearScale, logScale, type Tick } from './scale';

export type Shading = Appearance & { readonly levels: Levels; readonly valueUnit?: string };

/** In points. */
const WIDTH = 7;
const MIN_LABELS = 26;
const TICK_ROOM = 32;
const SHADES = 256;
/** A log scale shows next to nothing below this share of the highest value. */
const MIN_LOG_SHARE = 1e-3;

function ticksOf({ levels: { low, high }, log }: Shading, height: number): readonly Tick[] {
  const count = height / TICK_ROOM;
  const { ticks } =
    log && low >= 0
      ? logScale({ min: Math.max(low, MIN_LOG_SHARE * high), max: high }, count)
      : linearScale({ min: low, max: high }, count);
  if (ticks.length >= 2) return ticks;
  return [low, high].map((value) => ({ value, text: formatNumber(value, 3) }));
}

/** From 0 to 1, by the very rule that shades the pictures. */
function shadeOf(value: number, shading: Shading): number {
  const pixel = { width: 1, height: 1, channels: [Float64Array.of(value)] };
  return toRgba(pixel, { ...shading, colourMap: 'grey' }).data[0] / (SHADES - 1);
}

/** With its labels. */
export function valueBarWidth(shading: Shading, height: number): number {
  const labels = ticksOf(shading, height).map(({ text }) => labelWidth(text) + 4);
  return WIDTH + Math.max(MIN_LABELS, ...labels);
}

/** An upright bar of the shades, marked with the values that they stand for. */
export function valueBarShapes(shading: Shading, [left, top]: Point, height: number): Shape[] {
  const region = { left, top, width: WIDTH, height };
  const ramp = drawPlane({ width: 1, height: SHADES }, (_, y) => 1 - y / (SHADES - 1));
  const png = pictureFile(greyRaster(ramp), {
    colourMap: shading.colourMap,
    levels: { low: 0, high: 1 },
  });
  const right = left + WIDTH;
  const ticks = ticksOf(shading, height).flatMap(({ value, text }) => {
    const y = top + height * (1 - shadeOf(value, shading));
    return [
      segment([right, y], [right + 2, y], { colour: COLOURS.muted }),
      label(text, [right + 4, y + HALF_DIGIT]),
    ];
  });
  const unit = label(shorten(shading.valueUnit ?? '', WIDTH + MIN_LABELS + 10), [left, top - 4]);
  return [{ kind: 'image', region, png }, outline(region), ...ticks, unit];
}
