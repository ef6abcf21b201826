import path from 'node:path';
import { Worker } from 'node:worker_threads';
import FFT from 'fft.js';
import { withArena } from '../../main/core/kernels/arena';
import { useThreads } from '../../main/core/kernels/engine';
import { Grid } from '../../main/core/kernels/grid';
import { median } from '../../main/core/numeric/statistics';
import { randomPlane } from '../support/planes';
import { BUNDLE_FOLDER } from './measure';

const WARM_UP_TURNS = 4;
const TURNS = 21;
const RUNS_A_TURN = 15;

/** The real 2-D transform by fft.js. It takes only powers of two, so other sizes are padded. */
function fftJsTransform(plane) {
  const [width, height] = [plane.width, plane.height].map(
    (side) => 2 ** Math.ceil(Math.log2(side)),
  );
  const [across, down] = [new FFT(width), new FFT(height)];
  const [row, rowSpectrum] = [new Float64Array(width), new Float64Array(2 * width)];
  const columns = Array.from({ length: width / 2 + 1 }, () => new Float64Array(2 * height));
  const output = new Float64Array(2 * height);
  return () => {
    for (let y = 0; y < plane.height; y++) {
      row.set(plane.data.subarray(y * plane.width, (y + 1) * plane.width));
      across.realTransform(rowSpectrum, row);
      for (let k = 0; k < columns.length; k++) {
        columns[k][2 * y] = rowSpectrum[2 * k];
        columns[k][2 * y + 1] = rowSpectrum[2 * k + 1];
      }
    }
    for (const column of columns) down.transform(output, column);
  };
}

function startHelper(workerData) {
  new Worker(path.join(BUNDLE_FOLDER, 'kernel-thread.cjs'), { workerData }).unref();
}

function millisecondsOf(work, runs) {
  const start = performance.now();
  for (let run = 0; run < runs; run++) work();
  return (performance.now() - start) / runs;
}

/** The three take turns, so that a change in the machine's speed falls on all alike. */
function timeInTurns(plane) {
  const [grid, baseline] = [Grid.of(plane), fftJsTransform(plane)];
  return withArena((arena) => {
    const [input, spectrum] = [arena.copy(plane), grid.createBlocks(arena)];
    const timeOn = (threads) => {
      useThreads(threads, startHelper);
      return millisecondsOf(() => grid.forward(input, spectrum), RUNS_A_TURN);
    };
    const turn = () => [millisecondsOf(baseline, 1), timeOn(1), timeOn(2)];
    const turns = Array.from({ length: WARM_UP_TURNS + TURNS }, turn).slice(WARM_UP_TURNS);
    return [0, 1, 2].map((column) => median(turns.map((times) => times[column])));
  });
}

export default async function measure() {
  const rows = [];
  for (const plane of [randomPlane(1024, 1024), randomPlane(1920, 1080)]) {
    const size = `${plane.height} × ${plane.width}`;
    const [baseline, one, two] = timeInTurns(plane);
    rows.push(
      { name: `${size}, fft.js`, value: baseline, unit: 'ms' },
      { name: `${size}, one thread`, value: one, unit: 'ms' },
      { name: `${size}, two threads`, value: two, unit: 'ms' },
      { name: `${size}, one thread over fft.js`, value: baseline / one, unit: '×', atLeast: 6 },
      { name: `${size}, two threads over one`, value: one / two, unit: '×', atLeast: 1.6 },
    );
  }
  return rows;
}
