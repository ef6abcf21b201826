// What a program may answer. Anything else ends the capture before it can be stored.
import { NO_SHIFT, type Shift } from '../../../../core/data/dataset';
import { DeviceError } from '../../../../core/device/driver';
import type { FrameFormat } from '../../../../core/device/frame-format';
import { formatCount } from '../../../../core/display/numbers';
import { parseJson } from '../../../../formats/json';

export type Reply = Readonly<Partial<Record<string, unknown>>>;

const EXCERPT_LENGTH = 80;
/** Frames are decoded in single precision, and need room for sums above and for faint detail below. */
const DECODABLE = { min: 1e-30, max: 1e30 };
/** JSON has no such numbers, but Python, C and MATLAB print them. A string is matched to skip it. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|([-+]?\b(?:nan|inf|infinity)\b)/gi;

export function excerpt(text: string): string {
  return `“${text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text}”`;
}

/** @param fault Completes "The program …". */
export function programError(fault: string): DeviceError {
  return new DeviceError('device-error', `The program ${fault}.`);
}

/** Reads a line that starts with a brace. NaN and infinities come through as text, to be named. */
export function parseReply(line: string, call: string): Reply {
  const quote = (match: string, word?: string): string => (word ? `"${word}"` : match);
  const reply = (parseJson(line) ?? parseJson(line.replace(NOT_FINITE, quote))) as
    Reply | undefined;
  if (!reply) throw programError(`answered "${call}" with ${excerpt(line)}, which is not JSON`);
  const { error } = reply;
  if (!error) return reply;
  const cause = typeof error === 'string' ? error : JSON.stringify(error);
  throw programError(`answered "${call}" with an error: ${cause.replace(/\.$/, '')}`);
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const shown = (reply: Reply): string => excerpt(JSON.stringify(reply));

/** A program with no stage answers `{}`, which serves as long as it is not asked to leave the origin. */
export function positionOf(reply: Reply, target: Shift): Shift {
  const { dx, dy } = reply;
  if (isNumber(dx) && isNumber(dy)) return { dx, dy };
  if (Object.keys(reply).length > 0) {
    throw programError(`answered "move" with ${shown(reply)}; it must give dx and dy as numbers`);
  }
  if (target.dx === 0 && target.dy === 0) return NO_SHIFT;
  throw programError('does not know "move", so it cannot scan; make it answer with dx and dy');
}

function requireDecodable(readings: Float64Array, scale: number): void {
  const largest = readings.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = scale * largest;
  if (largest === 0 || (scaled >= DECODABLE.min && scaled <= DECODABLE.max)) return;
  const cause = `sent readings up to ${largest.toExponential(1)}, beyond what single precision can decode`;
  throw programError(`${cause}; capture with scale=1e${-Math.round(Math.log10(largest))}`);
}

export function readingsOf(reply: Reply, format: FrameFormat): Float64Array {
  const { values } = reply;
  if (!Array.isArray(values)) {
    throw programError(`answered "read" with ${shown(reply)}, which has no list of values`);
  }
  if (values.length !== format.readingCount) {
    const sent = formatCount(values.length, 'value');
    throw programError(`sent ${sent}, but a frame has ${format.readingCount}, the count in "open"`);
  }
  const bad = values.findIndex((value) => !isNumber(value));
  if (bad >= 0) {
    const value = typeof values[bad] === 'object' ? JSON.stringify(values[bad]) : `${values[bad]}`;
    throw programError(`sent ${excerpt(value)} as value ${bad + 1}; each must be a finite number`);
  }
  const readings = Float64Array.from(values);
  requireDecodable(readings, format.valuePerCount);
  return readings;
}

/** How many of the readings the program says were at the end of its converter's range. */
export function clippedOf({ clipped = 0 }: Reply, { readingCount }: FrameFormat): number {
  if (isNumber(clipped) && Number.isInteger(clipped) && clipped >= 0 && clipped <= readingCount) {
    return clipped;
  }
  throw programError(`must give clipped as a whole number from 0 to ${readingCount}`);
}
