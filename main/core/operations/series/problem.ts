import type { Plane } from '../../data/plane';
import type { Figure } from '../../framework/figure';
import type { Method, Summary } from '../../framework/operation';
import type { Frames } from './frames/frames';
import type { Scene } from './scene';

export interface SeriesProblem {
  /** The sound frames that were kept, in their order. */
  readonly frames: Frames;
  /** Their mean, a plane for each channel. */
  readonly mean: readonly Plane[];
  readonly scene: Scene;
  /** Frames of a single star. */
  readonly calibrator?: Pick<SeriesProblem, 'frames' | 'scene'>;
}

export interface Combination {
  readonly planes: readonly Plane[];
  /**
   * The root mean square motion within a frame, in pixels, beyond its overall shift. It is given where
   * that motion is undone, but the result still holds the blur that all frames share.
   */
  readonly warping?: number;
  /** The result is diffraction-limited, by an aperture with this cutoff in cycles a pixel. */
  readonly cutoff?: number;
  readonly summary?: Summary;
  readonly figures?: readonly Figure[];
}

export type SeriesMethod = Method<SeriesProblem, Promise<Combination>>;
