// The smoothing of the starlet transform, on planes at least four samples wide.

import { sumRows } from './flow';
import { FLOAT } from './lanes';

const TAPS = 5;

/** @inline */
function reflected(index: i32, length: i32): usize {
  const folded = (index < 0 ? -1 - index : index) % (2 * length);
  return <usize>(folded < length ? folded : 2 * length - 1 - folded);
}

/**
 * Filters both axes by the cubic B-spline, with its taps `spacing` apart and the edges mirrored. The
 * scratch space holds the taps, two lists of addresses and a padded row.
 */
// prettier-ignore
export function smoothWithHoles(
  from: i32, to: i32, scratch: usize,
  width: i32, height: i32, source: usize, spacing: i32, target: usize,
): void {
  const pitch = <usize>width * FLOAT, list = <usize>TAPS * FLOAT;
  const taps = scratch, rows = taps + list, columns = rows + list;
  const middle = columns + list + <usize>(2 * spacing) * FLOAT;
  for (let k = 0; k < TAPS; k++) {
    const weight: f32 = k === 2 ? 6 : 1 + 3 * <f32>(k & 1);
    store<f32>(taps + <usize>k * FLOAT, weight / 16);
    store<u32>(columns + <usize>k * FLOAT, <u32>(middle + <usize>((k - 2) * spacing) * FLOAT));
  }
  for (let y = from; y < to; y++) {
    for (let k = 0; k < TAPS; k++) {
      const row = source + reflected(y + (k - 2) * spacing, height) * pitch;
      store<u32>(rows + <usize>k * FLOAT, <u32>row);
    }
    sumRows(rows, taps, TAPS, width, middle);
    for (let x = 0; x < 2 * spacing; x++) {
      store<f32>(middle - <usize>(x + 1) * FLOAT, load<f32>(middle + reflected(x, width) * FLOAT));
      store<f32>(middle + pitch + <usize>x * FLOAT, load<f32>(middle + reflected(width + x, width) * FLOAT));
    }
    sumRows(columns, taps, TAPS, width, target + <usize>y * pitch);
  }
}
