// As `sampling.ts`, for frames that are turned or scaled, so that each pixel has a shift of its own.
//
// `places` holds two words for each pixel: the column and the row of its first tap, in 32nds of a
// cell. `taps` holds a list for each of the 32 phases, of `tapCount` floats padded to `roomBytes`.

import { FLOAT, plus, sumOfLanes, times, VECTOR } from './lanes';

const PHASE_BITS: usize = 5;
const PHASE_MASK: usize = 31;
const PLACE_BYTES: usize = 8;

/** Each item is a pixel. */
// prettier-ignore
export function sampleScattered(
  from: usize, to: usize, _scratch: usize, width: usize, places: usize, taps: usize,
  tapCount: usize, roomBytes: usize, scene: usize, frames: usize,
): void {
  const pitch = width * FLOAT;
  for (let pixel = from; pixel < to; pixel++) {
    const x = <usize>load<u32>(places + pixel * PLACE_BYTES);
    const y = <usize>load<u32>(places + pixel * PLACE_BYTES, FLOAT);
    const across = taps + (x & PHASE_MASK) * roomBytes, down = taps + (y & PHASE_MASK) * roomBytes;
    const corner = scene + (y >> PHASE_BITS) * pitch + (x >> PHASE_BITS) * FLOAT;
    let total = f32x4.splat(0);
    for (let at: usize = 0; at < roomBytes; at += VECTOR) {
      let column = f32x4.splat(0);
      for (let tap = down, cells = corner + at; tap < down + tapCount * FLOAT; tap += FLOAT, cells += pitch) {
        column = plus(column, times(v128.load32_splat(tap), v128.load(cells)));
      }
      total = plus(total, times(column, v128.load(across + at)));
    }
    store<f32>(frames + pixel * FLOAT, sumOfLanes(total));
  }
}

/** The adjoint of `sampleScattered`. Each item is a band of `bandRows` rows of the scene. */
// prettier-ignore
export function spreadScattered(
  from: usize, to: usize, _scratch: usize, width: usize, places: usize, taps: usize,
  tapCount: usize, roomBytes: usize, height: usize, bandRows: usize, pixelCount: usize,
  frames: usize, scene: usize,
): void {
  const pitch = width * FLOAT;
  const bandTop = from * bandRows, bandEnd = min(to * bandRows, height);
  memory.fill(scene + bandTop * pitch, 0, (bandEnd - bandTop) * pitch);
  for (let pixel: usize = 0; pixel < pixelCount; pixel++) {
    const y = <usize>load<u32>(places + pixel * PLACE_BYTES, FLOAT);
    const top = y >> PHASE_BITS;
    const first = max(top, bandTop), end = min(top + tapCount, bandEnd);
    if (first >= end) continue;
    const x = <usize>load<u32>(places + pixel * PLACE_BYTES);
    const across = taps + (x & PHASE_MASK) * roomBytes;
    const down = taps + (y & PHASE_MASK) * roomBytes + (first - top) * FLOAT;
    const corner = scene + first * pitch + (x >> PHASE_BITS) * FLOAT;
    const value = v128.load32_splat(frames + pixel * FLOAT);
    for (let at: usize = 0; at < roomBytes; at += VECTOR) {
      const row = times(value, v128.load(across + at));
      for (let tap = down, cells = corner + at; tap < down + (end - first) * FLOAT; tap += FLOAT, cells += pitch) {
        v128.store(cells, plus(v128.load(cells), times(v128.load32_splat(tap), row)));
      }
    }
  }
}
