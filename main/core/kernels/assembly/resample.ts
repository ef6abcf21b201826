import { FLOAT, plus, times, VECTOR } from './lanes';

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

/** Adds up four vectors' lanes, each into one lane of the result. @inline */
function sumEach(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = plus(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = plus(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return plus(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
}

/** Four neighbouring target samples from a row, each with `bytes` of weights. @inline */
function combineColumns(row: usize, starts: usize, weights: usize, bytes: usize): v128 {
  const windowA = row + FLOAT * load<u32>(starts);
  const windowB = row + FLOAT * load<u32>(starts + INTEGER);
  const windowC = row + FLOAT * load<u32>(starts + 2 * INTEGER);
  const windowD = row + FLOAT * load<u32>(starts + 3 * INTEGER);
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    a = plus(a, times(v128.load(windowA + at), v128.load(weights + at)));
    b = plus(b, times(v128.load(windowB + at), v128.load(weights + bytes + at)));
    c = plus(c, times(v128.load(windowC + at), v128.load(weights + 2 * bytes + at)));
    d = plus(d, times(v128.load(windowD + at), v128.load(weights + 3 * bytes + at)));
  }
  return sumEach(a, b, c, d);
}

/** Stores one, two or three lanes. */
function storeFirst(target: usize, samples: v128, count: i32): void {
  v128.store32_lane(target, samples, 0);
  if (count > 1) v128.store32_lane(target + FLOAT, samples, 1);
  if (count > 2) v128.store32_lane(target + 2 * FLOAT, samples, 2);
}

/**
 * Separable resampling; an item is a row of the target. Along each axis, a target sample is the sum
 * of `taps` weights times the source samples from its start on. The source's stride is a multiple
 * of sixteen, and the column taps of four. The columns' tables are padded to a multiple of four.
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
    for (let x = 0; x < width; x += 4) {
      const samples = combineColumns(scratch, columnStarts + INTEGER * x, columnWeights + windowBytes * x, windowBytes);
      if (x + 4 <= width) v128.store(output + FLOAT * x, samples);
      else storeFirst(output + FLOAT * x, samples, width - x);
    }
  }
}
