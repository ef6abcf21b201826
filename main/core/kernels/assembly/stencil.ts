// Periodic convolution by direct sums, on arrays kept in quarters. The taps come in short runs of
// neighbours, which share their loads.

import { VECTOR } from './lanes';
import { addAnyPair } from './paired-runs';
import { fillHalos, LAYOUT_BYTES, rowBytes, rowCount, rowOffset } from './quarters';
import { addAnyRun } from './runs';

// After its layout, a stencil holds the number of its runs and then the runs.
const RUNS: usize = LAYOUT_BYTES + 4;
const RUN_BYTES: usize = 40;
const RUN_LENGTH = 0;
const ROWS_DOWN = 4;
const BYTES_ACROSS = 8;
const IS_PAIRED = 12;
const WEIGHTS = 16;

/** Writes one row of the convolution to `line`. */
export function convolveRow(stencil: usize, source: usize, row: usize, line: usize): void {
  const rows = rowCount(stencil);
  const end = line + rowBytes(stencil);
  memory.fill(line, 0, rowBytes(stencil) + 5 * VECTOR);
  const lastRun = stencil + RUNS + load<u32>(stencil + LAYOUT_BYTES) * RUN_BYTES;
  for (let run = stencil + RUNS; run < lastRun; run += RUN_BYTES) {
    const length = load<u32>(run, RUN_LENGTH);
    const down = load<u32>(run, ROWS_DOWN);
    const across = load<i32>(run, BYTES_ACROSS);
    const samples = source + rowOffset(stencil, (row + down) % rows) + across;
    if (load<u32>(run, IS_PAIRED)) {
      const mirror = source + rowOffset(stencil, (row + rows - down) % rows) - across;
      addAnyPair(length, run + WEIGHTS, samples, mirror, line, end);
    } else {
      addAnyRun(length, run + WEIGHTS, samples, line, end);
    }
  }
}

// prettier-ignore
export function convolveRows(
  from: usize, to: usize, line: usize, stencil: usize, source: usize, target: usize,
): void {
  for (let row = from; row < to; row++) {
    const start = target + rowOffset(stencil, row);
    convolveRow(stencil, source, row, line);
    memory.copy(start, line, rowBytes(stencil));
    fillHalos(stencil, start);
  }
}
