import type { Samples } from '../../core/data/raster';

const buffers: ArrayBuffer[] = [];

/** A copy for the job's reply. It moves to the main thread, where other arrays are copied twice. */
export function handOver(samples: Samples): Samples {
  const copy = samples.slice();
  buffers.push(copy.buffer);
  return copy;
}

export function takeHandedOver(): ArrayBuffer[] {
  return buffers.splice(0);
}
