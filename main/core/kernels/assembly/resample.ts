import { FLOAT, plus, sumOfLanes, times, VECTOR } from './lanes';

const INTEGER: usize = 4;
const CACHE_LINE: usize = 64;

/** Adds up `taps` rows, each with its weight, keeping a cache line of sums in registers. */
function combineRows(first: usize, rowBytes: usize, weights: usize, taps: i32, sum: usize): void {
  const end = weights + FLOAT * taps;
  for (let at: usize = 0; at < rowBytes; at += CACHE_LINE) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let weight = weights, row = first + at; weight < end; weight += FLOAT, row += rowBytes) {
      const factor = v128.load32_splat(weight);
      a = plus(a, times(factor, v128.load(row)));
      b = plus(b, times(factor, v128.load(row, 16)));
      c = plus(c, times(factor, v128.load(row, 32)));
      d = plus(d, times(factor, v128.load(row, 48)));
    }
    v128.store(sum + at, a);
    v128.store(sum + at, b, 16);
    v128.store(sum + at, c, 32);
    v128.store(sum + at, d, 48);
  }
}

/** @inline */
function dot(samples: usize, weights: usize, bytes: usize): f32 {
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    total = plus(total, times(v128.load(samples + at), v128.load(weights + at)));
  }
  return sumOfLanes(total);
}

/**
 * Separable resampling; an item is a row of the target. Along each axis, a target sample is the sum
 * of `taps` weights times the source samples from its start on. The source's stride is a multiple
 * of sixteen, and the column taps of four.
 */
// prettier-ignore
export function resampleRows(
  from: i32, to: i32, scratch: usize,
  source: usize, stride: i32, target: usize, width: i32,
  rowStarts: usize, rowWeights: usize, rowTaps: i32,
  columnStarts: usize, columnWeights: usize, columnTaps: i32,
): void {
  const rowBytes = FLOAT * stride;
  const windowBytes = FLOAT * columnTaps;
  for (let y = from; y < to; y++) {
    const firstRow = source + rowBytes * load<u32>(rowStarts + INTEGER * y);
    combineRows(firstRow, rowBytes, rowWeights + FLOAT * rowTaps * y, rowTaps, scratch);
    const output = target + FLOAT * width * y;
    for (let x = 0; x < width; x++) {
      const window = scratch + FLOAT * load<u32>(columnStarts + INTEGER * x);
      store<f32>(output + FLOAT * x, dot(window, columnWeights + windowBytes * x, windowBytes));
    }
  }
}
