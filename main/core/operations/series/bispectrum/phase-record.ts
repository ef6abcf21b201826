import type { Plane } from '../../../data/plane';
import type { Lattice } from './lattice';
import type { Phases } from './phase-task';

/** Averages the phase consistency and the functional over tiles. */
export class PhaseRecord {
  private readonly consistency: Float64Array;
  private functional: number[] = [];
  private count = 0;

  constructor(private readonly lattice: Lattice) {
    this.consistency = new Float64Array(lattice.length);
  }

  add({ consistency, functional }: Phases): void {
    consistency.forEach((value, at) => (this.consistency[at] += value));
    this.functional = functional.map((value, step) => value + (this.functional[step] ?? 0));
    this.count++;
  }

  means(): { consistency: Plane; functional: number[] } {
    return {
      consistency: this.lattice.toPicture(this.consistency.map((total) => total / this.count)),
      functional: this.functional.map((total) => total / this.count),
    };
  }
}
