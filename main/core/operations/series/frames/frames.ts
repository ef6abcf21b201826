import { createPlane, meanPlane, type Plane, type Size } from '../../../data/plane';
import type { Context } from '../../../framework/context';

/** The weight of a pixel that a frame did not measure; it matters only where no frame did. */
export const MIN_WEIGHT = 1e-9;

export interface WeightedFrame {
  readonly planes: readonly Plane[];
  /** Each pixel's relative inverse variance, 0 where it is only filled in; all 1 if absent. */
  readonly weights?: Plane;
}

interface FramesShape extends Size {
  readonly count: number;
  readonly channelCount: number;
}

/** Frames that are finite everywhere, read on demand. Their planes must not be written to. */
export interface Frames extends FramesShape {
  read(index: number): Promise<readonly Plane[]>;
  readWeighted(index: number): Promise<WeightedFrame>;
}

export function framesOf(shape: FramesShape, readWeighted: Frames['readWeighted']): Frames {
  const { width, height, count, channelCount } = shape;
  const read: Frames['read'] = async (index) => (await readWeighted(index)).planes;
  return { width, height, count, channelCount, read, readWeighted };
}

export function greyFrame(planes: readonly Plane[]): Plane {
  return meanPlane(planes);
}

export function pickFrames(frames: Frames, indices: readonly number[]): Frames {
  return framesOf({ ...frames, count: indices.length }, (index) =>
    frames.readWeighted(indices[index]),
  );
}

/** At most `most` indices, spread evenly from 0 to `count`. */
export function spreadIndices(count: number, most: number): number[] {
  const taken = Math.min(count, most);
  return Array.from({ length: taken }, (_, i) => Math.floor(((i + 0.5) * count) / taken));
}

/** Yields what `read` gives for each index, with progress. One read runs ahead of the consumer. */
export async function* streamFrames<Frame>(
  frames: { readonly count: number; read(index: number): Promise<Frame> },
  context: Context,
  stage: string,
): AsyncGenerator<Frame> {
  let next = frames.read(0);
  for (let index = 0; index < frames.count; index++) {
    const frame = await next;
    context.progress(index / frames.count, stage);
    if (index + 1 < frames.count) next = frames.read(index + 1);
    // A failure surfaces when its turn comes, and must not count as unhandled before that.
    next.catch(() => undefined);
    yield frame;
  }
}

export function streamWeighted(
  { count, readWeighted }: Frames,
  context: Context,
  stage: string,
): AsyncGenerator<WeightedFrame> {
  return streamFrames({ count, read: readWeighted }, context, stage);
}

/** A running mean of frames, summed in double precision. */
export class FrameMean {
  private readonly totals: Float64Array[];
  /** The frames that came with no weights, and the sum of the weights of the others. */
  private count = 0;
  private weights?: Float64Array;

  constructor(private readonly shape: Size & { readonly channelCount: number }) {
    const { width, height, channelCount } = shape;
    this.totals = Array.from({ length: channelCount }, () => new Float64Array(width * height));
  }

  add(planes: readonly Plane[], weights?: Plane): void {
    if (weights) return this.addWeighted(planes, weights.data);
    planes.forEach(({ data }, channel) => {
      const total = this.totals[channel];
      for (let i = 0; i < data.length; i++) total[i] += data[i];
    });
    this.count++;
  }

  planes(): Plane[] {
    const { weights } = this;
    return this.totals.map((total) => {
      const plane = createPlane(this.shape);
      for (let i = 0; i < total.length; i++)
        plane.data[i] = total[i] / (this.count + (weights?.[i] ?? 0));
      return plane;
    });
  }

  private addWeighted(planes: readonly Plane[], weights: Float32Array): void {
    planes.forEach(({ data }, channel) => {
      const total = this.totals[channel];
      for (let i = 0; i < data.length; i++) total[i] += (weights[i] + MIN_WEIGHT) * data[i];
    });
    const sums = (this.weights ??= new Float64Array(weights.length));
    for (let i = 0; i < sums.length; i++) sums[i] += weights[i] + MIN_WEIGHT;
  }
}

export async function meanOfFrames(frames: Frames, context: Context): Promise<Plane[]> {
  const mean = new FrameMean(frames);
  for await (const { planes, weights } of streamWeighted(frames, context, 'Averaging')) {
    mean.add(planes, weights);
  }
  return mean.planes();
}
