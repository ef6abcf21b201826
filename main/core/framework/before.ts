// What a result made from many frames is set beside. The mean of frames that move is blurrier than any
// of them, and so flatters the result: "before" is one real frame, and the mean is offered second.
import type { Dataset } from '../data/dataset';
import type { Outcome } from './operation';

export interface FrameAndMean {
  /** One frame as it was recorded, at the result's size. */
  readonly frame: Dataset;
  /** Its place among the `count` frames of the input, from 0. */
  readonly index: number;
  readonly count: number;
  /** The mean of the `used` frames, at the result's size. */
  readonly mean: Dataset;
  readonly used: number;
}

function captioned<Data extends Dataset>(data: Data, caption: string): Data {
  return { ...data, metadata: { ...data.metadata, caption } };
}

/** Spread this into an outcome. The window and the reports then show both, with their captions. */
export function beforeOfFrames(made: FrameAndMean): Pick<Outcome, 'before' | 'mean'> {
  return {
    before: captioned(made.frame, `frame ${made.index + 1} of ${made.count}`),
    mean: captioned(made.mean, `mean of ${made.used} frames`),
  };
}
