import { countFaults, type CaptureDescription } from '../../../api/capture';
import { describeSize } from '../../../core/data/plane';
import { isPartial, type FrameFormat } from '../../../core/device/frame-format';
import { formatCount, formatNumber } from '../../../core/display/numbers';
import { Codec } from '../../../core/walsh/codec';
import type { StoredCapture } from './stored-capture';

/** A stage that misses a position by more than this share of a fine cell has missed it. */
const POSITION_TOLERANCE = 0.1;

/** "64 × 64, walsh, sequency order, separable". */
export function describeReadout(format: FrameFormat): string {
  const { basis, order, layout, readingCount } = format;
  const codec = Codec.of(format);
  const share = `${formatNumber((100 * readingCount) / codec.valueCount, 3)}% of the coefficients`;
  const ordering = codec.base === 1 ? [] : [`${order} order`, layout];
  return [describeSize(format), basis, ...ordering, ...(isPartial(format) ? [share] : [])].join(
    ', ',
  );
}

/** "3 of 16 frames, at 2 positions". */
export function describeMissing({
  planned,
  stored,
  plan,
  missingStations,
}: CaptureDescription): string {
  const frames = `${planned - stored} of ${formatCount(planned, 'frame')}`;
  return plan ? `${frames}, at ${formatCount(missingStations.length, 'position')}` : frames;
}

function saturationWarnings({ frames }: StoredCapture): string[] {
  const full = frames.filter((frame) => frame.saturatedCells > 0).length;
  const clipped = frames.filter((frame) => frame.clippedReadings > 0).length;
  return [
    full > 0 && `Cells are saturated in ${formatCount(full, 'frame')}; shorten the exposure.`,
    clipped > 0 && `The converter clipped in ${formatCount(clipped, 'frame')}; lower the gain.`,
  ].filter((warning) => warning !== false);
}

function stageWarnings({ frames, positions, manifest }: StoredCapture): string[] {
  const miss = frames.reduce((worst, { station, position }) => {
    const { dx, dy } = positions[station];
    return Math.max(worst, Math.abs(position.dx - dx), Math.abs(position.dy - dy));
  }, 0);
  if (miss * (manifest.plan?.factor ?? 1) <= POSITION_TOLERANCE) return [];
  const cause = `The stage missed the planned positions by up to ${formatNumber(miss, 2)} px`;
  return [`${cause}; the positions that it reported are stored and used.`];
}

/** What holds of a capture for good, and so of everything that is made from it. */
export function standingWarnings(capture: StoredCapture): string[] {
  const prepared = capture.manifest.warnings ?? [];
  return [...prepared, ...saturationWarnings(capture), ...stageWarnings(capture)];
}

/** @param earlierFaults How many faults were reported by earlier recordings. */
export function recordingWarnings(capture: StoredCapture, earlierFaults: number): string[] {
  const description = capture.describe();
  const { dropped, corrupt } = countFaults(description.faults.slice(earlierFaults));
  const isComplete = description.missingStations.length === 0;
  return [
    dropped > 0 && `The device dropped ${formatCount(dropped, 'frame')}.`,
    corrupt > 0 && `The checksum rejected ${formatCount(corrupt, 'corrupt frame')}.`,
    ...saturationWarnings(capture),
    ...stageWarnings(capture),
    !isComplete &&
      `The capture lacks ${describeMissing(description)}. The rest are kept; resume it to take these.`,
  ].filter((warning) => warning !== false);
}
