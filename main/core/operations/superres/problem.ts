import type { SeriesDataset, Shift } from '../../data/dataset';
import type { Plane, Region } from '../../data/plane';
import type { Figure } from '../../framework/figure';
import type { Method, Summary } from '../../framework/operation';

export interface Scan {
  readonly series: SeriesDataset;
  /** One for each frame, from a file or a session. Absent where they must be estimated. */
  readonly shifts?: readonly Shift[];
  readonly factor: number;
  /** A preview needs only this part of the result, in fine cells. */
  readonly region?: Region;
}

/** What became of one frame. */
export interface FrameUse {
  /** Absent for a frame that matched no other. */
  readonly shift?: Shift;
  /** From 0, for a frame left out, to 1. */
  readonly weight: number;
  /** The root mean square of its difference from the fit, in the data's units. */
  readonly misfit?: number;
}

export interface Reconstruction {
  readonly planes: readonly Plane[];
  /** Where the planes lie, in fine cells from the corner of an unshifted frame. */
  readonly field: Region;
  /** Set where `field` is only the part that a preview asked for. */
  readonly isPartial?: boolean;
  /** Over the sensor pixels of `field`: 1 where something moved, so that only one frame is shown. */
  readonly moved?: Plane;
  readonly frames: readonly FrameUse[];
  readonly summary: Summary;
  readonly figures: readonly Figure[];
}

export type SuperresMethod = Method<Scan, Promise<Reconstruction>>;
