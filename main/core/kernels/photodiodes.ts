import type { Random } from '../numeric/random';
import type { Arena } from './arena';
import { engine, type Work } from './engine';

const LANES = 4;
/** Three words of state for the generator in each lane. */
const SEED_WORDS = 3 * LANES;

const NOISE_TABLE_LENGTH = 2 ** 16;

export interface CellTotals {
  readonly totalCharge: number;
  readonly saturatedCells: number;
}

/** The working arrays of a simulated sensor, and the vector steps from light to counts. */
export class Photodiodes {
  /** Light goes in, and `charge` turns it into electrons. */
  readonly cells: Float32Array;
  readonly response: Float32Array;
  readonly darkCharge: Float32Array;
  readonly readings: Float32Array;
  readonly counts: Int32Array;
  /** Unit samples, from which `addNoise` draws. */
  readonly noiseTable: Float32Array;
  private readonly seeds: Uint32Array;
  private readonly totals: Float32Array;

  constructor(cellCount: number, readingCount: number, arena: Arena) {
    const padded = (count: number): Float32Array => arena.floats(count + LANES).subarray(0, count);
    this.cells = padded(cellCount);
    this.response = padded(cellCount);
    this.darkCharge = padded(cellCount);
    this.readings = padded(readingCount);
    this.noiseTable = arena.floats(NOISE_TABLE_LENGTH);
    this.totals = arena.floats(2);
    const [counts, seeds] = [padded(readingCount), arena.floats(SEED_WORDS)];
    this.counts = new Int32Array(counts.buffer, counts.byteOffset, counts.length);
    this.seeds = new Uint32Array(seeds.buffer, seeds.byteOffset, seeds.length);
  }

  charge(fullWell: number): CellTotals {
    const { cells, response, darkCharge: dark } = this;
    const totals = this.totals.fill(0);
    engine().run('chargeCells', workOn(cells), { cells, response, dark, fullWell, totals });
    return { totalCharge: totals[0], saturatedCells: totals[1] };
  }

  /** A reading of `shotFrom` or more has its own value added to the variance. */
  addNoise(random: Random, variance: number, shotFrom = Infinity): void {
    const { readings, noiseTable: table, seeds } = this;
    for (let word = 0; word < SEED_WORDS; word++) seeds[word] = random.uniform() * 2 ** 32;
    engine().run('addTabulatedNoise', workOn(readings), {
      readings,
      table,
      seeds,
      variance,
      shotFrom,
    });
    // The noise in the padding must not count as a clipped reading.
    new Float32Array(readings.buffer, readings.byteOffset + readings.byteLength, LANES).fill(0);
  }

  /** `scale` is in counts an electron. Returns how many readings were clipped. */
  digitise(scale: number, largest: number): number {
    const { readings, counts } = this;
    const totals = this.totals.fill(0);
    engine().run('digitise', workOn(readings), { readings, counts, scale, largest, totals });
    return totals[0];
  }
}

/** On one thread, since these kernels keep running totals and a running generator. */
const workOn = ({ length }: Float32Array): Work => ({
  items: Math.ceil(length / LANES),
  samples: 0,
});
