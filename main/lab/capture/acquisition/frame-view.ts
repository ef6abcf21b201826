import type { FrameView } from '../../../api/capture';
import type { Plane } from '../../../core/data/plane';
import type { Calibration } from '../../../core/calibration/flat-field';
import type { DeviceProfile } from '../../../core/device/driver';
import type { FrameHeader } from '../../../core/device/frame';
import {
  coefficientPicture,
  type FrameFormat,
  type ReadingMean,
} from '../../../core/device/frame-format';
import { finiteRange } from '../../../core/numeric/statistics';
import { noiseOf } from '../storage/decoding';

export interface Decoding {
  readonly profile: DeviceProfile;
  readonly calibration: Calibration;
  decode(format: FrameFormat, coefficients: Float32Array, noise?: number): Plane;
}

/** @param header That of the last frame in the mean. */
export function frameViewOf(mean: ReadingMean, header: FrameHeader, decoding: Decoding): FrameView {
  const { format, valueUnit, fullScale } = decoding.profile;
  const coefficients = mean.coefficients();
  const image = decoding.decode(
    format,
    coefficients,
    noiseOf(decoding.profile, coefficients, mean.count),
  );
  const peak = finiteRange(image.data).max;
  return {
    image: decoding.calibration.apply(image),
    coefficients: coefficientPicture(format, coefficients),
    valueUnit,
    averaged: mean.count,
    station: header.station,
    position: header.position,
    peak,
    peakLevel: fullScale && peak / fullScale,
    saturatedShare: header.saturatedCells / image.data.length,
    clippedReadings: header.clippedReadings,
  };
}
