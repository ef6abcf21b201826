import { jointRange } from '../numeric/statistics';
import type { Dataset } from './dataset';
import { sampleTypeOf, type Samples } from './raster';

/** Above this ratio of level to range, single precision keeps under 14 bits of the signal. */
const MAX_LEVEL_OVER_RANGE = 1024;
const WIDE_TYPES = ['float64', 'int32', 'uint32'];

function samplesOf(data: Dataset): readonly Samples[] {
  if (data.kind === 'image') return data.raster.channels;
  return data.kind === 'spectrum' ? [data.y] : [];
}

/** The level under data whose detail single precision would lose, and 0 for any other data. */
export function pedestalOf(data: Dataset): number {
  const channels = samplesOf(data).filter((samples) => WIDE_TYPES.includes(sampleTypeOf(samples)));
  const { min, max } = jointRange(channels);
  const span = max - min;
  // One span of room stays below, so that a method's positivity does not clip what it sharpens.
  return span > 0 && Math.abs(min) > MAX_LEVEL_OVER_RANGE * span ? min - span : 0;
}

/** A series is judged by its first frame. */
export async function warnOfPedestal(
  data: Dataset,
  warn: (message: string) => void,
): Promise<void> {
  if (data.kind === 'series') {
    if (!WIDE_TYPES.includes(data.sampleType)) return;
    return warnOfPedestal({ kind: 'image', raster: await data.frame(0), metadata: {} }, warn);
  }
  const pedestal = pedestalOf(data);
  if (pedestal === 0) return;
  const level = +pedestal.toPrecision(7);
  warn(`Single precision loses detail in data that stays so near ${level}; subtract that first.`);
}
