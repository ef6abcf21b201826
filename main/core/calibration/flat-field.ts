import type { Plane, Size } from '../data/plane';
import { InputError } from '../input-error';
import { mean, median } from '../numeric/statistics';
import { forEachAround } from '../signal/neighbours';

/** The mean image of each kind of calibration. A flat has had its own dark subtracted. */
export type Masters = Readonly<Partial<Record<'dark' | 'flat', Plane>>>;

/** The response that every cell is brought to, and the share of it below which a cell is dead. */
export interface FlatScaling {
  readonly levelOf: (responses: Float32Array) => number;
  readonly deadShare: number;
}

/** For a sensor, whose dead cells must not move the level. */
const TO_MEDIAN: FlatScaling = { levelOf: median, deadShare: 0.1 };
/** For files: it keeps the flux, and the dim ends of a lamp's spectrum. */
export const TO_MEAN: FlatScaling = { levelOf: mean, deadShare: 0.02 };

/** The live cells in the smallest square around a dead one that holds any. */
function donorsOf(cell: number, gains: Float32Array, size: Size): number[] {
  const donors: number[] = [];
  for (let reach = 1; donors.length === 0; reach++) {
    forEachAround(size, cell, (at) => gains[at] > 0 && donors.push(at), reach);
  }
  return donors;
}

/** What brings each cell's response to the typical one; 0 for a dead cell. */
function gainsOf(flat: Plane, { levelOf, deadShare }: FlatScaling): Float32Array {
  const typical = levelOf(flat.data.filter(Number.isFinite));
  if (!(typical > 0)) {
    throw new InputError('The flat calibration holds no light; take it again, or do without it.');
  }
  return flat.data.map((response) => (response > deadShare * typical ? typical / response : 0));
}

/** Flat-field correction: (frame − dark) · typical response / flat. */
export class Calibration {
  private readonly dark?: Float32Array;
  /** What each cell is multiplied by; 0 for a dead one. */
  readonly gains?: Float32Array;
  private readonly dead: number[] = [];
  private donors?: number[][];

  constructor({ dark, flat }: Masters, scaling = TO_MEDIAN) {
    this.dark = dark?.data;
    this.gains = flat && gainsOf(flat, scaling);
    this.gains?.forEach((gain, cell) => gain === 0 && this.dead.push(cell));
  }

  get deadCells(): number {
    return this.dead.length;
  }

  /** Corrects the frame in place. Dead cells become NaN. */
  correct(frame: Plane): Plane {
    const { data } = frame;
    const { dark, gains } = this;
    if (dark) for (let i = 0; i < data.length; i++) data[i] -= dark[i];
    if (gains) for (let i = 0; i < data.length; i++) data[i] *= gains[i];
    for (const cell of this.dead) data[cell] = NaN;
    return frame;
  }

  /** The same, with each dead cell filled from its neighbours. */
  apply(frame: Plane): Plane {
    const { data } = this.correct(frame);
    const { dead, gains } = this;
    this.donors ??= gains && dead.map((cell) => donorsOf(cell, gains, frame));
    this.donors?.forEach((donors, i) => (data[dead[i]] = mean(donors.map((donor) => data[donor]))));
    return frame;
  }
}
