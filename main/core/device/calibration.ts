import type { Plane, Size } from '../data/plane';
import { InputError } from '../input-error';
import { median } from '../numeric/statistics';
import type { CalibrationKind } from './driver';

/** The mean decoded image of each kind of calibration. A flat has had its own dark subtracted. */
export type Masters = Readonly<Partial<Record<CalibrationKind, Plane>>>;

/** A cell that gives less than this share of the median response to the flat is dead. */
const DEAD_RESPONSE = 0.1;

interface Patch {
  readonly cell: number;
  readonly donors: readonly number[];
}

/** The live cells in the smallest square around a dead one that holds any. */
function donorsOf(cell: number, gains: Float32Array, { width, height }: Size): number[] {
  const [column, row] = [cell % width, Math.floor(cell / width)];
  const donors: number[] = [];
  for (let reach = 1; donors.length === 0; reach++) {
    for (let y = Math.max(row - reach, 0); y <= Math.min(row + reach, height - 1); y++) {
      for (let x = Math.max(column - reach, 0); x <= Math.min(column + reach, width - 1); x++) {
        if (gains[y * width + x] > 0) donors.push(y * width + x);
      }
    }
  }
  return donors;
}

/** What brings each cell's response to the median's; 0 for a dead cell. */
function gainsOf(flat: Plane): Float32Array {
  const typical = median(flat.data);
  if (!(typical > 0)) {
    throw new InputError('The flat calibration holds no light; take it again, or do without it.');
  }
  return flat.data.map((response) => (response > DEAD_RESPONSE * typical ? typical / response : 0));
}

/** (frame − dark) · median(flat) / flat, with dead cells filled from their neighbours. */
export class Calibration {
  private readonly dark?: Float32Array;
  private readonly gains?: Float32Array;
  private readonly patches: Patch[] = [];

  constructor({ dark, flat }: Masters) {
    this.dark = dark?.data;
    if (!flat) return;
    const gains = gainsOf(flat);
    gains.forEach((gain, cell) => {
      if (gain === 0) this.patches.push({ cell, donors: donorsOf(cell, gains, flat) });
    });
    this.gains = gains;
  }

  get deadCells(): number {
    return this.patches.length;
  }

  /** Corrects the frame in place. */
  apply(frame: Plane): Plane {
    const { data } = frame;
    const { dark, gains } = this;
    if (dark) for (let i = 0; i < data.length; i++) data[i] -= dark[i];
    if (gains) for (let i = 0; i < data.length; i++) data[i] *= gains[i];
    for (const { cell, donors } of this.patches) {
      data[cell] = donors.reduce((total, donor) => total + data[donor], 0) / donors.length;
    }
    return frame;
  }
}
