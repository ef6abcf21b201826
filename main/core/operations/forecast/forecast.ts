import { NO_SHIFT, type Shift } from '../../data/dataset';
import type { Size } from '../../data/plane';
import { shiftDistance } from '../../data/shift';
import { formatNumber } from '../../display/numbers';
import { wrapIndex } from '../../numeric/indices';
import { mean, sum } from '../../numeric/statistics';
import { factorsOf, type Factors, type Optics } from '../../operators/sampling/footprint';
import { minimumEnergyNoiseGain } from '../superres/min-energy';
import { missingSteps } from '../superres/regular-scan';
import { linearResponse } from '../superres/linear-response';
import type { ScanPlan } from '../../scan/plan';

/** The device, as far as a scan depends on it. Lengths are in sensor pixels and times in seconds. */
export interface Bench extends Size {
  readonly optics: Optics;
  readonly frameTime: number;
  /** At each position. */
  readonly exposures: number;
  /** 0 for a continuous stage. */
  readonly stageStep: number;
  readonly stageSpeed: number;
  readonly settleTime: number;
}

export interface Forecast {
  /** The result's size. */
  readonly size: Size;
  /** Where the stage will really stop. */
  readonly reached: readonly Shift[];
  /** For each fine cell of one pixel, by rows: how many positions fall on it, shared by nearness. */
  readonly cells: readonly (readonly number[])[];
  /** The share of those cells that is sampled. */
  readonly coverage: number;
  readonly travel: number;
  readonly duration: number;
  /** The noise after `least-squares`, over the noise in one exposure. */
  readonly noiseGain: number;
  /** The same after `min-energy`, where the scan is whole and regular. */
  readonly exactNoiseGain?: number;
  /** How many times finer than the sensor the detail that `least-squares` determines is. */
  readonly resolvingGain: number;
  readonly warnings: readonly string[];
}

/** In fine cells. */
const NOTABLE_MISS = 0.05;

const countDistinct = (shifts: readonly Shift[]): number =>
  new Set(shifts.map(({ dx, dy }) => `${dx} ${dy}`)).size;

function reachedBy({ dx, dy }: Shift, step: number): Shift {
  const rounded = (value: number): number => (step > 0 ? step * Math.round(value / step) : value);
  return { dx: rounded(dx), dy: rounded(dy) };
}

function cellsUnder(shifts: readonly Shift[], { across, down }: Factors): number[][] {
  const cells = Array.from({ length: down }, () => new Array<number>(across).fill(0));
  const nearest = (place: number, count: number): [number, number][] =>
    [Math.floor(place), Math.floor(place) + 1].map((cell) => [
      wrapIndex(cell, count),
      1 - Math.abs(place - cell),
    ]);
  for (const { dx, dy } of shifts) {
    for (const [row, rowShare] of nearest(dy * down, down)) {
      for (const [column, share] of nearest(dx * across, across))
        cells[row][column] += rowShare * share;
    }
  }
  return cells;
}

function stepWarnings(
  { positions, factor }: ScanPlan,
  reached: readonly Shift[],
  step: number,
): string[] {
  const misses = positions.map((position, index) => shiftDistance(position, reached[index]));
  const missed = misses.filter((miss) => miss * factor > NOTABLE_MISS).length;
  if (missed === 0) return [];
  const distinct = countDistinct(reached);
  const merging = distinct < countDistinct(positions) ? `, and only ${distinct} stay distinct` : '';
  return [
    `A stage step of ${step} px cannot reach ${missed} of the ${positions.length} positions: it ` +
      `misses by up to ${formatNumber(Math.max(...misses), 2)} px${merging}; use a step that ` +
      `divides 1/${factor} px, or another factor.`,
  ];
}

/** Where the stage stops, how far it goes, and how long the whole scan takes. */
export function journeyOf(
  plan: ScanPlan,
  bench: Bench,
): Pick<Forecast, 'reached' | 'travel' | 'duration'> {
  const reached = plan.positions.map((position) => reachedBy(position, bench.stageStep));
  const moves = reached.map((position, index) =>
    shiftDistance(position, reached[index - 1] ?? NO_SHIFT),
  );
  const settling = moves.filter((move) => move > 0).length * bench.settleTime;
  const exposing = reached.length * bench.exposures * bench.frameTime;
  return {
    reached,
    travel: sum(moves),
    duration: exposing + sum(moves) / bench.stageSpeed + settling,
  };
}

/** @param smoothing The weight that `least-squares` is expected to take. */
export function forecastScan(plan: ScanPlan, bench: Bench, smoothing: number): Forecast {
  const { optics, exposures, stageStep } = bench;
  const factors = factorsOf(plan.factor, bench.height === 1);
  const size = { width: bench.width * factors.across, height: bench.height * factors.down };
  const { reached, travel, duration } = journeyOf(plan, bench);
  const cells = cellsUnder(reached, factors);
  const response = linearResponse(reached, { factors, optics }, { smoothing, exposures });
  const repeats = (exposures * reached.length) / (factors.across * factors.down);
  const isInPixel = reached.every(({ dx, dy }) => Math.floor(dx) === 0 && Math.floor(dy) === 0);
  const isWhole = isInPixel && missingSteps(reached, factors) === 0;
  return {
    size,
    reached,
    cells,
    coverage: mean(cells.flat().map((count) => Math.min(count, 1))),
    travel,
    duration,
    noiseGain: response.noiseGain,
    exactNoiseGain: isWhole
      ? minimumEnergyNoiseGain(size, factors) / Math.sqrt(repeats)
      : undefined,
    resolvingGain: response.resolvingGain,
    warnings: stepWarnings(plan, reached, stageStep),
  };
}
