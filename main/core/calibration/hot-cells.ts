import type { Plane } from '../data/plane';
import { finiteRange, median } from '../numeric/statistics';
import { forEachSide } from '../signal/inpainting';

/**
 * In median deviations of the dark. The warm tail of a sound sensor reaches about half as far, and
 * subtracting the dark mends those cells. Beyond it, a cell's charge is seldom steady.
 */
const HOT_EXCESS = 30;

/** The cells of a dark that stand far above their neighbours. A glow over a whole corner does not. */
export function findHotCells(dark: Plane): number[] {
  const finite = dark.data.filter(Number.isFinite);
  const level = median(finite);
  const deviations = finite.map((value) => Math.abs(value - level));
  // A coarse converter leaves most of a dark at one count, and its step is then the only scale.
  const spread = median(deviations) || finiteRange(deviations.filter((size) => size > 0)).min;
  const hot: number[] = [];
  dark.data.forEach((value, cell) => {
    if (!(value - level > HOT_EXCESS * spread)) return;
    const sides: number[] = [];
    forEachSide(dark, cell, (side) => sides.push(dark.data[side]));
    if (value - median(sides) > HOT_EXCESS * spread) hot.push(cell);
  });
  return hot;
}
