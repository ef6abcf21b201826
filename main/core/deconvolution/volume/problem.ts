import type { Volume } from '../../data/volume';
import type { Context } from '../../framework/context';
import type { Values } from '../../framework/parameter';
import type { Restoration } from '../problem';
import type { StackModel } from './stack-model';

/** One channel of a stack at one time, or a tile of it. */
export interface VolumeProblem {
  /** In the data's own units, and finite everywhere. */
  readonly observed: Volume;
  /** 1 where a voxel was observed, and 0 where `observed` holds a guess. Absent where all are good. */
  readonly mask?: Volume;
  /** Sums to about 1, with its origin at index floor(size / 2) on each axis. */
  readonly psf: Volume;
  /** Measured once for all the tiles. */
  readonly model: StackModel;
  /** Where the fit of the first tile stalled, or Infinity if it did not. The others stop with it. */
  readonly stallStep?: number;
}

export interface VolumeRestoration extends Omit<Restoration, 'estimate'> {
  readonly estimate: Volume;
}

export interface VolumeSolution extends VolumeRestoration {
  /** The scene blurred again, with the light of its surround, which `estimate` does not hold. */
  readonly blurred: Volume;
}

/** How a method of restoration works in three dimensions. */
export interface VolumeMethod {
  /** How many arrays of the padded grid's size it holds at once, which sets the size of a tile. */
  readonly arrays: number;
  /** The parameters of its method that mean nothing in a volume. */
  readonly ignores?: readonly string[];
  /** Its choices must follow from the model alone, so that every tile makes the same. */
  solve(problem: VolumeProblem, values: Values, context: Context): VolumeSolution;
}
