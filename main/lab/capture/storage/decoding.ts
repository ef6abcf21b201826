import type { Plane } from '../../../core/data/plane';
import { fillPartialFrame, zeroFilledFrame } from '../../../core/operations/decode/fill';
import { isPartial, type FrameFormat } from '../../../core/device/frame-format';
import { Codec } from '../../../core/walsh/codec';

/** The uncalibrated image. The coefficients that a partial frame lacks come from total variation. */
export function decodeFrame(format: FrameFormat, coefficients: Float32Array): Plane {
  const codec = Codec.of(format);
  return isPartial(format) ? fillPartialFrame(codec, coefficients) : codec.decode(coefficients);
}

/** As `decodeFrame`, but with zeros for what is missing, which is quick enough for a live view. */
export function decodeQuickly(format: FrameFormat, coefficients: Float32Array): Plane {
  const codec = Codec.of(format);
  return isPartial(format) ? zeroFilledFrame(codec, coefficients) : codec.decode(coefficients);
}
