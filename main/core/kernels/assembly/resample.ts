import { FLOAT, plus, times, VECTOR } from './lanes';

/** Adds up `taps` rows, each with its weight. `rowBytes` is a multiple of a vector. */
function combineRows(first: usize, rowBytes: usize, weights: usize, taps: i32, sum: usize): void {
  memory.fill(sum, 0, rowBytes);
  for (let tap = 0; tap < taps; tap++) {
    const weight = load<f32>(weights + FLOAT * tap);
    if (weight === 0) continue;
    const factor = f32x4.splat(weight);
    const row = first + rowBytes * tap;
    for (let at: usize = 0; at < rowBytes; at += VECTOR) {
      v128.store(sum + at, plus(v128.load(sum + at), times(factor, v128.load(row + at))));
    }
  }
}

/** @inline */
function dot(samples: usize, weights: usize, bytes: usize): f32 {
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    total = plus(total, times(v128.load(samples + at), v128.load(weights + at)));
  }
  total = plus(total, v128.shuffle<f32>(total, total, 2, 3, 0, 1));
  return f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1);
}

/**
 * Separable resampling; an item is a row of the target. Along each axis, a target sample is the sum
 * of `taps` weights times the source samples from its start on. The source's stride and the column
 * taps are multiples of four.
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
    const firstRow = source + rowBytes * usize(load<f32>(rowStarts + FLOAT * y));
    combineRows(firstRow, rowBytes, rowWeights + FLOAT * rowTaps * y, rowTaps, scratch);
    const output = target + FLOAT * width * y;
    for (let x = 0; x < width; x++) {
      const window = scratch + FLOAT * usize(load<f32>(columnStarts + FLOAT * x));
      store<f32>(output + FLOAT * x, dot(window, columnWeights + windowBytes * x, windowBytes));
    }
  }
}
