import { createPlane, type Plane, type Size } from '../../../data/plane';
import { greyOf, rasterOf } from '../../../data/raster';
import type { Context } from '../../../framework/context';

/** Frames that are finite everywhere, read on demand. Their planes must not be written to. */
export interface Frames extends Size {
  readonly count: number;
  readonly channelCount: number;
  read(index: number): Promise<readonly Plane[]>;
}

export function greyFrame(planes: readonly Plane[]): Plane {
  return greyOf(rasterOf(planes));
}

export function pickFrames(frames: Frames, indices: readonly number[]): Frames {
  return { ...frames, count: indices.length, read: (index) => frames.read(indices[index]) };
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

/** A running mean of frames, summed in double precision. */
export class FrameMean {
  private readonly totals: Float64Array[];
  private count = 0;

  constructor(private readonly shape: Size & { readonly channelCount: number }) {
    const { width, height, channelCount } = shape;
    this.totals = Array.from({ length: channelCount }, () => new Float64Array(width * height));
  }

  add(planes: readonly Plane[]): void {
    planes.forEach(({ data }, channel) => {
      const total = this.totals[channel];
      for (let i = 0; i < data.length; i++) total[i] += data[i];
    });
    this.count++;
  }

  planes(): Plane[] {
    return this.totals.map((total) => {
      const plane = createPlane(this.shape);
      for (let i = 0; i < total.length; i++) plane.data[i] = total[i] / this.count;
      return plane;
    });
  }
}

export async function meanOfFrames(frames: Frames, context: Context): Promise<Plane[]> {
  const mean = new FrameMean(frames);
  for await (const planes of streamFrames(frames, context, 'Averaging')) mean.add(planes);
  return mean.planes();
}
