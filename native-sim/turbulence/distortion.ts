import type { Plane } from '../../main/core/data/plane';
import type { Parameters, Settings, Values } from '../../main/core/framework/parameter';

/** Something between a scene and the camera that changes from one frame to the next. */
export interface Distortion<S = Values> {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  /** No two distortions share a parameter's name, so they can be listed together. */
  readonly parameters: Parameters;
  /**
   * One noiseless frame, of the scene's size and in its units. It depends only on the arguments, so
   * frames can be made in any order. `settings` holds checked values, and may hold others.
   */
  frame(scene: readonly Plane[], settings: S, seed: number, index: number): Plane[];
}

/** Gives a distortion's `frame` the types of its own parameters. */
export function defineDistortion<const P extends Parameters>(
  declaration: Distortion<Settings<P>> & { readonly parameters: P },
): Distortion {
  return declaration as unknown as Distortion;
}

/** Keeps these random numbers apart from those of noise drawn with the same seed and frame index. */
export const DISTORTION_STREAMS = 0x40000000;
