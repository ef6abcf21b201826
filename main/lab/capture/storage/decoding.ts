import type { Plane } from '../../../core/data/plane';
import type { DeviceProfile } from '../../../core/device/driver';
import { fillPartialFrame, zeroFilledFrame } from '../../../core/operations/decode/fill';
import { isPartial, type FrameFormat } from '../../../core/device/frame-format';
import { fillNoisyFrame } from '../../../core/operations/decode/noisy-fill';
import { Codec } from '../../../core/walsh/codec';

/** The deviation of one coefficient in the mean of some exposures, where the device knows it. */
export function noiseOf(
  { noise }: DeviceProfile,
  coefficients: Float32Array,
  exposures: number,
): number | undefined {
  // Only a multiplexed frame is ever partial, and its first coefficient is the sum of the cells.
  return (
    noise && Math.sqrt((noise.floor + noise.perSignal * Math.max(coefficients[0], 0)) / exposures)
  );
}

/** The uncalibrated image. A partial frame is filled in, and rid of its noise where that is given. */
export function decodeFrame(
  format: FrameFormat,
  coefficients: Float32Array,
  noise?: number,
): Plane {
  const codec = Codec.of(format);
  if (!isPartial(format)) return codec.decode(coefficients);
  return noise === undefined
    ? fillPartialFrame(codec, coefficients)
    : fillNoisyFrame(codec, coefficients, noise);
}

/** As `decodeFrame`, but with zeros for what is missing, which is quick enough for a live view. */
export function decodeQuickly(format: FrameFormat, coefficients: Float32Array): Plane {
  const codec = Codec.of(format);
  return isPartial(format) ? zeroFilledFrame(codec, coefficients) : codec.decode(coefficients);
}
